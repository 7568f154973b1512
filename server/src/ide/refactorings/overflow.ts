// Which arithmetic can overflow an integer.
import type { Expr } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import type { Syntax } from "../../syntax/walk.ts";
import { I64 } from "../../types/constructors.ts";
import { isSubtype } from "../../types/subtype.ts";
import { isReassigned, type CheckedCode } from "./checked-code.ts";

const ANY_SIZE = 2 ** 63;
/** Sizes are rounded, so one that comes near the limit counts as past it. */
const SAFE_SIZE = 2 ** 62;
const MAX_LENGTH = 2 ** 32;
/** How many expressions are looked at to find one size. */
const MAX_STEPS = 40;

/** The node itself, apart from its parts and from what it calls. A division that can overflow can also fault. */
export function mayOverflow(code: CheckedCode, { sort, node }: Syntax): boolean {
  const isInteger = (expr: Expr): boolean => isSubtype(code.typeOf(expr) ?? I64, I64);
  const grows = (operator: string | undefined): boolean => operator === "+" || operator === "-" || operator === "*";
  if (sort === "statement") return node.kind === "assign" && grows(node.operator) && isInteger(node.value);
  if (sort !== "expr" || (node.kind !== "binary" && node.kind !== "unary")) return false;
  if (node.kind === "unary" && node.operand.kind === "literal") return false;
  return grows(node.operator) && isInteger(node) && new Sizes(code).of(node) > SAFE_SIZE;
}

/** Bounds how far an integer can be from zero, by the literals and the lengths that it comes from. */
class Sizes {
  private steps = 0;

  constructor(private readonly code: CheckedCode) {}

  of(value: Expr | undefined): number {
    const expr = value && ++this.steps <= MAX_STEPS ? ungrouped(value) : undefined;
    switch (expr?.kind) {
      case "literal":
        return Math.abs(Number(expr.value));
      case "unary":
        return this.of(expr.operand);
      case "name":
        return this.of(this.sourceOf(expr));
      case "call": {
        const symbol = this.code.invocationOf(expr)?.chosen?.target.callable.symbol;
        return symbol?.file.isPrelude && symbol.name === "len" ? MAX_LENGTH : ANY_SIZE;
      }
      case "binary": {
        const [left, right] = [this.of(expr.left), this.of(expr.right)];
        if (expr.operator === "/") return left;
        if (expr.operator === "%") return Math.min(left, right);
        return Math.min(expr.operator === "*" ? left * right : left + right, ANY_SIZE);
      }
      default:
        return ANY_SIZE;
    }
  }

  /** A variable's value, or the range that it runs over. */
  private sourceOf(name: Expr): Expr | undefined {
    const local = this.code.localOf(name);
    if (!local || isReassigned(local)) return undefined;
    return this.code.letOf(local)?.value ?? this.code.rangeOf(local);
  }
}
