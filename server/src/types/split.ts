import { intersection } from "./constructors.ts";
import { membersOf, shapesIn } from "./members.ts";
import {
  fieldOf,
  fieldSelector,
  mapPart,
  partOf,
  positionSelector,
  withField,
  withoutField,
  type Selector,
} from "./parts.ts";
import { isSubtype } from "./subtype.ts";
import type { Type } from "./type.ts";
import { overlaps } from "./overlap.ts";

const MAX_CASES = 64;
const MAX_NESTING = 3;

/**
 * The same values as `member`, as several types that differ in one part: the first part on which the `rivals` that
 * could take some of those values do not all take the whole. Nothing, if there is no such part.
 */
export function splitByPart(member: Type, rivals: readonly Type[], nesting = 0): readonly Type[] | undefined {
  if (member.kind === "intersection") {
    for (const [index, part] of member.members.entries()) {
      const cases = splitByPart(
        part,
        shapesIn(rivals).filter(({ kind }) => kind === part.kind),
        nesting,
      );
      if (cases) return cases.map((one) => intersection(member.members.with(index, one)));
    }
    return undefined;
  }
  const relevant = rivals.filter((rival) => overlaps(member, rival));
  if (nesting > MAX_NESTING || (nesting === 0 && relevant.length < 2)) return undefined;
  for (const selector of selectorsOf(member)) {
    const part = partOf(member, selector);
    if (!part) continue;
    if (member.kind === "record" && selector.kind === "field" && fieldOf(member, selector.name)?.optional) {
      const disputed = relevant.some((rival) => !fieldOf(rival, selector.name)?.optional);
      if (disputed && membersOf(fieldOf(member, selector.name)?.type ?? part).length > 0)
        return [withField(member, selector.name), withoutField(member, selector.name)];
      continue;
    }
    const theirs = relevant.flatMap((rival) => partOf(rival, selector) ?? []);
    if (theirs.every((their) => isSubtype(part, their))) continue;
    const [only, ...more] = membersOf(part);
    const cases = more.length > 0 ? membersOf(part) : only && splitByPart(only, theirs.flatMap(membersOf), nesting + 1);
    if (!cases || cases.length > MAX_CASES) continue;
    const split: Type[] = cases.map((one) => mapPart(member, selector, () => one));
    if (!split.includes(member)) return split;
  }
  return undefined;
}

export function selectorsOf(member: Type): Selector[] {
  if (member.kind === "record") return member.fields.map(({ name }) => fieldSelector(name));
  if (member.kind === "tuple") return member.elements.map((_, index) => positionSelector(index));
  return member.kind === "variant" && member.args.length > 0 ? [positionSelector(0, member.name)] : [];
}
