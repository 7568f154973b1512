import type { Item } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";

/** The comments that stand on lines of their own, with neighbours joined. One that `standsApart` joins none. */
export function commentRuns({ text, comments }: Item, standsApart = (_comment: Span): boolean => false): Span[] {
  const runs: Span[] = [];
  const startsLine = /(?<=(?:^\uFEFF?|[\r\n])[ \t]*)/y;
  for (const comment of comments) {
    startsLine.lastIndex = comment.start;
    if (standsApart(comment) || !startsLine.test(text)) continue;
    const last = runs.at(-1);
    if (last && /^(?:\r\n?|\n)[ \t]*$/.test(text.slice(last.end, comment.start)))
      runs[runs.length - 1] = { start: last.start, end: comment.end };
    else runs.push(comment);
  }
  return runs;
}
