import { lastStartingAt, type Span } from "../text/span.ts";
import type { Item } from "./ast.ts";

function standsAlone(text: string, comment: Span): boolean {
  let at = comment.start;
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  return at === 0 || text[at - 1] === "\n" || text[at - 1] === "\r";
}

/** The Markdown of the `///` lines directly above `offset`. Plain comments may stand between. */
export function documentationAt({ text, comments }: Item, offset: number): string | undefined {
  const lines: string[] = [];
  let below = offset;
  for (
    let index = lastStartingAt(comments, offset, ({ start }) => start), comment;
    (comment = comments[index]);
    index--
  ) {
    const adjacent = /^(?:\r\n?|\n)[ \t]*$/.test(text.slice(comment.end, below));
    if (!adjacent || !standsAlone(text, comment)) break;
    const line = text.slice(comment.start, comment.end);
    if (/^\/\/\/(?!\/)/.test(line)) lines.unshift(line.replace(/^\/\/\/ ?/, ""));
    below = comment.start;
  }
  return lines.join("\n").trim() || undefined;
}

export interface Allowance {
  readonly codes: readonly string[];
  /** The line that the directive speaks of. */
  readonly line: Span;
}

/** The item's `// qala: allow(…)` directives. Each reaches over comment lines to the next line of code. */
export function allowancesOf({ text, comments }: Item): Allowance[] {
  return comments.flatMap((comment) => {
    const codes = /^\/\/\s*qala:\s*allow\(([^)]*)\)/.exec(text.slice(comment.start, comment.end))?.[1];
    if (codes === undefined || !standsAlone(text, comment)) return [];
    const nextLine = /(?:(?:\r\n?|\n)[ \t]*\/\/[^\r\n]*)*(?:\r\n?|\n)[^\r\n]*/y;
    nextLine.lastIndex = comment.end;
    const line = { start: comment.end, end: nextLine.test(text) ? nextLine.lastIndex : comment.end };
    return [{ codes: codes.split(",").map((code) => code.trim()), line }];
  });
}
