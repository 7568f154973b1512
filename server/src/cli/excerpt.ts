import { printable, printedWidth } from "./printable.ts";
import type { Remark } from "./problem.ts";

/** A line longer than this is cut to a window around the span. In UTF-16 units, as is the lead. */
const WINDOW = 160;
const LEAD = 40;

/** The line on which a span starts, ready to print, and the cells of it to underline. */
export interface Excerpt {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  readonly indent: number;
  readonly width: number;
}

export function excerptOf({ file, span }: Remark): Excerpt {
  const { line } = file.lines.positionAt(span.start);
  const whole = file.lines.lineSpan(line);
  const start = Math.min(span.start, whole.end);
  const snap = (offset: number): number => (isSecondHalf(file.text, offset) ? offset - 1 : offset);
  const from = snap(Math.max(whole.start, Math.min(start - LEAD, whole.end - WINDOW)));
  const to = whole.end - from <= WINDOW + 1 ? whole.end : snap(from + WINDOW);
  const before = (from > whole.start ? "…" : "") + file.text.slice(from, start);
  return {
    line: line + 1,
    text: printable(before + file.text.slice(start, to)) + (to < whole.end ? "…" : ""),
    indent: printedWidth(before),
    // An empty span, where something is missing, still needs a caret.
    width: Math.max(1, printedWidth(file.text.slice(start, Math.min(span.end, to)))),
  };
}

function isSecondHalf(text: string, offset: number): boolean {
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00;
}
