// In a large tagged union each member has a tag of its own. The union of the tags then lines up with it, member for
// member, so a subset of one is a subset of the other, and narrowing goes from tag to owner without a walk.
import { isSingle, NEVER, union } from "./constructors.ts";
import { isGeneric, membersOf } from "./members.ts";
import { partOf, type Selector } from "./parts.ts";
import { scopedCache } from "./scoped-cache.ts";
import { asSubset, fromMarks, isLarge, marksWithin, subsetOf } from "./subsets.ts";
import { HAS_VARIABLE, type Type } from "./type.ts";

export interface Column {
  /** The part of each member of the whole union, in order. */
  readonly parts: Type;
  /** No two of them have a value in common. */
  readonly areTags: boolean;
}

const columns = scopedCache<string, Column | undefined>();

/** Nothing, unless `type` is large and each member has a part that is a single type, different from the others'. */
export function columnOf(type: Type, selector: Selector): Column | undefined {
  if (isSingle(type) || type.flags & HAS_VARIABLE || !isLarge(type)) return undefined;
  const whole = subsetOf(type)?.whole ?? type;
  const key = `${whole.id} ${selector.id}`;
  if (!columns().has(key)) columns().set(key, lineUp(membersOf(whole), selector));
  return columns().get(key);
}

function lineUp(members: readonly Type[], selector: Selector): Column | undefined {
  const parts: Type[] = [];
  for (const member of members) {
    const part = isGeneric(member) ? NEVER : (partOf(member, selector) ?? NEVER);
    if (!isSingle(part) || isGeneric(part)) return undefined;
    parts.push(part);
  }
  const all = union(parts);
  const isTag = (part: Type): boolean => part.kind === "literal" || (part.kind === "variant" && part.args.length === 0);
  return isLarge(all) && membersOf(all).length === parts.length
    ? { parts: all, areTags: parts.every(isTag) }
    : undefined;
}

/** The parts of the members that `owners` has left. */
export function partsIn({ parts }: Column, owners: Type): Type {
  const subset = subsetOf(owners);
  return subset ? fromMarks(parts, subset.marks) : parts;
}

/** The members of `owners` whose part is in `kept`; nothing if that has other members than the column's. */
export function ownersIn({ parts }: Column, owners: Type, kept: Type): Type | undefined {
  const wanted = marksWithin(parts, kept);
  if (wanted === undefined) return undefined;
  const { whole, marks } = asSubset(owners);
  return (marks & wanted) === marks ? owners : fromMarks(whole, marks & wanted);
}
