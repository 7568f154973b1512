import { functionType } from "./constructors.ts";
import { instantiate, pairUp, substitute } from "./substitute.ts";
import { isSubtype } from "./subtype.ts";
import type { Declaration, FunctionType, Method, Type } from "./type.ts";

/** A member that can have methods: a struct, a variant or an interface. */
export interface Receiver {
  readonly declaration: Declaration;
  readonly args: readonly Type[];
}

export function receiversOf(member: Type): readonly (Type & Receiver)[] {
  if (member.kind === "intersection") return member.members.flatMap(receiversOf);
  return member.kind === "struct" || member.kind === "variant" || member.kind === "interface" ? [member] : [];
}

/** The method as it is for this receiver, without `self`; nothing if the receiver's arguments break its bounds. */
export function boundTo(receiver: Receiver, { type, hasSelf }: Method): FunctionType | undefined {
  const ownerParams = type.typeParams.slice(0, receiver.args.length);
  const args = pairUp(ownerParams, receiver.args);
  if (!ownerParams.every((param) => isSubtype(substitute(param, args), substitute(param.bound(), args))))
    return undefined;
  const signature = instantiate(type, args);
  if (!hasSelf) return signature;
  const { params, required, predicate } = signature;
  return functionType({
    ...signature,
    params: params.slice(1),
    required: required - 1,
    predicate: predicate && { ...predicate, index: predicate.index - 1 },
  });
}
