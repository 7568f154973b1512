import { ANY, NEVER, union } from "../constructors.ts";
import { isGeneric, isPoison, membersOf, shapesIn } from "../members.ts";
import { substitute } from "../substitute.ts";
import type { Type } from "../type.ts";

export function evaluateReturnType(operand: Type): Type | undefined {
  if (isPoison(operand)) return operand;
  const members = membersOf(operand);
  return members.some(isGeneric) ? undefined : union(members.map((member) => resultOf(member) ?? NEVER));
}

/** A generic function's own parameters stand for their bounds, each of which may mention those before it. */
function resultOf(member: Type): Type | undefined {
  const signature = shapesIn([member]).find((shape) => shape.kind === "function");
  if (!signature) return undefined;
  const widest = new Map<Type, Type>(signature.typeParams.map((param) => [param, ANY]));
  for (const param of signature.typeParams) widest.set(param, substitute(param.bound(), widest));
  return substitute(signature.result, widest);
}
