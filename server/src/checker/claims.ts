// What a bare generic name means in `-> x is Box`. It never asks how the name is defined, so that a type may hold a claim
// about itself.
import { ANY, union, UNSOLVED } from "../types/constructors.ts";
import { intersect } from "../types/intersect.ts";
import { isNever, membersOf } from "../types/members.ts";
import { isSolved, mapLeaves } from "../types/substitute.ts";
import { hidesShapes } from "../types/testable.ts";
import { HAS_POISON, type Type } from "../types/type.ts";

/** Each open argument of `claimed` is the one that the parameter has, or else `any`. */
export function withArgumentsOf(declared: Type | undefined, claimed: Type): Type {
  if (isSolved(claimed)) return claimed;
  if (claimed.kind === "union") return union(claimed.members.map((member) => withArgumentsOf(declared, member)));
  const known = declared && ("declaration" in claimed ? instancesIn(declared, claimed) : intersect(declared, claimed));
  return mapLeaves(known && !isNever(known) ? known : claimed, HAS_POISON, (leaf) => (leaf === UNSOLVED ? ANY : leaf));
}

function instancesIn(declared: Type, bare: Type & { readonly declaration: unknown }): Type {
  const isInstance = (member: Type): boolean =>
    "declaration" in member &&
    member.declaration === bare.declaration &&
    (bare.kind !== "variant" || (member.kind === "variant" && member.name === bare.name));
  if (isInstance(declared)) return declared;
  const instancesOf = (member: Type): Type[] => {
    if (isInstance(member)) return [member];
    if (member.kind === "param") return [instancesIn(member.bound(), bare)];
    return hidesShapes(member) || member.kind === "intersection" || member.kind === "computed" ? [bare] : [];
  };
  return union(membersOf(declared).flatMap(instancesOf));
}
