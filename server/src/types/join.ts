import { ANY, BOOL, named, NEVER, union } from "./constructors.ts";
import { filterMembers, mapMembers, membersOf } from "./members.ts";
import { isMarkedIn } from "./subsets.ts";
import { isSubtype } from "./subtype.ts";
import type { Type } from "./type.ts";
import { hasMember } from "./union-index.ts";

/** Looking for members that others contain is quadratic, so a larger union keeps them. */
const MAX_REDUCED = 16;
const SIMPLE = new Set(["primitive", "literal", "variable"]);

/** The union of the types of several branches, without the members that another one contains. */
export function join(types: readonly Type[]): Type {
  const all = union(types);
  if (all.kind !== "union") return all;
  const shapes = membersOf(all).filter(({ kind }) => !SIMPLE.has(kind));
  if (shapes.length < 2 || shapes.length > MAX_REDUCED) return all;
  const kept = new Set(shapes);
  for (const shape of shapes.toReversed()) {
    if (shapes.some((other) => other !== shape && kept.has(other) && isSubtype(shape, other))) kept.delete(shape);
  }
  return kept.size === shapes.length
    ? all
    : filterMembers(all, (member) => SIMPLE.has(member.kind) || kept.has(member));
}

/** `narrowed`, with its members in the order of `declared` and under its names. It is `declared` if nothing is gone. */
export function inTermsOf(declared: Type, narrowed: Type): Type {
  if (
    narrowed === declared ||
    narrowed.kind !== "union" ||
    membersOf(declared).length > 8 * narrowed.members.length + 64
  )
    return narrowed;
  const refined = membersOf(narrowed).filter((member) => !hasMember(declared, member));
  const isWhole = (member: Type): boolean =>
    hasMember(narrowed, member) || (refined.length > 0 && member.kind !== "variable" && isSubtype(member, narrowed));
  const kept = filterMembers(declared, isWhole);
  return refined.length === 0 ? kept : join([kept, ...refined]);
}

/** Literals become their primitives, unless `declared` names them: a literal type appears only where it is asked for. */
export function widenLiterals(type: Type, declared: Type = NEVER): Type {
  if (type.kind !== "literal" && (type.kind !== "union" || isMarkedIn(type, declared))) return type;
  const isNamed = (member: Type & { kind: "literal" }): boolean =>
    hasMember(declared, member) && !(member.base === BOOL && isSubtype(BOOL, declared));
  return mapMembers(type, (member) => (member.kind === "literal" && !isNamed(member) ? member.base : member));
}

/** Variants become their enums, as far as `declared` allows. */
export function widenVariants(type: Type, declared: Type): Type {
  return mapMembers(type, (member) => {
    if (member.kind !== "variant") return member;
    const siblings = filterMembers(declared, (one) => one.kind === "variant" && one.declaration === member.declaration);
    const whole = membersOf(siblings).length >= member.declaration.outline().variants.size;
    if (whole && hasMember(siblings, member)) return siblings;
    return member.args.length === 0 && hasMember(declared, ANY) ? named(member.declaration) : member;
  });
}
