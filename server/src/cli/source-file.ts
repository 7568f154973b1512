import { LineMap } from "../text/line-map.ts";
import { lastStartingAt } from "../text/span.ts";

/** Counted from 1; the column is in code points. */
export interface Point {
  readonly line: number;
  readonly column: number;
}

/** A file as the command line names it and counts in it. */
export class SourceFile {
  readonly lines: LineMap;
  /** Where each code point of two units ends, so that a column costs no walk along a huge line. */
  private readonly pairEnds: readonly number[];

  constructor(
    readonly name: string,
    readonly text: string,
  ) {
    this.lines = new LineMap(text);
    this.pairEnds = Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), (pair) => pair.index + 2);
  }

  pointAt(offset: number): Point {
    const { line, character } = this.lines.positionAt(offset);
    const lastPair = (before: number): number => lastStartingAt(this.pairEnds, before, (end) => end);
    return { line: line + 1, column: character + 1 - (lastPair(offset) - lastPair(offset - character)) };
  }

  /** `FILE:LINE:COLUMN` */
  describe(offset: number): string {
    const { line, column } = this.pointAt(offset);
    return `${this.name}:${line}:${column}`;
  }
}
