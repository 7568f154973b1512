import { BOOL, BYTE, F64, I64, literal, NEVER, STR, union, UNKNOWN } from "../constructors.ts";
import { intersect } from "../intersect.ts";
import { apparentMembers, membersOf, shapesIn, soleMember } from "../members.ts";
import { fieldsOf } from "../parts.ts";
import type { Type } from "../type.ts";
import { keysType } from "./node.ts";
import { mayMultiply } from "./template.ts";
import { isSubtype } from "../subtype.ts";

export const KEY_TYPES = union([I64, F64, STR, BOOL, BYTE]);

/** The keys that every member has. An open record has those that it names. */
export function evaluateKeys(operand: Type): Type | undefined {
  const members = membersOf(operand);
  if (!members.some(mayMultiply)) return sharedKeys(members, false);
  const sole = soleMember(operand);
  if (sole?.kind !== "computed" || sole.operation.operator !== "mapped") return undefined;
  const { each, source, keys } = sole.operation;
  return source ? each && keysType(source) : keys;
}

function sharedKeys(members: readonly Type[], ofSubtypes: boolean): Type {
  const [first = STR, ...others] = members.map((member) => keysOf(member, ofSubtypes));
  return others.reduce((shared, own) => intersect(shared, own), first);
}

/** With `ofSubtypes`, only the keys that any type which fits this one has too. */
function keysOf(member: Type, ofSubtypes: boolean): Type {
  switch (member.kind) {
    case "unknown":
      return member;
    case "list":
    case "array":
      return I64;
    case "dictionary":
      return ofSubtypes && member.view ? NEVER : member.key;
    case "tuple":
      return union(member.elements.map((_, index) => literal(BigInt(index))));
    case "intersection":
      return union(member.members.map((part) => keysOf(part, ofSubtypes)));
    default: {
      if (member.kind === "struct" && member.declaration.outline().incomplete) return UNKNOWN;
      const fields = (fieldsOf(member) ?? []).filter(({ optional }) => !optional || !ofSubtypes);
      return union(fields.map(({ name }) => literal(name)));
    }
  }
}

/** The keys that a value of `operand` has, whatever its type parameters turn out to be. */
export function certainKeys(operand: Type): Type {
  return sharedKeys(apparentMembers(operand), true);
}

// A parameter may turn out to be `never`, whose keys are `str`, so these two bounds of a waiting `keyof` enclose that.

export function fewestKeys(operand: Type): Type {
  const sole = soleMember(operand);
  const picked = sole?.kind === "computed" && sole.operation.operator === "mapped" ? sole.operation : undefined;
  const isPick = picked?.source && !picked.each && isSubtype(picked.keys, keysType(picked.source));
  return isPick ? picked.keys : intersect(certainKeys(operand), STR);
}

export function mostKeys(operand: Type): Type {
  return apparentMembers(operand).every((member) => shapesIn([member]).some(fieldsOf)) ? STR : KEY_TYPES;
}
