// Finds the members of a large union that can matter to a comparison, so that a `match` over thousands of members
// does not cost the square of their number.
import { membersOf, soleMember } from "./members.ts";
import { fieldOf } from "./parts.ts";
import { scopedCache } from "./scoped-cache.ts";
import type { Type } from "./type.ts";

export const LARGE_UNION = 12;

/** Members with different tags have no value in common. One without a tag may overlap any other. */
type Tag = Type | string | undefined;

interface Index {
  readonly tagOf: (member: Type) => Tag;
  readonly tagged: ReadonlyMap<Tag, readonly Type[]>;
  readonly order: ReadonlyMap<Type, number>;
}

const indexes = scopedCache<readonly Type[], Index>();

function ownTag(member: Type | undefined): Tag {
  if (member?.kind === "literal") return member;
  return member?.kind === "variant" ? `${member.declaration.id}.${member.name}` : undefined;
}

function fieldTag(member: Type, name: string): Tag {
  const field = fieldOf(member, name);
  return field && !field.optional ? ownTag(soleMember(field.type)) : undefined;
}

function indexOf(members: readonly Type[]): Index {
  const known = indexes().get(members);
  if (known) return known;
  const records = members.filter((member) => member.kind === "record");
  const variety = (name: string): number => new Set(records.slice(0, 50).map((one) => fieldTag(one, name))).size;
  const [tagField] = (records[0]?.fields ?? []).map(({ name }) => name).sort((a, b) => variety(b) - variety(a));
  const tagOf = (member: Type): Tag => {
    if (tagField !== undefined && records.length * 2 > members.length) return fieldTag(member, tagField);
    return member.kind === "struct" ? `${member.declaration.id}` : ownTag(member);
  };
  const tagged = new Map<Tag, Type[]>();
  for (const member of members) {
    const group = tagged.get(tagOf(member));
    if (group) group.push(member);
    else tagged.set(tagOf(member), [member]);
  }
  const index = { tagOf, tagged, order: new Map(members.map((member, position) => [member, position])) };
  indexes().set(members, index);
  return index;
}

export function hasMember(type: Type, member: Type): boolean {
  if (type.kind === "union" && type.subset) {
    const position = positionIn(type.subset.whole, member);
    return position !== undefined && ((type.subset.marks >> BigInt(position)) & 1n) === 1n;
  }
  const members = membersOf(type);
  return members.length <= LARGE_UNION ? members.includes(member) : indexOf(members).order.has(member);
}

export function positionIn(type: Type, member: Type): number | undefined {
  return indexOf(membersOf(type)).order.get(member);
}

/** The members of `type` that may overlap `other`, in order, and perhaps more. */
export function candidatesFor(type: Type, other: Type): readonly Type[] {
  if (type.kind === "union" && type.subset) {
    return candidatesFor(type.subset.whole, other).filter((one) => hasMember(type, one));
  }
  const members = membersOf(type);
  if (members.length <= LARGE_UNION) return members;
  const { tagOf, tagged, order } = indexOf(members);
  const tags = new Set(membersOf(other).map(tagOf));
  if (tags.has(undefined)) return members;
  const candidates = [undefined, ...tags].flatMap((tag) => tagged.get(tag) ?? []);
  return candidates.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
}
