import type { Item } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { descendantsOf } from "../syntax/walk.ts";
import { LineMap } from "../text/line-map.ts";
import { shift, type Span } from "../text/span.ts";
import { bracketsOf } from "./reading/brackets.ts";
import { commentRuns } from "./reading/comment-runs.ts";

/** Its span is what folding hides. It starts on the line that stays in sight. */
export interface Fold extends Span {
  /** `brackets` ends just before its closing bracket. */
  readonly kind: "brackets" | "code" | "comment" | "imports" | "region";
}

interface ItemFolds {
  readonly folds: readonly Fold[];
  /** A region may span items. Each mark is the end of its line. */
  readonly marks: readonly { readonly opens: boolean; readonly end: number }[];
}

const REGION_MARK = /^\/\/\s*(end)?region\b/;
const remembered = new WeakMap<Item, ItemFolds>();

/** In order of their starts, outer before inner. Each spans lines. */
export function folds({ items, text }: SourceFile): Fold[] {
  const found: Fold[] = [];
  const regions: number[] = [];
  let imports: Span[] = [];
  const endImports = (): void => {
    const [first, last] = [imports[0], imports.at(-1)];
    const lineEnd = first && last && first !== last ? text.slice(first.start, last.end).search(/[\r\n]/) : -1;
    if (first && last && lineEnd >= 0) found.push({ kind: "imports", start: first.start + lineEnd, end: last.end });
    imports = [];
  };
  for (const { item, start } of items) {
    const own = remembered.get(item) ?? foldsOfItem(item);
    remembered.set(item, own);
    for (const fold of own.folds) found.push({ kind: fold.kind, ...shift(fold, start) });
    for (const { opens, end } of own.marks) {
      const from = opens ? void regions.push(start + end) : regions.pop();
      if (from !== undefined) found.push({ kind: "region", start: from, end: start + end });
    }
    const { node } = item;
    if (node.kind === "import") imports.push(shift(node, start));
    else if (node.kind !== "script" || node.body.statements.length > 0) endImports();
  }
  endImports();
  return found.sort((a, b) => a.start - b.start || b.end - a.end);
}

function foldsOfItem(item: Item): ItemFolds {
  const lines = new LineMap(item.text);
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const folds: Fold[] = [];
  const folded = new Set<number>();
  const add = (kind: Fold["kind"], start: number, end: number): void => {
    if (lineOf(start) >= lineOf(end)) return;
    folds.push({ kind, start, end });
    folded.add(lineOf(start));
  };
  const addAfterFirstLine = (kind: Fold["kind"], { start, end }: Span): void => {
    if (!folded.has(lineOf(start))) add(kind, lines.lineSpan(lineOf(start)).end, end);
  };

  for (const { start, end, closed } of bracketsOf(item))
    add(closed ? "brackets" : "code", start + 1, closed ? end - 1 : end);
  // What goes on over lines without a bracket, such as a pipeline or a long union.
  for (const { sort, node } of descendantsOf({ sort: "item", node: item.node })) {
    if (sort === "statement" || sort === "arm" || (sort === "item" && node.kind !== "script"))
      addAfterFirstLine("code", node);
  }
  const markOf = ({ start, end }: Span): RegExpExecArray | null => REGION_MARK.exec(item.text.slice(start, end));
  for (const run of commentRuns(item, (comment) => markOf(comment) !== null)) addAfterFirstLine("comment", run);
  const marks = item.comments.flatMap((comment) => {
    const mark = markOf(comment);
    return mark ? [{ opens: !mark[1], end: comment.end }] : [];
  });
  return { folds, marks };
}
