// Taking code out of a file, so that its comments stay and no gap does.
import { remove, replace, type Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import { endsLine, lineAbove, lineStartAt, matchAt, newLineAt, piecesIn, startsLine } from "./lines.ts";

/** The span with the separator that follows it on its line, if one does. */
export function withSeparator(text: string, { start, end }: Span, separator: ";" | ","): Span {
  const next = matchAt(/[ \t]*\S/y, text, end);
  return { start, end: next?.endsWith(separator) ? end + next.length : end };
}

export function removeCode(text: string, span: Span): Edit {
  const comments = piecesIn(text, span).comments.map((comment) => comment.text);
  if (comments.length === 0) return removeText(text, span);
  const newLine = newLineAt(text, span.start);
  if (matchAt(/[ \t]*(?:[\r\n]|$)/y, text, span.end) !== undefined) return replace(span, comments.join(newLine));
  return replace({ start: span.start, end: afterSpaces(text, span.end) }, comments.join(newLine) + newLine);
}

/** The comments in the span go with it. */
export function removeText(text: string, span: Span): Edit {
  const end = afterSpaces(text, span.end);
  const lineEnd = matchAt(/\r\n?|\n|$/y, text, end);
  if (!startsLine(text, span.start)) {
    if (!endsLine(text, end) && text[end] !== "}") return remove({ start: span.start, end });
    let { start } = span;
    while (text[start - 1] === " " || text[start - 1] === "\t") start--;
    return remove({ start, end: span.end });
  }
  if (lineEnd === undefined) return remove({ start: span.start, end });

  const lines = { start: lineStartAt(text, span.start), end: end + lineEnd.length };
  const above = lineAbove(text, span.start);
  const lastAbove = above ? text.slice(above.start, above.end).trim().slice(-1) : "";
  // A blank line that would have nothing left to set apart goes too.
  const blankBelow = lastAbove === "" || lastAbove === "{" ? matchAt(/[ \t]*(?:\r\n?|\n)/y, text, lines.end) : "";
  if (blankBelow) return remove({ start: lines.start, end: lines.end + blankBelow.length });
  const wasLast = matchAt(/[ \t]*(?:\}|$)/y, text, lines.end) !== undefined;
  return remove({ start: above && lastAbove === "" && wasLast ? above.start : lines.start, end: lines.end });
}

function afterSpaces(text: string, offset: number): number {
  return offset + (matchAt(/[ \t]*/y, text, offset) ?? "").length;
}

/** Removes each span, and as one those that only spaces and line breaks keep apart. The spans are in order. */
export function removeAll(text: string, spans: readonly Span[], removeRun = removeCode): Edit[] {
  const runs: Span[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, span.start).trim() === "") runs.splice(-1, 1, { ...last, end: span.end });
    else runs.push(span);
  }
  return runs.map((run) => removeRun(text, run));
}

/** Removes some elements of a list with commas. The others keep their layout. */
export function removeElements(text: string, elements: readonly Span[], isGone: (index: number) => boolean): Edit[] {
  const lastKept = elements.findLastIndex((_, index) => !isGone(index));
  const commaAfter = (index: number): Span[] => {
    const [element, next] = [elements[index], elements[index + 1]];
    if (!element) return [];
    const gap = { start: element.end, end: next?.start ?? withSeparator(text, element, ",").end };
    return piecesIn(text, gap).tokens.filter((token) => token.text === ",");
  };
  const hadTrailingComma = commaAfter(elements.length - 1).length > 0;
  const spans = elements.flatMap((element, index) => {
    if (isGone(index)) return [element, ...commaAfter(index)];
    return index === lastKept && !hadTrailingComma ? commaAfter(index) : [];
  });
  return removeAll(text, spans);
}
