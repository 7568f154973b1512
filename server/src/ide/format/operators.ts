import type { Binary, Call, Chain, Expr } from "../../syntax/ast.ts";
import { leftOperand } from "../../syntax/chains.ts";
import { chain, takeLink } from "./chains.ts";
import type { Doc } from "./docs.ts";
import { printExpr } from "./expressions.ts";
import type { Tokens } from "./tokens.ts";

/** A run of infix operators that bind equally tightly, `|>` included. */
export function printOperators(t: Tokens, node: Binary | Chain | Call): Doc {
  if (node.kind === "binary" && (node.operator === ".." || node.operator === "..=")) {
    return [printExpr(t, node.left), t.take(), printExpr(t, node.right)];
  }
  const operands = "operands" in node ? node.operands : operandsOf(node);
  const first = operands.slice(0, 1).map((operand) => printExpr(t, operand));
  const links = operands.slice(1).map((operand) => takeLink(t, () => printExpr(t, operand)));
  return chain(first, links);
}

function operandsOf(node: Binary | Call): Expr[] {
  const operands: Expr[] = [];
  let left: Expr | undefined = node;
  for (; left && (left.kind === "binary" || left.kind === "call"); left = leftOperand(left)) {
    if (levelOf(left) !== levelOf(node)) break;
    operands.push(left.kind === "binary" ? left.right : stageOf(left));
  }
  if (left) operands.push(left);
  return operands.reverse();
}

function levelOf(node: Binary | Call): string {
  if (node.kind === "call") return node.piped ? "|>" : "()";
  if (node.operator === "-") return "+";
  return node.operator === "/" || node.operator === "%" ? "*" : node.operator;
}

/** What was written after the `|>`. */
function stageOf(call: Call): Expr {
  return call.end === call.callee.end ? call.callee : { ...call, args: call.args.slice(1), piped: false };
}
