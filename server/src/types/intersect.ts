import {
  ANY,
  array,
  dictionary,
  intersection,
  isPlain,
  list,
  NEVER,
  record,
  tuple,
  union,
  UNSOLVED,
  variant,
} from "./constructors.ts";
import { boundOf, isGeneric, isOpaque, isPoison, mapMembers, membersOf, shapesIn } from "./members.ts";
import { overlaps } from "./overlap.ts";
import { elementOf, entryOf, fieldOf, fieldsOf } from "./parts.ts";
import { scopedCache, scopedValue } from "./scoped-cache.ts";
import { subsetOf } from "./subsets.ts";
import { isSolved, mapParts } from "./substitute.ts";
import { isSubtype } from "./subtype.ts";
import { HAS_ALIAS, HAS_PARAM, HAS_VARIABLE } from "./type.ts";
import type { Field, IntersectionType, RecordType, Type } from "./type.ts";
import { candidatesFor, LARGE_UNION } from "./union-index.ts";
import { isWrapper } from "./wrappers.ts";

const simplified = scopedCache<Type, readonly Type[] | undefined>();
const beingSimplified = scopedValue(() => new Set<Type>());

/** Meanwhile that intersection stands for itself, so what is learnt about its members is not to be kept. */
export function isSimplifying(): boolean {
  return beingSimplified().size > 0;
}

/**
 * An intersection is simplified in the middle of comparisons, and an alias in it may lead back to it. So then only the
 * outer shapes are looked at, and the result rests on no assumption of the comparison around it.
 */
function mayRecur(a: Type, b: Type): boolean {
  return ((a.flags | b.flags) & HAS_ALIAS) !== 0 && isSimplifying();
}

/** The open arguments of a bare generic test fit anything, but must give way to those that are known. */
function isWithin(a: Type, b: Type): boolean {
  return a === b || (!mayRecur(a, b) && (isSolved(a) || !isSolved(b) || b === ANY) && isSubtype(a, b));
}

function mayMeet(a: Type, b: Type): boolean {
  if (!mayRecur(a, b) || isPlain(a) || isPlain(b)) return overlaps(a, b);
  const tagsAgree = (fieldsOf(a) ?? []).every(({ name, type, optional }) => {
    const other = fieldOf(b, name);
    const areTags =
      other && !(optional && other.optional) && [type, other.type].every((one) => membersOf(one).every(isPlain));
    return !areTags || overlaps(type, other.type);
  });
  return tagsAgree && overlaps(withoutAliases(a), withoutAliases(b));
}

function withoutAliases(type: Type): Type {
  if (!(type.flags & HAS_ALIAS)) return type;
  return type.kind === "alias" || type.kind === "computed" ? UNSOLVED : (mapParts(type, withoutAliases) ?? type);
}

/** The values that belong to both types, in the order and with the names of `a` where that is possible. */
export function intersect(a: Type, b: Type): Type {
  if (a === b || isPoison(a)) return a;
  if (isPoison(b)) return b;
  const common = (member: Type): Type => {
    if (member.kind === "any") return b;
    // The arguments that a bare generic test leaves open are those of the bound.
    const known = isGeneric(member) && !isSolved(b) ? intersect(boundOf(member), b) : b;
    if (known !== b && isSolved(known)) return intersect(member, known);
    const others = candidatesFor(b, member);
    if (isGeneric(member) ? isWithin(member, b) : others.some((other) => isWithin(member, other))) return member;
    const parts = others.map((other) => intersectMembers(member, withElementsOf(member, other)));
    const isAll = others.length === membersOf(b).length && parts.every((part, index) => part === others[index]);
    return isAll ? b : union(parts);
  };
  const candidates = candidatesFor(a, b);
  const size = membersOf(subsetOf(a)?.whole ?? a).length;
  const fewOfMany = size > LARGE_UNION && candidates.length * 4 < size;
  return fewOfMany ? union(candidates.map(common)) : mapMembers(a, common);
}

/** What an intersection comes to; nothing if it cannot be said more simply, as for `T & str`. */
export function simplifyIntersection(type: IntersectionType): readonly Type[] | undefined {
  if (simplified().has(type) || beingSimplified().has(type)) return simplified().get(type);
  beingSimplified().add(type);
  try {
    const result = type.members.reduce((left, right) => intersect(left, right));
    const parts = result === type ? undefined : [result];
    if (!(type.flags & HAS_VARIABLE)) simplified().set(type, parts);
    return parts;
  } finally {
    beingSimplified().delete(type);
  }
}

/** A view of bare generics takes their arguments from the elements that are known, since it stays beside them. */
function withElementsOf(member: Type, test: Type): Type {
  if (isSolved(test) || !("view" in test && test.view)) return test;
  const [element, entry] = [elementOf(member), entryOf(member)];
  if (test.kind === "list") return element ? list(intersect(element, test.element), true) : test;
  return entry ? dictionary(test.key, intersect(entry.value, test.value), true) : test;
}

function intersectMembers(a: Type, b: Type): Type {
  if (isWithin(a, b)) return a;
  if (isWithin(b, a)) return b;
  if (!mayMeet(a, b)) return NEVER;
  const parts = [...shapesIn([a, b])];
  // A merged part may now merge with another, so the search starts again after each.
  for (let later = 1; later < parts.length; later++) {
    const merges = parts.slice(0, later).map((earlier) => mergeShapes(earlier, parts[later] ?? earlier));
    const index = merges.findIndex(Boolean);
    if (index < 0) continue;
    parts[index] = merges[index] ?? NEVER;
    parts.splice(later, 1);
    later = 0;
  }
  const result = intersection(parts);
  if (result.kind === "intersection" && !simplified().has(result)) simplified().set(result, undefined);
  return result;
}

/** Parts that may be recursive wait until they are looked at, unless open arguments would be left in them. */
function both(a: Type, b: Type): Type {
  return (a.flags | b.flags) & HAS_ALIAS && (isSolved(b) || isSimplifying()) ? intersection([a, b]) : intersect(a, b);
}

/** Two overlapping members as one, where a single member can say it. */
function mergeShapes(a: Type, b: Type): Type | undefined {
  const pairwise = (as: readonly Type[], bs: readonly Type[]): Type[] => as.map((one, at) => both(one, bs[at] ?? one));
  // Lists are invariant: two of different types are never the same list.
  const distinct = (a.flags | b.flags) & HAS_PARAM || mayRecur(a, b) ? undefined : NEVER;
  if (!isOpaque(a) && isWithin(a, b)) return a;
  if (!isOpaque(b) && isWithin(b, a)) return b;
  if (!mayMeet(a, b)) return NEVER;
  if (a.kind === "tuple" && b.kind === "tuple") return tuple(pairwise(a.elements, b.elements));
  if (a.kind === "record" && b.kind === "record") return mergeRecords(a, b);
  if (a.kind === "list" && b.kind === "array") return mergeShapes(b, a);
  if (a.kind === "array" && (b.kind === "array" || b.kind === "list"))
    return array(both(a.element, b.element), a.length);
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
