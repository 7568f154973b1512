// Arithmetic on integer literals is done while checking, so that its faults are errors.
import type { ArithmeticOperator, Binary, Expr, Unary } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { DIVISION_BY_ZERO, LITERAL_OVERFLOW } from "../messages/evaluation.ts";
import type { Context } from "./context.ts";

const OPERATIONS: Readonly<Record<ArithmeticOperator, (a: bigint, b: bigint) => bigint>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

function valueOf(c: Context, written: Expr): bigint | undefined {
  const expr = ungrouped(written);
  if (expr.kind === "literal") return expr.type === "i64" ? expr.value : undefined;
  return c.folded?.get(expr);
}

export function foldBinary(c: Context, node: Binary, operator: ArithmeticOperator): void {
  const left = valueOf(c, node.left);
  const right = left === undefined ? undefined : valueOf(c, node.right);
  if (left === undefined || right === undefined) return;
  if (right === 0n && (operator === "/" || operator === "%")) c.report(node, DIVISION_BY_ZERO);
  else keep(c, node, OPERATIONS[operator](left, right));
}

export function foldNegation(c: Context, node: Unary): void {
  const operand = valueOf(c, node.operand);
  if (operand !== undefined) keep(c, node, -operand);
}

function keep(c: Context, node: Expr, value: bigint): void {
  if (BigInt.asIntN(64, value) === value) (c.folded ??= new Map()).set(node, value);
  else c.report(node, LITERAL_OVERFLOW);
}
