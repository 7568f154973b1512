// `T[K]` is what reading that key gives, so for an optional field and for a dictionary it includes `None`.
import { ANY, I64, NEVER, union } from "../constructors.ts";
import { apparentMembers, isGeneric, isPoison, membersOf, soleMember } from "../members.ts";
import { ANY_ENTRY, fieldSelector, fieldsOf, partOf, positionSelector } from "../parts.ts";
import { isSubtype } from "../subtype.ts";
import type { Type } from "../type.ts";
import { NONE } from "../wrappers.ts";
import { afterBrokenBound } from "./bounds.ts";
import { reserve } from "./evaluate.ts";
import { isPointwise } from "./mapped.ts";
import { indexedType } from "./node.ts";
import { mayMultiply, widestOfPattern } from "./template.ts";

export function evaluateIndexed(target: Type, key: Type): Type | undefined {
  if (isPoison(target) || isPoison(key)) return isPoison(target) ? target : key;
  const [owners, keys] = [membersOf(target), membersOf(key)];
  if (owners.some(isGeneric) || keys.some(mayMultiply)) return undefined;
  reserve(owners.length * keys.length);
  return union(owners.flatMap((owner) => keys.map((one) => partAt(owner, one) ?? afterBrokenBound([target, key]))));
}

function partAt(owner: Type, key: Type): Type | undefined {
  const value = key.kind === "literal" ? key.value : undefined;
  if (owner.kind === "tuple" && key === I64) return union(owner.elements);
  const named = typeof value === "string" ? partOf(owner, fieldSelector(value)) : undefined;
  const placed = typeof value === "bigint" ? partOf(owner, positionSelector(Number(value))) : undefined;
  return named ?? placed ?? partOf(owner, ANY_ENTRY);
}

export function boundOfIndexed(target: Type, key: Type): Type {
  const sole = soleMember(target);
  const mapped = sole?.kind === "computed" && sole.operation.operator === "mapped" ? sole.operation : undefined;
  if (mapped && isPointwise(mapped)) {
    const { source, each, value } = mapped;
    const isOwn = source && value === indexedType(each ?? source, mapped.key);
    return union([isOwn ? indexedType(source, key) : value, NONE]);
  }
  const widest = (owner: Type, one: Type): Type => {
    const part = partAt(owner, owner.kind === "tuple" && !isSubtype(one, I64) ? I64 : one);
    if (part || one.kind === "literal" || (owner.kind === "record" && owner.open)) return part ?? ANY;
    const fields = fieldsOf(owner)?.map(({ name }) => partOf(owner, fieldSelector(name)) ?? NEVER);
    return fields ? union(fields) : ANY;
  };
  const keys = apparentMembers(key).flatMap((one) =>
    membersOf((one.kind === "pattern" && widestOfPattern(one)) || one),
  );
  return union(apparentMembers(target).flatMap((owner) => keys.map((one) => widest(owner, one))));
}
