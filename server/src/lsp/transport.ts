import type { Readable, Writable } from "node:stream";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  Disposable,
  ErrorCodes,
  Message,
  type DataCallback,
  type MessageReader,
  type MessageWriter,
  type ResponseMessage,
} from "vscode-languageserver/node";
import { Frames } from "./frames.ts";

// The library's own reader and writer spend turns of the event loop on each message, unseen. Background work
// would run in every one of those turns, so these two take none.

export class Writer extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly output: Writable) {
    super();
  }

  write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    this.output.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    return Promise.resolve();
  }

  /** Answers a message that will reach no handler. */
  refuse(id: ResponseMessage["id"], code: number, message: string): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    void this.write(response);
  }

  answerNothing(id: ResponseMessage["id"]): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, result: null };
    void this.write(response);
  }

  end(): void {
    this.output.end();
  }
}

export class Reader extends AbstractMessageReader implements MessageReader {
  private readonly frames = new Frames();
  private newestUnhandled: Message | undefined;

  constructor(
    private readonly input: Readable,
    private readonly writer: Writer,
  ) {
    super();
  }

  /** Whether a message has arrived that the connection has not handed to its handler yet. */
  get hasUnhandled(): boolean {
    return this.newestUnhandled !== undefined;
  }

  markHandled(message: Message): void {
    if (message === this.newestUnhandled) this.newestUnhandled = undefined;
  }

  listen(deliver: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => {
      this.frames.append(chunk);
      for (let more = true; more;) {
        try {
          more = this.readMessage(deliver);
        } catch (error) {
          // The bytes at fault have been consumed, so what follows them can still be read.
          this.writer.refuse(null, ErrorCodes.ParseError, `Unreadable message: ${String(error)}`);
        }
      }
    };
    this.input.on("data", onData);
    return Disposable.create(() => this.input.off("data", onData));
  }

  /** False when the rest of the message is still to come. */
  private readMessage(deliver: DataCallback): boolean {
    const body = this.frames.next();
    if (body === undefined) return false;
    const message: Message = JSON.parse(body);
    if (typeof message !== "object" || message === null) throw new Error("not a JSON object");
    const isCancellation = Message.isNotification(message) && message.method === "$/cancelRequest";
    if (!isCancellation || (typeof message.params === "object" && message.params && "id" in message.params))
      deliver(message);
    // A cancellation takes effect on delivery, and may never be queued.
    if (!isCancellation) this.newestUnhandled = message;
    return true;
  }
}
