// Where the comments go that stood in a match but outside the code that its replacement keeps.
import { lineEndOf } from "../../text/edits.ts";
import { lastStartingAt, type Span } from "../../text/span.ts";
import { indentAt, startsLine } from "../editing/lines.ts";
import type { Term } from "./terms.ts";

/** A stretch of the replacement's own text, and the captured code that follows it. */
export interface Segment {
  lead: string;
  readonly captured: Span | undefined;
}

interface Spot {
  readonly segment: Segment;
  /** In its lead. */
  readonly at: number;
}

/** A line may break after a comma or an operator, and before a closing bracket. */
const BREAK = /^\s*(?:,|[-+*/%<>=!&|]+(?= )|(?=[)\]}]))/;

/**
 * A comment at the end of a line stays behind the capture that it followed, and any other in front of the next.
 * It gives those that have no such place, as none has where the replacement `hasStrings`, which stay on one line.
 */
export function placeComments(
  { text, span }: Term,
  comments: readonly Span[],
  segments: readonly Segment[],
  hasStrings: boolean,
): string[] {
  const kept = segments.flatMap(({ captured }) => captured ?? []).sort((a, b) => a.start - b.start);
  const firstFrom = (offset: number): number => lastStartingAt(comments, offset - 1, ({ start }) => start) + 1;
  const homeless: string[] = [];
  const placed: (Spot & { readonly comment: Span })[] = [];
  for (const [index, next] of [...kept, undefined].entries()) {
    const previous = kept[index - 1];
    for (const comment of comments.slice(firstFrom(previous?.end ?? span.start), firstFrom(next?.start ?? span.end))) {
      const sharesLine = previous && !/[\r\n]/.test(text.slice(previous.end, comment.start));
      const spot = hasStrings
        ? undefined
        : ((sharesLine ? behind(previous, segments) : undefined) ?? before(next, segments));
      if (spot) placed.push({ ...spot, comment });
      else homeless.push(text.slice(comment.start, comment.end));
    }
  }
  for (const { segment, at, comment } of placed.sort((a, b) => a.at - b.at).reverse()) {
    const outer = lineEndOf(text) + indentAt(text, span.start);
    const inner = `${outer}${outer.includes("\t") ? "\t" : "    "}`;
    const rest = segment.lead.slice(at).replace(/^[ \t]+/, "");
    const opening = startsLine(text, comment.start) ? inner : " ";
    const closing = /^[\r\n]/.test(rest) ? "" : /^[)\]}]/.test(rest) ? outer : inner;
    segment.lead = segment.lead.slice(0, at) + opening + text.slice(comment.start, comment.end) + closing + rest;
  }
  return homeless;
}

function behind(capture: Span, segments: readonly Segment[]): Spot | undefined {
  const segment = segments[segments.findIndex(({ captured }) => captured === capture) + 1];
  const gap = segment && BREAK.exec(segment.lead)?.[0];
  return segment && gap !== undefined ? { segment, at: gap.trimEnd().length } : undefined;
}

function before(capture: Span | undefined, segments: readonly Segment[]): Spot | undefined {
  const segment = capture && segments.find(({ captured }) => captured === capture);
  if (!segment || /(?:^|\breturn)\s*$/.test(segment.lead)) return undefined;
  return { segment, at: segment.lead.trimEnd().length };
}
