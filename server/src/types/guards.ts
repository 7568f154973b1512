import { ANY, FALSE, intersection, list, NEVER, record, union } from "./constructors.ts";
import { intersect } from "./intersect.ts";
import { boundOf, isGeneric, isNever, isPoison, mapMembers, membersOf } from "./members.ts";
import { overlaps } from "./overlap.ts";
import { elementOf, fieldOf, fieldsOf, mapPart, partOf, withField } from "./parts.ts";
import { selectorsOf } from "./split.ts";
import { isLarge, mapLarge, without } from "./subsets.ts";
import { isSubtype } from "./subtype.ts";
import { HAS_VARIABLE, type Type } from "./type.ts";
import { candidatesFor } from "./union-index.ts";
import { NONE } from "./wrappers.ts";

/** What a test says about a place. */
export type Guard =
  /** `oneWay` means that a false result says nothing. */
  | { readonly kind: "is"; readonly type: Type; readonly oneWay?: boolean }
  | { readonly kind: "elements"; readonly type: Type; readonly oneWay: boolean }
  | { readonly kind: "truthy" }
  | { readonly kind: "function" }
  | { readonly kind: "hasField"; readonly name: string }
  | { readonly kind: "length"; readonly length: number };

/** Recursive types could be refined for ever. */
const MAX_REFINEMENT = 3;
const FALSY = union([FALSE, NONE]);

/** What is left of `type` when the test came out as `outcome`. */
export function narrow(type: Type, guard: Guard, outcome: boolean): Type {
  // Poison stays poison, or the mistake behind it would be reported again as `never`.
  if (isPoison(type)) return type;
  if ("oneWay" in guard && guard.oneWay && !outcome) return type;
  if (guard.kind === "is" && isPoison(guard.type)) return guard.type;
  if (guard.kind === "is" && outcome && !(type.flags & HAS_VARIABLE)) return intersect(type, guard.type);
  if (guard.kind === "is" && !outcome && isLarge(type)) {
    const touched = candidatesFor(type, guard.type).filter((member) => narrowMember(member, guard, false) !== member);
    if (touched.every((member) => isSubtype(member, guard.type))) return without(type, touched);
  }
  return (isLarge(type) ? mapLarge : mapMembers)(type, (member) => narrowMember(member, guard, outcome));
}

export function exclude(type: Type, excluded: Type): Type {
  return narrow(type, { kind: "is", type: excluded }, false);
}

function narrowMember(member: Type, guard: Guard, outcome: boolean): Type {
  // A test is no demand on a type that is still being inferred.
  if (member.kind === "variable") return outcome && guard.kind === "is" ? guard.type : member;
  if (guard.kind === "is" && outcome) return intersect(member, guard.type);
  if (guard.kind === "is" && isSubtype(member, guard.type)) return NEVER;
  if (isGeneric(member)) {
    const bound = boundOf(member);
    const narrowed = narrow(bound, guard, outcome);
    return narrowed === bound ? member : intersect(member, narrowed);
  }
  const keepIf = (possible: boolean): Type => (possible ? member : NEVER);
  switch (guard.kind) {
    case "is":
      return withoutShape(member, guard.type);
    case "truthy":
      return keepIf(outcome ? !isSubtype(member, FALSY) : overlaps(member, FALSY));
    case "function":
      return keepIf(member === ANY || isEmptyInterface(member) || isFunction(member) === outcome);
    case "hasField":
      return byField(member, guard.name, outcome);
    case "length": {
      const length = lengthOf(member);
      return keepIf(length === undefined || (length === guard.length) === outcome);
    }
    case "elements": {
      const view = list(guard.type, true);
      return outcome ? intersect(member, view) : keepIf(!elementOf(member) || !isSubtype(member, view));
    }
  }
}

const isEmptyInterface = (member: Type): boolean =>
  member.kind === "interface" && member.declaration.methodNames().length === 0;

function isFunction(member: Type): boolean {
  return member.kind === "function" || (member.kind === "intersection" && member.members.some(isFunction));
}

function lengthOf(member: Type): number | undefined {
  return member.kind === "tuple" ? member.elements.length : member.kind === "array" ? member.length : undefined;
}

function byField(member: Type, name: string, present: boolean): Type {
  if (member.kind === "record")
    return present ? withField(member, name) : fieldOf(member, name)?.optional === false ? NEVER : member;
  if (member.kind === "intersection") return intersection(member.members.map((part) => byField(part, name, present)));
  if (member.kind === "struct" && !member.declaration.outline().incomplete) {
    return (fieldOf(member, name) !== undefined) === present ? member : NEVER;
  }
  const hides = member === ANY || member.kind === "interface";
  return hides && present ? intersect(member, record([{ name, type: ANY, optional: false }], true)) : member;
}

/** When a test takes all of a record, tuple or variant but for one part, that part is what failed. */
function withoutShape(member: Type, excluded: Type, depth = 0): Type {
  if (depth > MAX_REFINEMENT) return member;
  if (!fieldsOf(member) && member.kind !== "tuple" && member.kind !== "variant") return member;
  let rest = member;
  for (const shape of candidatesFor(excluded, member)) {
    rest = mapMembers(rest, (one) => {
      for (const selector of overlaps(one, shape) ? selectorsOf(one) : []) {
        const [part, tested] = [partOf(one, selector), partOf(shape, selector)];
        const optional =
          selector.kind === "field" &&
          (fieldOf(one, selector.name)?.optional || fieldOf(shape, selector.name)?.optional);
        if (!part || !tested || optional || membersOf(part).length < 2) continue;
        if (
          !isSubtype(
            mapPart(one, selector, () => intersect(part, tested)),
            shape,
          )
        )
          continue;
        const remainder = mapMembers(part, (inner) =>
          isSubtype(inner, tested) ? NEVER : withoutShape(inner, tested, depth + 1),
        );
        return isNever(remainder) ? NEVER : mapPart(one, selector, () => remainder);
      }
      return one;
    });
  }
  return rest;
}
