// The standard streams of a running program, which waits for each read and write.
import { readSync, writeSync } from "node:fs";
import { markedEncoding } from "./decode.ts";
import { errorCode } from "./system-error.ts";

/** A stream that someone else has made non-blocking has to be asked again. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done));
}

const BUFFER_SIZE = 65_536;
const WRITES_AT_ONCE = 200;
const PAUSE_MS = 20;

/** Output shows at once, unless it is a flood that goes to a pipe or a file, which is gathered into larger writes. */
export class Output {
  private pending = "";
  private writesInFlood = 0;
  private flushedAt = 0;

  constructor(private readonly isTerminal: boolean) {}

  write(text: string): void {
    this.pending += text;
    if (performance.now() - this.flushedAt > PAUSE_MS) this.writesInFlood = 0;
    if (this.isTerminal || ++this.writesInFlood <= WRITES_AT_ONCE || this.pending.length > BUFFER_SIZE) this.flush();
  }

  flush(): void {
    const { pending } = this;
    this.pending = "";
    writeAll(1, pending);
    this.flushedAt = performance.now();
  }
}

/** Standard input, in UTF-8 or, after a byte-order mark, UTF-16. */
export class Input {
  private readonly chunk = Buffer.alloc(BUFFER_SIZE);
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private text = "";
  private at = 0;
  private hasEnded = false;
  /** The last line ended in a CR, so an LF now is the rest of that line end. */
  private isAfterReturn = false;

  constructor(private readonly beforeWaiting: () => void) {}

  readLine(): string | undefined {
    const lineEnd = /[\r\n]/g;
    let line = "";
    while (this.at < this.text.length || this.fill()) {
      if (this.isAfterReturn && this.text[this.at] === "\n") this.at++;
      this.isAfterReturn = false;
      lineEnd.lastIndex = this.at;
      const end = lineEnd.exec(this.text)?.index;
      line += this.text.slice(this.at, end);
      this.at = end === undefined ? this.text.length : end + 1;
      if (end === undefined) continue;
      this.isAfterReturn = this.text[end] === "\r";
      return line;
    }
    return line === "" ? undefined : line;
  }

  private fill(): boolean {
    [this.text, this.at] = ["", 0];
    while (this.text === "" && !this.hasEnded) {
      this.beforeWaiting();
      const bytes = this.chunk.subarray(0, this.read());
      this.hasEnded = bytes.length === 0;
      this.decoder ??= new TextDecoder(markedEncoding(bytes) ?? "utf-8", { fatal: true });
      this.text = this.decoder.decode(bytes, { stream: !this.hasEnded });
    }
    return this.text !== "";
  }

  private read(): number {
    try {
      return patiently(() => readSync(0, this.chunk));
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === "EOF" || errorCode(error) === "EBADF") return 0;
      throw error;
    }
  }
}
