import type { Expr, Interpolation, Literal } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { BOOL, literal, PRIMITIVES, STR, F64, I64, union } from "../../types/constructors.ts";
import { apparentMembers, isGeneric, isPoison, membersOf } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { hasMember } from "../../types/union-index.ts";
import type { Context, Want } from "./context.ts";
import { templateType } from "../../types/computed/node.ts";
import { resultOf } from "../../types/computed/shown.ts";
import { isSubtype } from "../../types/subtype.ts";
import { check } from "./expressions.ts";

/** Floats and bytes have no literal types. */
export function exactLiteral({ value }: Literal): Type | undefined {
  return typeof value === "number" ? undefined : literal(value);
}

export function literalType(node: Literal, want: Want | undefined): Type {
  const base = PRIMITIVES[node.type];
  return (want && asksForLiteral(want.type, base) && exactLiteral(node)) || base;
}

/** Whether `expected` names some literals of `base`, or is a type parameter whose bound names it. */
function asksForLiteral(expected: Type, base: Type): boolean {
  if (expected === base) return false;
  const members = membersOf(expected);
  const literals = members.filter((member) => member.kind === "literal" && member.base === base);
  if (literals.length > 0) return base !== BOOL || literals.length === 1;
  if (base === STR && members.some(({ kind }) => kind === "pattern")) return true;
  const isOfBase = (member: Type): boolean =>
    member === base ||
    (member.kind === "literal" && member.base === base) ||
    (member.kind === "pattern" && base === STR);
  return (
    !hasMember(expected, base) && members.some((member) => isGeneric(member) && apparentMembers(member).some(isOfBase))
  );
}

/** A `str`, unless a template is expected that its text and the types of its parts are known to fit. */
export function checkInterpolation(c: Context, { parts }: Interpolation, want: Want | undefined): Type {
  const isWanted = want && !isSubtype(STR, want.type) && asksForLiteral(want.type, STR);
  const [texts, holes] = [[""], new Array<Type>()];
  for (const part of parts) {
    if (typeof part === "string") texts.push(`${texts.pop()}${part}`);
    else {
      const type = check(c, part);
      holes.push((isWanted && exactTypeOf(c, part)) || type);
      texts.push("");
    }
  }
  if (!isWanted) return STR;
  const known = holes.map((hole) => (isSubtype(hole, union([STR, I64, F64, BOOL])) ? hole : STR));
  if (known.reduce((count, hole) => count * membersOf(hole).length, 1) > MAX_SPELLINGS) return STR;
  const exact = templateType(texts, known);
  return isPoison(exact) || isSubtype(exact, want.type) ? resultOf(exact) : STR;
}

const MAX_SPELLINGS = 1000;

/** `exact` where it is asked for, and otherwise the type that the variable shows. */
export function exactIfWanted(type: Type, exact: Type | undefined, want: Want | undefined): Type {
  const wanted =
    exact && want && membersOf(exact).some((one) => one.kind === "literal" && asksForLiteral(want.type, one.base));
  return wanted ? exact : type;
}

/** The literal type of an expression that can only ever have one of a few written values. */
export function exactTypeOf(c: Context, written: Expr | undefined): Type | undefined {
  const expr = written && ungrouped(written);
  const ofAll = (exprs: readonly (Expr | undefined)[]): Type | undefined => {
    const types = exprs.flatMap((one) => exactTypeOf(c, one) ?? []);
    return types.length === exprs.length && types.length > 0 ? union(types) : undefined;
  };
  switch (expr?.kind) {
    case "literal":
      return exactLiteral(expr);
    case "unary":
      return expr.operator === "-" && expr.operand.kind === "literal" && expr.operand.type === "i64"
        ? literal(-expr.operand.value)
        : undefined;
    case "name": {
      const local = c.bindings.uses.get(expr)?.local;
      if (local) return c.infoOf(local).exact;
      const meaning = c.names.lookup(expr.text);
      return meaning?.kind === "const" ? meaning.constant().exact : undefined;
    }
    case "block": {
      const last = expr.statements.at(-1);
      return last?.kind === "expression" && !last.semicolon ? exactTypeOf(c, last.expr) : undefined;
    }
    case "if":
      return ofAll([...expr.branches.map(({ body }) => body), expr.otherwise]);
    case "match":
      return ofAll(expr.arms.map(({ body }) => body));
    default:
      return undefined;
  }
}
