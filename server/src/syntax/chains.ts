// `a + b + …`, `a.b().c…` and `a |> f |> …` nest to the left without limit, so they are walked with loops.
import type { Expr } from "./ast.ts";

/** The operand that is evaluated first, for the nodes that chain. */
export function leftOperand(expr: Expr): Expr | undefined {
  switch (expr.kind) {
    case "binary":
      return expr.left;
    case "member":
    case "index":
    case "try":
      return expr.target;
    case "call":
      return expr.piped ? expr.args[0] : expr.callee;
    default:
      return undefined;
  }
}

/** The links of a chain in the order of evaluation, ending with `expr`. */
export function linksOf(expr: Expr): Expr[] {
  const links = [];
  for (let link: Expr | undefined = expr; link; link = leftOperand(link)) links.push(link);
  return links.reverse();
}

export function ungrouped(expr: Expr): Expr {
  return expr.kind === "group" ? ungrouped(expr.inner) : expr;
}
