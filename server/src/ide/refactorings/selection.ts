// What a user means by a selection, which may take in space, comments and a `;` at its ends.
import type { Block, Expr, Statement } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import type { Span } from "../../text/span.ts";
import type { ActionRequest } from "../actions/action.ts";
import { encloses, exprOf, Site, type Lineage } from "../editing/site.ts";
import type { CheckedCode } from "./checked-code.ts";

export interface SelectedExpr {
  readonly expr: Expr;
  /** It ends with `expr`. */
  readonly lineage: Lineage;
}

export interface SelectedStatements {
  readonly statements: readonly Statement[];
  readonly block: Block;
  /** It ends with `block`. */
  readonly lineage: Lineage;
}

/** A cursor selects nothing, unless the editor has asked for these very actions. */
export function selectedSite({ workspace, path, span }: ActionRequest, askedByKind: boolean): Site | undefined {
  if (span.start === span.end) return askedByKind ? Site.at(workspace, path, span) : undefined;
  const text = workspace.text(path) ?? "";
  let { start, end } = span;
  const commentAt = (offset: number): Span | undefined => {
    const placed = workspace.module(path).source().itemAt(offset);
    const comment = placed?.item.comments.find(
      (one) => one.start <= offset - placed.start && offset - placed.start < one.end,
    );
    return placed && comment && { start: comment.start + placed.start, end: comment.end + placed.start };
  };
  for (let next; start < end && (next = /\s/.test(text.charAt(start)) ? start + 1 : commentAt(start)?.end);)
    start = next;
  while (start < end) {
    const next = commentAt(end - 1)?.start ?? (/[\s;]/.test(text.charAt(end - 1)) ? end - 1 : end);
    if (next === end) break;
    end = next;
  }
  return start < end ? Site.at(workspace, path, { start, end }) : undefined;
}

const isExactly = (node: Span, span: Span): boolean => encloses(node, span) && encloses(span, node);

/** At a cursor, it is the innermost expression that is more than a name. */
export function selectedExpr({ lineage, span }: Site): SelectedExpr | undefined {
  const depth = lineage.findLastIndex((syntax, index) => {
    const [expr, parent] = [exprOf(syntax), exprOf(lineage[index - 1])];
    if (!expr || (expr.kind === "block" && expr.isBody)) return false;
    const isCalled = parent?.kind === "call" && parent.callee === expr && expr.kind === "member";
    return span.start < span.end ? isExactly(expr, span) : expr.kind !== "name" && !isCalled;
  });
  const outer = exprOf(lineage[depth]);
  const path = lineage.slice(0, depth + 1);
  for (let group = outer; group?.kind === "group"; group = group.inner) path.push({ sort: "expr", node: group.inner });
  const expr = outer && ungrouped(outer);
  return expr && expr.kind !== "name" ? { expr, lineage: path } : undefined;
}

export function selectedStatements({ lineage, span, item }: Site): SelectedStatements | undefined {
  for (let depth = lineage.length - 1; depth >= 0; depth--) {
    const block = exprOf(lineage[depth]);
    if (block?.kind !== "block") continue;
    const statements = block.statements.filter(({ start, end }) => start < span.end && span.start < end);
    const [first, last] = [statements[0], statements.at(-1)];
    if (first?.start === span.start && last && /^[\s;]*$/.test(item.text.slice(span.end, last.end)))
      return last.end >= span.end ? { statements, block, lineage: lineage.slice(0, depth + 1) } : undefined;
  }
  return undefined;
}

/** Whether it is evaluated for a value, as a method's name, a type's name and an assignment's target are not. */
export function isValue(code: CheckedCode, { expr, lineage }: SelectedExpr): boolean {
  const isAssigned = lineage.some(
    ({ sort, node }) =>
      sort === "statement" && node.kind === "assign" && encloses(node.target, expr) && node.target.start === expr.start,
  );
  return !isAssigned && code.details.typed(expr) !== undefined && !code.hasErrorIn(expr);
}
