// Narrowing a union of hundreds of members, arm after arm, would rebuild it each time. A subset marks members of the
// original instead, so that taking one out, joining two and looking one up are all cheap.
import { freshId, NEVER, union } from "./constructors.ts";
import { membersOf, unfold } from "./members.ts";
import { isSubtype } from "./subtype.ts";
import type { Type } from "./type.ts";
import { LARGE_UNION, positionIn } from "./union-index.ts";

export function wholeOf(type: Type): Type {
  return (type.kind === "union" && type.subset?.whole) || type;
}

function marksOf(type: Type): Uint8Array {
  return type.kind === "union" && type.subset
    ? type.subset.marks.slice()
    : new Uint8Array(membersOf(type).length).fill(1);
}

function subset(whole: Type, marks: Uint8Array): Type {
  const all = membersOf(whole);
  const members = all.filter((_, position) => marks[position] === 1);
  if (members.length === all.length) return whole;
  if (members.length <= LARGE_UNION) return union(members);
  return { kind: "union", members, flat: true, subset: { whole, marks }, id: freshId(), flags: whole.flags };
}

/** Aliases would lose their names, and `true` and `false` theirs, so a union with those is rebuilt as usual. */
export function isLarge(type: Type): boolean {
  const flat =
    type.kind === "enum" ||
    (type.kind === "union" && type.flat) ||
    (type.kind === "alias" && isLarge(unfold(type)?.[0] ?? NEVER));
  return flat && membersOf(type).length > LARGE_UNION;
}

/** A large type without some of its members. */
export function without(type: Type, gone: readonly Type[]): Type {
  if (gone.length === 0) return type;
  const marks = marksOf(type);
  for (const member of gone) marks[positionIn(wholeOf(type), member) ?? -1] = 0;
  return subset(wholeOf(type), marks);
}

/** The union of the types, if all their members are members of one large type. */
export function joinWithin(large: Type, types: readonly Type[]): Type | undefined {
  if (!isLarge(large)) return undefined;
  const whole = wholeOf(large);
  const marks = new Uint8Array(membersOf(whole).length);
  for (const type of types) {
    if (type === whole) return whole;
    const own = type.kind === "union" && type.subset?.whole === whole ? type.subset.marks : undefined;
    if (own) for (let position = 0; position < marks.length; position++) marks[position] ||= own[position] ?? 0;
    for (const member of own ? [] : membersOf(type)) {
      const position = positionIn(whole, member);
      if (position === undefined) return undefined;
      marks[position] = 1;
    }
  }
  const joined = subset(whole, marks);
  return membersOf(joined).length === membersOf(large).length && isSubtype(large, joined) ? large : joined;
}
