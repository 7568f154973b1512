import type { ArithmeticOperator, Binary, Expr, Unary } from "../../syntax/ast.ts";
import { BOOL, BYTE, F64, I64, list, NEVER, STR, UNKNOWN } from "../../types/constructors.ts";
import { isNever, isPoison } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { listed } from "../messages/phrases.ts";
import { expectedFound, TEST_FIRST, wayToUse } from "../messages/typing.ts";
import { checkCondition, checkEquality, checkPresence } from "./conditions.ts";
import { hint, strict, type Context, type Want } from "./context.ts";
import { leaveAmbiguous, undecided } from "./demands.ts";
import { check } from "./expressions.ts";
import { reject } from "./fit.ts";
import { exactIfWanted, exactTypeOf } from "./literals.ts";
import { foldBinary, foldNegation } from "./folding.ts";
import { widenLiterals } from "../../types/join.ts";

const NUMBERS = [I64, F64];
const ADDABLE = [I64, F64, STR];
const ORDERED = [I64, F64, STR, BYTE, BOOL];

export interface Operand {
  readonly expr: Expr;
  readonly type: Type;
}

export function checkBinary(c: Context, node: Binary): Type {
  const { operator } = node;
  if (operator === "==" || operator === "!=") return checkEquality(c, node);
  if (operator === "in") return checkPresence(c, node);
  if (operator === ".." || operator === "..=") {
    const bounds = [check(c, node.left, strict(I64)), check(c, node.right, strict(I64))];
    return bounds.some(isPoison) ? UNKNOWN : list(I64);
  }
  const left = { expr: node.left, type: check(c, node.left) };
  const right = {
    expr: node.right,
    type: check(c, node.right, node.right.kind === "hole" ? hint(widenLiterals(left.type)) : undefined),
  };
  if (operator !== "<" && operator !== "<=" && operator !== ">" && operator !== ">=") {
    foldBinary(c, node, operator);
    return arithmetic(c, operator, left, right);
  }
  return isPoison(commonType(c, ORDERED, left, right)) ? UNKNOWN : BOOL;
}

export function arithmetic(c: Context, operator: ArithmeticOperator, left: Operand, right: Operand): Type {
  return commonType(c, operator === "+" ? ADDABLE : NUMBERS, left, right);
}

/** The one of `allowed` that both operands are. */
function commonType(c: Context, allowed: readonly Type[], left: Operand, right: Operand): Type {
  if (left.type === right.type && allowed.includes(left.type)) return left.type;
  if (isPoison(left.type) || isPoison(right.type)) return UNKNOWN;
  const kindOf = ({ type }: Operand): Type | undefined =>
    isNever(type) || undecided(type) ? undefined : allowed.find((one) => isSubtype(type, one));
  const common = kindOf(left) ?? kindOf(right);
  if (!common) {
    const wrong = [left, right].find(({ type }) => !isNever(type) && !undecided(type));
    if (wrong) return rejectOperand(c, wrong, allowed);
    // Two parameters that are still being inferred have one type, whichever it is.
    isSubtype(left.type, right.type);
    return leaveAmbiguous(left.type) ? left.type : leaveAmbiguous(right.type) ? right.type : NEVER;
  }
  const wrong = [left, right].find(({ type }) => !isSubtype(type, common));
  return wrong ? rejectOperand(c, wrong, [common]) : common;
}

function rejectOperand(c: Context, { expr, type }: Operand, allowed: readonly Type[]): Type {
  const names = listed(
    allowed.map((one) => (one.kind === "primitive" ? one.name : "")),
    "or",
  );
  const accepts = (candidate: Type): boolean => allowed.some((one) => isSubtype(candidate, one));
  return reject(c, expr, expectedFound(names, type, operandHelp(type, allowed)), accepts);
}

function operandHelp(found: Type, [wanted, other]: readonly Type[]): string | undefined {
  const way = wayToUse(found) ?? (found.kind === "union" ? TEST_FIRST : undefined);
  if (way) return way;
  if (other) return undefined;
  if (wanted === STR) return 'to put a value into a string, interpolate it: `"{…}"`';
  return NUMBERS.some((one) => one === found) ? "nothing is converted implicitly; use `to_f64` or `to_i64`" : undefined;
}

export function checkUnary(c: Context, node: Unary, want: Want | undefined): Type {
  if (node.operator === "!") return checkCondition(c, node.operand);
  const operand = { expr: node.operand, type: check(c, node.operand) };
  foldNegation(c, node);
  return exactIfWanted(commonType(c, NUMBERS, operand, operand), want && exactTypeOf(c, node), want);
}
