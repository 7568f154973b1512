import { array, dictionary, intersection, list, NEVER, record, tuple, union, variant } from "./constructors.ts";
import { isPoison, mapMembers, membersOf } from "./members.ts";
import { overlaps } from "./overlap.ts";
import { fieldOf } from "./parts.ts";
import { scopedCache } from "./scoped-cache.ts";
import { isSubtype } from "./subtype.ts";
import {
  HAS_ALIAS,
  HAS_PARAM,
  HAS_VARIABLE,
  type Field,
  type IntersectionType,
  type RecordType,
  type Type,
} from "./type.ts";
import { candidatesFor, LARGE_UNION } from "./union-index.ts";
import { isWrapper } from "./wrappers.ts";

/** The values that belong to both types, in the order and with the names of `a` where that is possible. */
export function intersect(a: Type, b: Type): Type {
  if (a === b || isPoison(a)) return a;
  if (isPoison(b)) return b;
  const common = (member: Type): Type => {
    if (member.kind === "any") return b;
    const others = candidatesFor(b, member);
    if (others.some((other) => isSubtype(member, other))) return member;
    const parts = others.map((other) => intersectMembers(member, other));
    return others.length === membersOf(b).length && parts.every((part, index) => part === others[index])
      ? b
      : union(parts);
  };
  const candidates = candidatesFor(a, b);
  const fewOfMany = membersOf(a).length > LARGE_UNION && candidates.length * 4 < membersOf(a).length;
  return fewOfMany ? union(candidates.map(common)) : mapMembers(a, common);
}

const simplified = scopedCache<Type, readonly Type[] | undefined>();

/** What an intersection comes to; nothing if it cannot be said more simply, as for `T & str`. */
export function simplifyIntersection(type: IntersectionType): readonly Type[] | undefined {
  if (simplified().has(type)) return simplified().get(type);
  // A recursive alias can bring the same intersection up again while it is being simplified.
  simplified().set(type, undefined);
  const result = type.members.reduce((left, right) => intersect(left, right));
  const parts = result === type ? undefined : [result];
  if (type.flags & HAS_VARIABLE) simplified().delete(type);
  else simplified().set(type, parts);
  return parts;
}

function intersectMembers(a: Type, b: Type): Type {
  if (isSubtype(a, b)) return a;
  if (isSubtype(b, a)) return b;
  if (!overlaps(a, b)) return NEVER;
  const parts = [a, b].flatMap((one) => (one.kind === "intersection" ? one.members : [one]));
  const merged: Type[] = [];
  for (const part of parts) {
    const index = merged.findIndex((earlier) => mergeShapes(earlier, part));
    const earlier = merged[index];
    if (earlier) merged[index] = mergeShapes(earlier, part) ?? earlier;
    else merged.push(part);
  }
  const result = intersection(merged);
  if (result.kind === "intersection" && !simplified().has(result)) simplified().set(result, undefined);
  return result;
}

/** Parts that may be recursive wait until they are looked at. */
function both(a: Type, b: Type): Type {
  return (a.flags | b.flags) & HAS_ALIAS ? intersection([a, b]) : intersect(a, b);
}

/** Two overlapping members as one, where a single member can say it. */
function mergeShapes(a: Type, b: Type): Type | undefined {
  const pairwise = (as: readonly Type[], bs: readonly Type[]): Type[] =>
    as.map((one, index) => both(one, bs[index] ?? one));
  // Lists are invariant: two of different types are never the same list.
  const distinct = (a.flags | b.flags) & HAS_PARAM ? undefined : NEVER;
  if (a.kind !== "param" && isSubtype(a, b)) return a;
  if (b.kind !== "param" && isSubtype(b, a)) return b;
  if (a.kind === "tuple" && b.kind === "tuple") return tuple(pairwise(a.elements, b.elements));
  if (a.kind === "record" && b.kind === "record") return mergeRecords(a, b);
  if (a.kind === "array" && (b.kind === "array" || b.kind === "list"))
    return array(both(a.element, b.element), a.length);
  if (a.kind === "list" && b.kind === "array") return mergeShapes(b, a);
  if (a.kind === "list" && b.kind === "list" && a.view === b.view)
    return a.view ? list(both(a.element, b.element), true) : distinct;
  if (a.kind === "dictionary" && b.kind === "dictionary" && a.view === b.view) {
    return a.view ? dictionary(both(a.key, b.key), both(a.value, b.value), true) : distinct;
  }
  if (a.kind === "variant" && b.kind === "variant" && isWrapper(a.declaration)) {
    return variant(a.declaration, a.name, pairwise(a.args, b.args));
  }
  return undefined;
}

function mergeRecords(a: RecordType, b: RecordType): Type {
  const merge = (field: Field, other: RecordType): Field[] => {
    const same = fieldOf(other, field.name);
    if (!same) return other.open ? [field] : [];
    return [{ name: field.name, type: both(field.type, same.type), optional: field.optional && same.optional }];
  };
  const onlyInB = b.fields.filter(({ name }) => !fieldOf(a, name));
  return record(
    [...a.fields.flatMap((field) => merge(field, b)), ...onlyInB.flatMap((field) => merge(field, a))],
    a.open && b.open,
  );
}
