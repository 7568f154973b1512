const END_OF_HEADERS = "\r\n\r\n";
/** Not anchored to a line: after a length that was too short, the rest of that body stands before it. */
const LENGTH = /content-length:[ \t]*(\d+)[ \t]*\r\n/gi;

/** Cuts the client's bytes into the bodies of messages. After a broken frame it finds the next one. */
export class Frames {
  private chunks: Buffer[] = [];
  private size = 0;
  private bodyLength: number | undefined;

  append(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
  }

  /** Nothing, until a whole body has come. It throws for headers without a length, having used them up. */
  next(): string | undefined {
    while (this.bodyLength === undefined) {
      const end = this.joined().indexOf(END_OF_HEADERS);
      if (end < 0) return undefined;
      const headers = this.take(end + END_OF_HEADERS.length).toString("latin1");
      const length = [...headers.matchAll(LENGTH)].at(-1)?.[1];
      if (length !== undefined) this.bodyLength = Number(length);
      else if (headers.trim() !== "") throw new Error("no valid Content-Length header");
    }
    if (this.size < this.bodyLength) return undefined;
    const body = this.take(this.bodyLength);
    this.bodyLength = undefined;
    return body.toString();
  }

  private joined(): Buffer {
    const all = (this.chunks.length === 1 && this.chunks[0]) || Buffer.concat(this.chunks);
    this.chunks = all.length > 0 ? [all] : [];
    return all;
  }

  private take(length: number): Buffer {
    const all = this.joined();
    this.size -= length;
    this.chunks = this.size > 0 ? [all.subarray(length)] : [];
    return all.subarray(0, length);
  }
}
