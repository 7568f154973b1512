import type { SyntaxProblem } from "../../syntax/ast.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import { applyEdits, type Edit } from "../../text/edits.ts";
import { LineMap } from "../../text/line-map.ts";
import { shift, type Span } from "../../text/span.ts";
import { changesBetween } from "./changes.ts";
import { nodesOf, passagePrinter, passagesOf, type Passage } from "./passages.ts";
import { sameTree } from "./same-tree.ts";

export interface Formatting {
  /** In order, and as small as they can be. */
  readonly edits: readonly Edit[];
  /** The first syntax error of each item that was left alone for it. */
  readonly errors: readonly SyntaxProblem[];
  /** Sound items that were left alone because formatting them went wrong. */
  readonly failures: readonly { readonly at: number; readonly reason: string }[];
}

/** Formats a file, or only the lines that `range` touches. */
export function format(source: SourceFile, range?: Span, print = passagePrinter(source)): Formatting {
  const lines = range ? wholeLines(source.text, range) : { start: 0, end: Infinity };
  const edits: Edit[] = [];
  const errors: SyntaxProblem[] = [];
  const failures = [];
  for (const passage of passagesOf(source)) {
    if (passage.end <= lines.start || passage.start >= lines.end) continue;
    if (passage.error) {
      errors.push(passage.error);
      continue;
    }
    try {
      const old = source.text.slice(passage.start, passage.end);
      const own = checkedEdits(passage, old, print(passage), shift(lines, -passage.start));
      for (const edit of own) edits.push({ ...edit, ...shift(edit, passage.start) });
    } catch (error) {
      const at = passage.start + (passage.items[0]?.node.start ?? 0);
      failures.push({ at, reason: error instanceof Error ? error.message : String(error) });
    }
  }
  return { edits, errors, failures };
}

/** Line breaks carry meaning, so the result is parsed again before anyone sees it. */
function checkedEdits(passage: Passage, old: string, formatted: string, lines: Span): Edit[] {
  if (formatted === old) return [];
  const all = changesBetween(old, formatted);
  const wanted = all.filter(({ start }) => lines.start <= start && start < lines.end);
  // Some edits only work together, as when a comma moves to the line above.
  if (wanted.length < all.length && meansTheSame(passage, applyEdits(old, wanted))) return wanted;
  if (!meansTheSame(passage, formatted)) throw new Error("its meaning would change");
  return all;
}

function meansTheSame(passage: Passage, text: string): boolean {
  const items = new SourceFile(text).items.map(({ item }) => item);
  return items.every(({ errors }) => errors.length === 0) && sameTree(nodesOf(passage.items), nodesOf(items));
}

/** With their line ends. A selection that stops at the start of a line does not hold that line. */
function wholeLines(text: string, { start, end }: Span): Span {
  const lines = new LineMap(text);
  const next = lines.positionAt(Math.max(start, end - 1)).line + 1;
  return {
    start: lines.lineSpan(lines.positionAt(start).line).start,
    end: next < lines.lineCount ? lines.lineSpan(next).start : Infinity,
  };
}
