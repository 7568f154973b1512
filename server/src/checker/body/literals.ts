import type { Expr, Literal } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { BOOL, literal, PRIMITIVES, union } from "../../types/constructors.ts";
import { apparentMembers, membersOf } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { hasMember } from "../../types/union-index.ts";
import type { Context, Want } from "./context.ts";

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
  const isOfBase = (member: Type): boolean => member === base || (member.kind === "literal" && member.base === base);
  return (
    !hasMember(expected, base) &&
    members.some((member) => member.kind === "param" && apparentMembers(member).some(isOfBase))
  );
}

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
