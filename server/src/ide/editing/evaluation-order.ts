// Whether code can be dropped, or run earlier, with nobody noticing.
import type { Details } from "../../checker/details.ts";
import type { Expr } from "../../syntax/ast.ts";
import { linksOf } from "../../syntax/chains.ts";
import { childrenOf, type Syntax } from "../../syntax/walk.ts";
import { exprOf, type Lineage } from "./site.ts";

/** It calls nothing, changes nothing and goes nowhere else. Nor does it index or divide, which may fault. */
export function isInert(details: Details, root: Syntax): boolean {
  const pending = [root];
  for (let next; (next = pending.pop());) {
    const { sort, node } = next;
    if (sort === "statement" && node.kind !== "let" && node.kind !== "expression") return false;
    if (sort === "expr" && acts(details, node)) return false;
    if (sort !== "expr" || node.kind !== "lambda") for (const child of childrenOf(next)) pending.push(child);
  }
  return true;
}

/** A place whose indices are inert. */
export function canBeReadTwice(details: Details, place: Expr): boolean {
  return linksOf(place).every((link) =>
    link.kind === "index"
      ? canBeReadTwice(details, link.index)
      : link.kind === "member" || isInert(details, { sort: "expr", node: link }),
  );
}

function acts(details: Details, expr: Expr): boolean {
  if (expr.kind === "call")
    return details.referentOf(expr.callee.kind === "member" ? expr.callee.name : expr.callee)?.kind !== "variant";
  if (expr.kind === "binary" && (expr.operator === "/" || expr.operator === "%"))
    return expr.right.kind !== "literal" || expr.right.value === 0n;
  return ["index", "try", "return", "break", "continue", "error", "hole"].includes(expr.kind);
}

/** Whether the last node is evaluated once whenever the first is, and before anything in it that is not inert. */
export function runsFirst(details: Details, lineage: Lineage): boolean {
  return lineage.every((parent, index) => {
    const child = lineage[index + 1];
    if (!child) return true;
    const siblings = childrenOf(parent);
    const earlier = siblings.slice(
      0,
      siblings.findIndex(({ node }) => node === child.node),
    );
    if (parent.sort === "statement" && (parent.node.kind === "while" || parent.node.kind === "defer")) return false;
    if (parent.sort === "statement" && parent.node.kind === "for") return child.node === parent.node.over;
    const kind = exprOf(parent)?.kind ?? "";
    if (kind === "lambda" || kind === "comptime") return false;
    if (["if", "match", "&&", "||", "or", "block"].includes(kind)) return earlier.length === 0;
    return earlier.every((sibling) => isInert(details, sibling));
  });
}
