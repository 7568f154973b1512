// The places that a draft follows for the sake of comments: each comment, and the code that an `allow` speaks of.
import type { Item } from "../../syntax/ast.ts";
import { allowancesOf } from "../../syntax/comments.ts";
import type { Span } from "../../text/span.ts";
import { piecesIn } from "../editing/lines.ts";

/** A `// qala: allow(…)`. */
export interface Directive {
  readonly text: string;
  readonly codes: readonly string[];
}

export interface CommentMark {
  readonly at: number;
  /** What starts there: the comment, or a token of the line that it speaks of. */
  readonly role: "comment" | "first token" | "token";
  /** The item's own object, so it tells one comment from another that reads the same. */
  readonly comment: Span;
  readonly directive: Directive | undefined;
}

export function commentMarksIn(item: Item): CommentMark[] {
  const allowances = new Map(allowancesOf(item).map((one) => [one.line.start, one]));
  return item.comments.flatMap((comment): CommentMark[] => {
    const allowance = allowances.get(comment.end);
    const tokens = allowance ? piecesIn(item.text, allowance.line).tokens : [];
    const text = item.text.slice(comment.start, comment.end);
    const directive = allowance && tokens.length > 0 ? { text, codes: allowance.codes } : undefined;
    return [
      { at: comment.start, role: "comment", comment, directive },
      ...tokens.map(({ start }, index): CommentMark => ({
        at: start,
        role: index === 0 ? "first token" : "token",
        comment,
        directive,
      })),
    ];
  });
}
