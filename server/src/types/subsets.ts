// Narrowing a union of hundreds of members, arm after arm, would rebuild it each time. A subset marks members of the
// original instead, so that taking one out, joining two and looking one up are all cheap.
import { freshId, NEVER, union } from "./constructors.ts";
import { membersOf, unfold } from "./members.ts";
import type { Subset, Type, UnionType } from "./type.ts";
import { LARGE_UNION, positionIn } from "./union-index.ts";

export function subsetOf(type: Type): Subset | undefined {
  return type.kind === "union" ? type.subset : undefined;
}

/** It always has more members than `LARGE_UNION`, and lists them only if someone asks. */
class SubsetUnion implements UnionType {
  readonly kind = "union";
  readonly flat = true;
  readonly id = freshId();
  readonly flags: number;
  private listed: readonly Type[] | undefined;

  constructor(
    readonly subset: Subset,
    private readonly all: readonly Type[],
  ) {
    this.flags = subset.whole.flags;
  }

  get members(): readonly Type[] {
    return (this.listed ??= marked(this.all, this.subset.marks));
  }
}

function marked(all: readonly Type[], marks: bigint): Type[] {
  const bits = marks.toString(2);
  const members: Type[] = [];
  for (let at = bits.lastIndexOf("1"); at >= 0; at = at > 0 ? bits.lastIndexOf("1", at - 1) : -1) {
    members.push(all[bits.length - 1 - at] ?? NEVER);
  }
  return members;
}

export function asSubset(type: Type): Subset {
  return subsetOf(type) ?? { whole: type, marks: (1n << BigInt(membersOf(type).length)) - 1n };
}

export function fromMarks(whole: Type, marks: bigint): Type {
  if (marks === asSubset(whole).marks) return whole;
  let beyondFew = marks;
  for (let count = 0; count < LARGE_UNION && beyondFew !== 0n; count++) beyondFew &= beyondFew - 1n;
  const all = membersOf(whole);
  return beyondFew === 0n ? union(marked(all, marks)) : new SubsetUnion({ whole, marks }, all);
}

/** Nothing, if one of them is no member of `whole`. */
function marksFor(whole: Type, members: readonly Type[]): bigint | undefined {
  let marks = 0n;
  for (const member of members) {
    const position = positionIn(whole, member);
    if (position === undefined) return undefined;
    marks |= 1n << BigInt(position);
  }
  return marks;
}

/** Where the members of `type` stand in `whole`; nothing, if one of them does not. */
export function marksWithin(whole: Type, type: Type): bigint | undefined {
  return type === whole || subsetOf(type)?.whole === whole ? asSubset(type).marks : marksFor(whole, membersOf(type));
}

/** Whether the marks alone show that `other` has every member of `type`. */
export function isMarkedIn(type: Type, other: Type): boolean {
  const own = subsetOf(type);
  if (!own || own.whole === other) return own !== undefined;
  const wider = subsetOf(other);
  return wider?.whole === own.whole && (own.marks & wider.marks) === own.marks;
}

/** Aliases would lose their names, and `true` and `false` theirs, so a union with those is rebuilt as usual. */
export function isLarge(type: Type): boolean {
  if (subsetOf(type)) return true;
  if (type.kind === "alias") return isLarge(unfold(type)?.[0] ?? NEVER);
  return (type.kind === "enum" || (type.kind === "union" && type.flat)) && membersOf(type).length > LARGE_UNION;
}

/** A large type without some of its members. */
export function without(type: Type, gone: readonly Type[]): Type {
  if (gone.length === 0) return type;
  const { whole, marks } = asSubset(type);
  return fromMarks(whole, marks & ~(marksFor(whole, gone) ?? 0n));
}

/** `mapMembers` for a large type, which gives a subset where the map only takes a few members out. */
export function mapLarge(type: Type, map: (member: Type) => Type): Type {
  const members = membersOf(type);
  const images = members.map(map);
  const changed = members.filter((member, at) => images[at] !== member);
  const onlyDrops = images.every((image, at) => image === NEVER || image === members[at]);
  return onlyDrops && changed.length * 2 <= members.length ? without(type, changed) : union(images);
}

/** The union of the types, if all their members are members of one large type. */
export function joinWithin(large: Type, types: readonly Type[]): Type | undefined {
  if (!isLarge(large)) return undefined;
  const { whole, marks: all } = asSubset(large);
  let marks = 0n;
  for (const type of types) {
    const own = marksWithin(whole, type);
    if (own === undefined) return undefined;
    marks |= own;
  }
  return marks === all ? large : fromMarks(whole, marks);
}
