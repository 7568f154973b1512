import { lastStartingAt, type Span } from "./span.ts";

/** Counted from 0; `character` is in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Turns offsets into lines and columns. A line ends at LF, CRLF or a lone CR. */
export class LineMap {
  private readonly starts: number[] = [0];

  constructor(readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const line = Math.max(
      0,
      lastStartingAt(this.starts, offset, (start) => start),
    );
    return { line, character: offset - (this.starts[line] ?? 0) };
  }

  /** The line without its line end. */
  lineSpan(line: number): Span {
    const start = this.starts[line] ?? this.text.length;
    let end = this.starts[line + 1] ?? this.text.length;
    while (end > start && "\r\n".includes(this.text.charAt(end - 1))) end--;
    return { start, end };
  }
}

/** The line of one offset, counted from 1, without building a map. */
export function lineNumberAt(text: string, offset: number): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) line++;
  return line;
}
