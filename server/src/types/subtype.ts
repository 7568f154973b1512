import { Coinduction } from "./coinduction.ts";
import { ANY, intersection, isPlain, list, record, NEVER, union, variable } from "./constructors.ts";
import { intersect } from "./intersect.ts";
import { boundOf, isGeneric, isOpaque, isNever, membersOf, shapesIn } from "./members.ts";
import { requirements, type Requirement } from "./requirements.ts";
import { isUninhabited } from "./search.ts";
import { isMarkedIn } from "./subsets.ts";
import { splitByPart } from "./split.ts";
import { settle } from "./substitute.ts";
import { HAS_VARIABLE, type Type } from "./type.ts";
import { candidatesFor, hasMember, LARGE_UNION } from "./union-index.ts";
import { bind, followed, lastVariable } from "./variables.ts";

import { NONE } from "./wrappers.ts";
import { widestOfPattern } from "./computed/template.ts";
import { fitsKeyByKey, fitsWaiting } from "./computed/waiting.ts";
import { elementOf, fieldOf } from "./parts.ts";

const subtyping = new Coinduction();

/** Whether every value of `source` is one of `target`, or nothing if that is too deep to tell. It binds free variables. */
export function compare(source: Type, target: Type): boolean | undefined {
  if (source === target || target === ANY || source === NEVER || isMarkedIn(source, target)) return true;
  if (isPlain(source) && isPlain(target)) return source.kind === "literal" && source.base === target;
  if (
    target.kind === "union" &&
    target.flat &&
    !target.subset &&
    target.members.length <= LARGE_UNION &&
    target.members.includes(source)
  )
    return true;
  return subtyping.decide(() => fits(source, target));
}

export function isSubtype(source: Type, target: Type): boolean {
  return compare(source, target) === true;
}

export function isEquivalent(a: Type, b: Type): boolean {
  return isSubtype(a, b) && isSubtype(b, a);
}

export function isMet({ source, target, invariant }: Requirement): boolean {
  return isSubtype(source, target) && (!invariant || isSubtype(target, source));
}

function fits(source: Type, target: Type): boolean {
  if (source === target || target.kind === "unknown") return true;
  if (source.kind === "variable" || target.kind === "variable") return fitsByBinding(source, target);
  return membersOf(source).every((member) => memberFits(member, target));
}

function fitsByBinding(source: Type, target: Type): boolean {
  const [from, to] = [followed(source), followed(target)];
  if (to.kind === "variable") {
    // `None` says only that there will be more.
    const supplied = from === NONE && to.role === "supplied" ? union([variable("supplied", to.level), NONE]) : source;
    if (!isNever(from) && !hasMember(from, to)) bind(to, supplied);
    return true;
  }
  if (from.kind === "variable") {
    if (from.role === "demanded" && !hasMember(to, ANY) && !hasMember(to, from)) bind(from, to);
    return true;
  }
  if (fits(from, to)) return true;
  // A parameter has to meet every demand on it, so a second one tightens the first.
  const demanded = lastVariable(source);
  const both = demanded?.role === "demanded" ? intersect(from, to) : NEVER;
  const agree = !isNever(both) && !membersOf(both).some(({ kind }) => kind === "intersection");
  if (demanded && agree) bind(demanded, both);
  return agree;
}

function memberFits(member: Type, target: Type): boolean {
  if (member.kind === "unknown" || hasMember(target, member)) return true;
  if (member.kind === "variable") return fitsByBinding(member, target);
  const candidates = candidatesFor(target, member);
  if (candidates.some((candidate) => candidate.kind !== "variable" && shapeFits(member, candidate))) return true;
  const open = target.flags & HAS_VARIABLE ? settle(target) : NEVER;
  const free = (open.kind === "union" ? open.members : [open]).find(({ kind }) => kind === "variable");
  if (free) return fitsByBinding(member, free);
  if (isGeneric(member)) return subtyping.step(member, target, () => genericFits(member, target));
  if (member.kind === "pattern" && member.holes.some(isGeneric)) {
    const widest = widestOfPattern(member);
    if (widest && subtyping.step(member, target, () => fits(widest, target))) return true;
  }
  if (isUninhabited(member)) return true;
  // `(A | B, C)` fits `(A, C) | (B, C)`, though it fits neither member.
  if (candidates.filter((candidate) => candidate.kind === member.kind || candidate.kind === "record").length < 2)
    return false;
  const cases = splitByPart(member, candidates);
  return cases !== undefined && subtyping.step(member, target, () => cases.every((one) => fits(one, target)));
}

/** By its bound, to which the parameter itself adds nothing: `T extends A | B` fits `T & A | T & B`. */
function genericFits(member: Type, target: Type): boolean {
  const own = shapesIn([member]).filter(isOpaque);
  const waiting = membersOf(target).filter((one) => one.kind === "computed");
  if (waiting.some((one) => [member, ...own].some((part) => fitsWaiting(part, one)))) return true;
  if (member.kind === "computed" && fitsKeyByKey(member, target)) return true;
  const isAboutIt = (one: Type): boolean =>
    one.kind === "intersection" && one.members.some((part) => own.includes(part));
  const rest = (one: Type): Type =>
    isAboutIt(one) ? intersection(shapesIn([one]).filter((part) => !own.includes(part))) : one;
  return fits(boundOf(member), membersOf(target).some(isAboutIt) ? union(membersOf(target).map(rest)) : target);
}

function shapeFits(source: Type, target: Type): boolean {
  if (source === target || target.kind === "any" || target.kind === "unknown") return true;
  if (target.kind === "intersection") return target.members.every((part) => fits(source, part));
  if (
    source.kind === "intersection" &&
    (source.members.some((part) => shapeFits(part, target)) || partsFit(source, target))
  )
    return true;
  // A generic source gets its turn in `genericFits`, under the same pair.
  if (target.kind === "computed")
    return !isGeneric(source) && subtyping.step(source, target, () => fitsWaiting(source, target));
  if (isOpaque(source)) return false;
  const needed = requirements(source, target);
  if (!Array.isArray(needed)) return false;
  return needed.length === 0 || subtyping.step(source, target, () => needed.every(isMet));
}

/** What the members of an intersection say of one element or field adds up, though none of them fits alone. */
function partsFit(source: Type, target: Type): boolean {
  const element = target.kind === "list" && target.view ? elementOf(source) : undefined;
  const fields = target.kind === "record" && target.open ? target.fields.map(({ name }) => fieldOf(source, name)) : [];
  const known = fields.filter((field) => field !== undefined);
  const merged = element ? list(element, true) : known.length > 0 ? record(known, true) : undefined;
  return merged !== undefined && shapeFits(merged, target);
}
