import { isSingle } from "./constructors.ts";
import { membersOf } from "./members.ts";
import { overlaps } from "./overlap.ts";
import { elementOf, entryOf, fieldsOf, payloadOf } from "./parts.ts";
import { HAS_VARIABLE, MAX_DEPTH, type Type } from "./type.ts";

const MAX_EMPTY_DEPTH = 4;

/** A member of `type`, or of anything that its values hold, that is `wanted`. */
export function findInside(type: Type, wanted: (member: Type) => boolean): Type | undefined {
  if (type.kind === "primitive" || type.kind === "literal") return wanted(type) ? type : undefined;
  const seen = new Set<Type>();
  const depths = new Map<Type, number>([[type, 0]]);
  for (const [next, depth] of depths) {
    for (const member of membersOf(next)) {
      if (wanted(member)) return member;
      // A generic can go on making new instances of itself, and they hold nothing of a new kind.
      if (seen.has(member) || depth > MAX_DEPTH || seen.size > 10_000) continue;
      seen.add(member);
      for (const part of heldBy(member)) if (!depths.has(part)) depths.set(part, depth + 1);
    }
  }
  return undefined;
}

function heldBy(member: Type): readonly Type[] {
  if (member.kind === "tuple") return member.elements;
  if (member.kind === "variant") return payloadOf(member);
  if (member.kind === "intersection") return member.members;
  const held = elementOf(member) ?? entryOf(member)?.value;
  return held ? [held] : (fieldsOf(member) ?? []).map((field) => field.type);
}

/** Whether it needs a part of which there is no value, as `(never, i64)` does. */
export function isUninhabited(member: Type, outer: readonly Type[] = []): boolean {
  if (outer.includes(member) || outer.length > MAX_EMPTY_DEPTH || member.flags & HAS_VARIABLE) return false;
  const isEmpty = (part: Type): boolean => membersOf(part).every((one) => isUninhabited(one, [...outer, member]));
  if (member.kind === "intersection") {
    const parts = member.members.filter(isSingle);
    return parts.some((part, index) => isEmpty(part) || parts.slice(0, index).some((other) => !overlaps(part, other)));
  }
  if (member.kind === "array") return member.length > 0 && isEmpty(member.element);
  if (member.kind === "tuple" || member.kind === "variant") return [...new Set(heldBy(member))].some(isEmpty);
  return (fieldsOf(member) ?? []).some(({ type, optional }) => !optional && isEmpty(type));
}
