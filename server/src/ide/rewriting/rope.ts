// Rewritten code that remembers where each piece came from. Joining is cheap, however deeply matches nest.
import type { Span } from "../../text/span.ts";
import type { Term } from "./terms.ts";

export interface Piece {
  readonly text: string;
  /** What it is a copy of, or the whole match for which it was written. */
  readonly origin: Span;
  readonly isCopy: boolean;
}

export interface Rope {
  readonly text: string;
  readonly parts: readonly (Rope | Piece)[];
}

/** New code for a span. */
export interface Splice extends Span {
  readonly rope: Rope;
}

export function joined(parts: readonly (Rope | Piece)[]): Rope {
  return { text: parts.reduce((text, part) => text + part.text, ""), parts };
}

export function writtenFor({ span }: Term, text: string): Piece {
  return { text, origin: span, isCopy: false };
}

/** The term's code with the splices made, which are in order. */
export function copied({ text, span }: Term, splices: readonly Splice[]): Rope {
  const copy = (start: number, end: number): Piece => ({
    text: text.slice(start, end),
    origin: { start, end },
    isCopy: true,
  });
  const parts = splices.flatMap(({ start, rope }, index) => [copy(splices[index - 1]?.end ?? span.start, start), rope]);
  return joined([...parts, copy(splices.at(-1)?.end ?? span.start, span.end)]);
}

export function piecesOf(rope: Rope): Piece[] {
  const pieces = [];
  for (let pending: (Rope | Piece)[] = [rope], next; (next = pending.pop());) {
    if ("parts" in next) for (const part of next.parts.toReversed()) pending.push(part);
    else if (next.text !== "") pieces.push(next);
  }
  return pieces;
}
