import type { Span } from "../../text/span.ts";
import type { BinaryOperator, Expr, TypeNode } from "../ast.ts";
import { errorExpr } from "./literal-rules.ts";

type Operator = BinaryOperator | "&&" | "||" | "|>" | "or";

const COMPARISON = 4;
const RANGE = 5;
const LEVELS: readonly (readonly Operator[])[] = [
  ["or"],
  ["|>"],
  ["||"],
  ["&&"],
  ["<", "<=", ">", ">=", "==", "!=", "in"],
  ["..", "..="],
  ["+", "-"],
  ["*", "/", "%"],
];
const OPERATORS = new Map<string, { operator: Operator; level: number }>(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, { operator, level }])),
);

/** An operator that lacks its right operand, on top of those that bind less tightly. */
interface Waiting {
  readonly operator: Operator;
  readonly level: number;
  readonly left: Expr;
  readonly below: Waiting | undefined;
}

/** Builds the tree of `a + b * c …` from left to right without recursion, so that a chain may be of any length. */
export class OperatorStack {
  private waiting: Waiting | undefined;
  /** The operands of each chain built here, still open for more. */
  private chains: Map<Expr, Expr[]> | undefined;

  constructor(
    private operand: Expr,
    private readonly report: (span: Span, message: string) => void,
  ) {}

  /** The operator, and then its right operand. */
  push(sign: string, right: Expr): void {
    const known = OPERATORS.get(sign);
    if (!known) return;
    const left = this.reduce(known.level);
    this.waiting = { operator: known.operator, level: known.level, left, below: this.waiting };
    this.operand = right;
  }

  test(type: TypeNode): void {
    const operand = this.reduce(COMPARISON);
    const span = { start: operand.start, end: Math.max(operand.end, type.end) };
    this.operand = this.unchained(COMPARISON, { kind: "is", start: span.start, end: span.end, operand, type }, operand);
  }

  finish(): Expr {
    return this.reduce(0);
  }

  private reduce(level: number): Expr {
    for (let top; (top = this.waiting) && top.level >= level; this.waiting = top.below) {
      this.operand = this.unchained(top.level, this.combine(top.operator, top.left, this.operand), top.left);
    }
    return this.operand;
  }

  private unchained(level: number, expr: Expr, left: Expr): Expr {
    if (level !== COMPARISON && level !== RANGE) return expr;
    if (left.kind === "error" && left.parts.length > 0) return errorExpr(expr, left.parts);
    const leftLevel = left.kind === "is" ? COMPARISON : left.kind === "binary" && OPERATORS.get(left.operator)?.level;
    if (leftLevel !== level) return expr;
    this.report(expr, level === RANGE ? "ranges do not chain" : "comparisons do not chain; join them with `&&`");
    return errorExpr(expr, expr.kind === "binary" ? [left, expr.right] : [left]);
  }

  private combine(operator: Operator, left: Expr, right: Expr): Expr {
    const { start } = left;
    const { end } = right;
    if (operator === "|>") {
      const call = right.kind === "call" && !right.piped ? right : { callee: right, args: [], broken: false };
      return {
        kind: "call",
        start,
        end,
        callee: call.callee,
        args: [left, ...call.args],
        piped: true,
        broken: call.broken,
      };
    }
    if (operator !== "&&" && operator !== "||" && operator !== "or") {
      return { kind: "binary", start, end, operator, left, right };
    }
    const operands = (left.kind === operator && this.chains?.get(left)) || [left];
    operands.push(right);
    const chain: Expr = { kind: operator, start, end, operands };
    (this.chains ??= new Map()).set(chain, operands);
    return chain;
  }
}
