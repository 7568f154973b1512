// The layout of a file's text, which an edit has to fit in with. Offsets count from the start of the file.
import { lex } from "../../syntax/lexer.ts";
import { endOf } from "../../syntax/tokens.ts";
import { lineEndOf } from "../../text/edits.ts";
import { shift, type Span } from "../../text/span.ts";

/** What a sticky pattern matches at the offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** A byte-order mark comes before the first line. */
export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !"\r\n\uFEFF".includes(text.charAt(start - 1))) start--;
  return start;
}

export function lineEndAt(text: string, offset: number): number {
  return offset + (matchAt(/[^\r\n]*/y, text, offset) ?? "").length;
}

/** The line before that of the offset, without its line end. */
export function lineAbove(text: string, offset: number): Span | undefined {
  const below = lineStartAt(text, offset);
  const end = below - (text.endsWith("\r\n", below) ? 2 : 1);
  return /[\r\n]/.test(text.charAt(end)) ? { start: lineStartAt(text, end), end } : undefined;
}

/** The lines directly above that of the offset that hold only a comment, nearest first. */
export function commentLinesAbove(text: string, offset: number): Span[] {
  const lines = [];
  for (let line = lineAbove(text, offset); line && matchAt(/[ \t]*\/\//y, text, line.start);) {
    lines.push(line);
    line = lineAbove(text, line.start);
  }
  return lines;
}

export function indentAt(text: string, offset: number): string {
  return matchAt(/[ \t]*/y, text, lineStartAt(text, offset)) ?? "";
}

export function startsLine(text: string, offset: number): boolean {
  return lineStartAt(text, offset) + indentAt(text, offset).length >= offset;
}

/** At most a comment follows. */
export function endsLine(text: string, offset: number): boolean {
  return matchAt(/[ \t]*(?:\/\/|[\r\n]|$)/y, text, offset) !== undefined;
}

/** A line break, and the indentation of the offset's line. */
export function newLineAt(text: string, offset: number): string {
  return lineEndOf(text) + indentAt(text, offset);
}

/** One step of indentation, as the file's first indented line has it. */
export function indentStep(text: string): string {
  return /^(\t| +)\S/m.exec(text)?.[1] ?? "    ";
}

export interface Piece extends Span {
  readonly text: string;
}

/** The span starts and ends between tokens. */
export function piecesIn(text: string, { start, end }: Span): { tokens: Piece[]; comments: Piece[] } {
  const code = text.slice(start, end);
  const piece = (span: Span): Piece => ({ ...shift(span, start), text: code.slice(span.start, span.end) });
  const { tokens, comments } = lex(code);
  return {
    tokens: tokens.map((token) => piece({ start: token.startOffset, end: endOf(token) })),
    comments: comments.map(piece),
  };
}
