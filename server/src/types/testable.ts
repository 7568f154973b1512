// A running program can see tags and look into values, but not the static type of a list, a dictionary, a function or
// a generic. Such a test is allowed only where the outer shape alone settles it.
import {
  ANY,
  dictionary,
  isPlain,
  list,
  named,
  NEVER,
  plainFunction,
  STR,
  typeParam,
  UNSOLVED,
  variant,
} from "./constructors.ts";
import { apparentMembers, boundOf, isGeneric, membersOf } from "./members.ts";
import { overlaps } from "./overlap.ts";
import { elementOf, entryOf, fieldOf, partOf, positionSelector } from "./parts.ts";
import { findInside } from "./search.ts";
import { mapLeaves, mapParts } from "./substitute.ts";
import { isSubtype } from "./subtype.ts";
import { HAS_POISON, MAX_DEPTH, type Type } from "./type.ts";
import { candidatesFor } from "./union-index.ts";
import { isWrapper } from "./wrappers.ts";

const SOME_TYPE = typeParam("T");

/** The part of `test` that cannot be decided for a value of `operand`, if there is one. */
export function untestablePart(operand: Type, test: Type): Type | undefined {
  if (isPlain(test)) return undefined;
  const seen = new Set<string>();
  const search = (value: Type | undefined, wanted: Type, depth: number): Type | undefined => {
    const key = `${value?.id} ${wanted.id}`;
    if (!value || seen.has(key)) return undefined;
    if (depth > MAX_DEPTH) return wanted;
    seen.add(key);
    for (const shape of membersOf(wanted).flatMap((one) => (one.kind === "intersection" ? one.members : [one]))) {
      if (shape.kind === "primitive" || shape.kind === "literal") continue;
      if (shape.kind === "pattern" && !shape.holes.some(isGeneric)) continue;
      for (const member of candidatesFor(value, outlineOf(shape))) {
        const hidden = hidesShapes(member) && hasOpenArguments(shape) && overlaps(member, outlineOf(shape));
        if (hidden) return shape;
        if (member.kind === "variable" || isSubtype(member, wanted)) continue;
        for (const actual of apparentMembers(member)) {
          if (actual !== member && !isGeneric(shape) && isSubtype(actual, wanted)) continue;
          const parts = partsToTest(actual, shape);
          const found = parts ? firstOf(parts, ([part, of]) => search(part, of, depth + 1)) : confusable(actual, shape);
          if (found) return found;
        }
      }
    }
    return undefined;
  };
  return search(operand, test, 0);
}

function firstOf<Item>(items: readonly Item[], find: (item: Item) => Type | undefined): Type | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

export function hidesShapes(member: Type): boolean {
  return apparentMembers(member).some(
    (one) => one === ANY || one.kind === "interface" || (one.kind === "record" && one.open),
  );
}

function hasOpenArguments(shape: Type): boolean {
  return (shape.kind === "struct" || shape.kind === "variant") && shape.args.includes(UNSOLVED);
}

/** For a test that looks inside the value: each part of the value with what it is tested against. */
function partsToTest(member: Type, shape: Type): (readonly [Type | undefined, Type])[] | undefined {
  const hidden = member === ANY ? ANY : undefined;
  if (shape.kind === "tuple") {
    const sameLength = member.kind !== "tuple" || member.elements.length === shape.elements.length;
    return sameLength ? shape.elements.map((of, index) => [partOf(member, positionSelector(index)) ?? hidden, of]) : [];
  }
  if (shape.kind === "record") {
    if (!overlaps(member, mapParts(shape, (part) => (membersOf(part).every(isPlain) ? part : ANY)) ?? shape)) return [];
    return shape.fields.map(({ name, type }) => [
      fieldOf(member, name)?.type ?? (hidesShapes(member) ? ANY : undefined),
      type,
    ]);
  }
  if (shape.kind === "array" || (shape.kind === "list" && shape.view))
    return [[elementOf(member) ?? hidden, shape.element]];
  if (shape.kind === "dictionary" && shape.view) {
    return [
      [entryOf(member)?.key ?? hidden, shape.key],
      [entryOf(member)?.value ?? hidden, shape.value],
    ];
  }
  return undefined;
}

/** `shape`, if `member` does not fit it and yet would look like it from outside. */
function confusable(member: Type, shape: Type): Type | undefined {
  if (shape.kind === "unknown" || shape.kind === "any") return undefined;
  if ((shape.kind === "struct" || shape.kind === "variant") && hidesShapes(member)) {
    const tagIsEnough = isCovariant(shape) && isSubtype(withArguments(shape, ANY), shape);
    if (tagIsEnough) return undefined;
  }
  return overlaps(member, outlineOf(shape)) ? shape : undefined;
}

/** Everything that looks like `shape` from outside. */
function outlineOf(shape: Type): Type {
  if (isGeneric(shape)) return membersOf(boundOf(shape)).every(isPlain) ? boundOf(shape) : ANY;
  if (shape.kind === "pattern") return STR;
  if (shape.kind === "list" && !shape.view) return list(UNSOLVED);
  if (shape.kind === "dictionary") return dictionary(UNSOLVED, UNSOLVED);
  if (shape.kind === "function") return plainFunction([], UNSOLVED);
  return withArguments(shape, UNSOLVED);
}

function withArguments(shape: Type, arg: Type): Type {
  if (shape.kind === "variant")
    return variant(
      shape.declaration,
      shape.name,
      shape.args.map(() => arg),
    );
  return shape.kind === "struct"
    ? named(
        shape.declaration,
        shape.args.map(() => arg),
      )
    : shape;
}

function isCovariant(shape: Type): boolean {
  return isSubtype(withArguments(shape, SOME_TYPE), withArguments(shape, ANY));
}

/** What a generic's bare name tests for: any arguments where they are covariant, else those the operand has. */
export function bareGeneric(open: Type): Type {
  const filled = (arg: Type): Type => mapLeaves(open, HAS_POISON, () => arg);
  return isSubtype(filled(SOME_TYPE), filled(ANY)) ? filled(ANY) : open;
}

/** What stays true of a value that passed `test`, whatever is later stored into the lists and dictionaries in it. */
export function withoutElementClaims(test: Type, seen = new Set<Type>()): Type {
  if (test.kind === "list") return test.view ? list(ANY, true) : test;
  if (test.kind === "dictionary") return test.view ? dictionary(ANY, ANY, true) : test;
  if (test.kind === "function" || test.kind === "pattern" || isPlain(test)) return test;
  const isGenericData =
    (test.kind === "struct" || test.kind === "variant" || test.kind === "enum") &&
    test.args.some((arg) => arg !== ANY && arg !== NEVER);
  if (isGenericData && !isWrapper(test.declaration) && findInside(test, (part) => "view" in part && part.view))
    return ANY;
  if (test.kind !== "alias" && test.kind !== "viewOf" && test.kind !== "computed")
    return mapParts(test, (part) => withoutElementClaims(part, seen)) ?? test;
  if (seen.has(test) || seen.size > MAX_DEPTH) return test;
  const members = membersOf(test);
  const inner = new Set(seen).add(test);
  return members.every((member) => withoutElementClaims(member, inner) === member) ? test : ANY;
}
