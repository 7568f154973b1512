import { lastStartingAt, type Span } from "../text/span.ts";
import type { Item } from "./ast.ts";

export function standsAlone(text: string, comment: Span): boolean {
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
  return withExamplesFenced(lines).join("\n").trim() || undefined;
}

const EXAMPLE_LABEL = /^[ \t]*example:[ \t]*/;

/** Markdown would run `example:` lines into one paragraph, and read their `*` and `_` as emphasis. */
function withExamplesFenced(lines: readonly string[]): string[] {
  const isExample = (index: number): boolean => EXAMPLE_LABEL.test(lines[index] ?? "");
  let isInFence = false;
  return lines.flatMap((line, index) => {
    if (/^\s*(?:```|~~~)/.test(line)) isInFence = !isInFence;
    if (isInFence || !isExample(index)) return [line];
    const opening = isExample(index - 1) ? [] : ["", isExample(index + 1) ? "Examples:" : "Example:", "```qala"];
    return [...opening, line.replace(EXAMPLE_LABEL, ""), ...(isExample(index + 1) ? [] : ["```"])];
  });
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
