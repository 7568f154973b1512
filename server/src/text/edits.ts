import type { Span } from "./span.ts";

/** Replaces a span of a file. */
export interface Edit extends Span {
  readonly text: string;
}

/** Edits by path. Those of one file do not overlap, and all count from its text before any of them. */
export type FileEdits = ReadonlyMap<string, readonly Edit[]>;

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });
export const remove = (span: Span): Edit => replace(span, "");

/** Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let from = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < from) throw new Error("two edits overlap");
    result += text.slice(from, edit.start) + edit.text;
    from = edit.end;
  }
  return result + text.slice(from);
}

/** The line end that new lines of this text should have. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}
