// What is known about one place and its parts. `base` is always the type that the place has without the fact.
import type { Span } from "../../text/span.ts";
import { columnOf, ownersIn, partsIn } from "../../types/columns.ts";
import { ANY, NEVER, record, union } from "../../types/constructors.ts";
import { narrow, type Guard } from "../../types/guards.ts";
import { intersect } from "../../types/intersect.ts";
import { inTermsOf, join } from "../../types/join.ts";
import {
  apparentMembers,
  boundOf,
  filterMembers,
  isGeneric,
  isNever,
  isPoison,
  mapMembers,
  membersOf,
  shapesIn,
} from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { fieldOf, mapPart, overwrites, partOf, partOfSome, type Selector } from "../../types/parts.ts";
import { scopedCache } from "../../types/scoped-cache.ts";
import { joinWithin } from "../../types/subsets.ts";
import { isEquivalent, isSubtype } from "../../types/subtype.ts";
import { withoutElementClaims } from "../../types/testable.ts";
import { HAS_VARIABLE, type Type } from "../../types/type.ts";
import { candidatesFor, LARGE_UNION } from "../../types/union-index.ts";

/** The code that made a fact. */
export interface Reason {
  readonly span: Span;
  readonly kind: "passed" | "failed" | "assigned" | "matched";
}

/** One step of a place. A `shared` step goes into a list or a dictionary. */
export interface PathStep {
  readonly selector: Selector;
  readonly shared: boolean;
}

export interface Fact {
  /** What tests of this very place, or an assignment to it, established. What its parts say is applied on reading. */
  readonly own: Type | undefined;
  /** `own` without what it says of the elements of lists, which a store could make untrue. */
  readonly lasting: Type | undefined;
  readonly reasons: readonly Reason[];
  /** Each holds if the value has that part, so they survive a join with members that lack it. */
  readonly parts: readonly Part[];
}

export interface Part extends PathStep {
  readonly fact: Fact;
}

export const NOTHING: Fact = { own: undefined, lasting: undefined, reasons: [], parts: [] };
const MAX_REASONS = 4;
const MANY_PARTS = 12;
const leftAsItWas = scopedCache<Part, Type>();

export function isEmpty(fact: Fact): boolean {
  return fact.own === undefined && fact.parts.length === 0;
}

export function isVolatile(fact: Fact): boolean {
  return fact.own !== fact.lasting || (fact.parts.length > 0 && fact.parts.some(isVolatilePart));
}

function isVolatilePart(part: Part): boolean {
  return part.shared || isVolatile(part.fact);
}

export function partFact(fact: Fact, selector: Selector): Fact {
  if (fact.parts.length === 0) return NOTHING;
  return fact.parts.find((part) => part.selector.id === selector.id)?.fact ?? NOTHING;
}

function withPartFact(fact: Fact, { selector, shared }: PathStep, child: Fact): Fact {
  if (partFact(fact, selector) === child) return fact;
  const others = fact.parts.filter((part) => part.selector.id !== selector.id);
  if (!isEmpty(child)) others.push({ selector, shared, fact: child });
  return { own: fact.own, lasting: fact.lasting, reasons: fact.reasons, parts: others };
}

function within(own: Type | undefined, base: Type): Type {
  if (own === undefined || own === base) return base;
  return isPoison(own) || own.flags & HAS_VARIABLE || isSubtype(own, base) ? own : intersect(base, own);
}

/** The members that the place can still be: a fact about a part rules out the members whose part cannot match it. */
export function typeUnder(fact: Fact, base: Type): Type {
  let type = within(fact.own, base);
  if (fact.parts.length === 0) return type;
  // Of many facts about one record or dictionary, a step changes one. The others need not be looked at again.
  const settled = fact.parts.length > MANY_PARTS && !(type.flags & HAS_VARIABLE) ? leftAsItWas() : undefined;
  for (const part of fact.parts) {
    if (settled?.get(part) === type) continue;
    if (isPoison(type)) break;
    const kept = ownersOf(type, part);
    if (kept === type) settled?.set(part, type);
    type = kept;
  }
  return type;
}

/** The members of `type` whose part can match what is known of it. */
function ownersOf(type: Type, { selector, fact }: Part): Type {
  const column = columnOf(type, selector);
  if (column && (column.areTags || !fact.own)) {
    const owners = ownersIn(column, type, typeUnder(fact, partsIn(column, type)));
    if (owners) return owners;
  }
  const indexed =
    selector.kind === "field" && fact.own && fact.parts.length === 0 && membersOf(type).length > LARGE_UNION;
  return withMatchingPart(indexed ? withTag(type, selector.name, fact.own) : type, selector, fact);
}

function withMatchingPart(type: Type, selector: Selector, fact: Fact): Type {
  return mapMembers(type, (member) => {
    if (isGeneric(member)) {
      const bound = boundOf(member);
      const kept = withMatchingPart(bound, selector, fact);
      return kept === bound ? member : intersect(member, kept);
    }
    const part = partOf(member, selector);
    if (!part || part.flags & HAS_VARIABLE) return member;
    const matches = fact.parts.length === 0 ? overlaps(part, fact.own ?? part) : !isNever(typeUnder(fact, part));
    return matches ? member : NEVER;
  });
}

/** A quick first cut of a large tagged union. */
function withTag(type: Type, name: string, tags: Type): Type {
  if (membersOf(tags).length > LARGE_UNION) return type;
  const candidates = candidatesFor(
    type,
    union(membersOf(tags).map((tag) => record([{ name, type: tag, optional: false }], true))),
  );
  return candidates.length < membersOf(type).length ? union(candidates) : type;
}

/** The type of the whole value, with its narrowed parts written in. `adjust` gets each with its unnarrowed type. */
export function valueUnder(
  fact: Fact,
  base: Type,
  adjust: (narrowed: Type, base: Type) => Type = (type) => type,
): Type {
  let type = typeUnder(fact, base);
  if (fact.parts.length === 0) return adjust(type, base);
  for (const { selector, fact: child } of fact.parts) {
    if (selector.kind === "entry") continue;
    type = mapPart(type, selector, (part) => {
      const narrowed = valueUnder(child, part, adjust);
      return isPoison(narrowed) || isNever(narrowed) ? part : narrowed;
    });
  }
  return adjust(type, base);
}

export function reasonsOf(fact: Fact): readonly Reason[] {
  return fact.parts.length === 0
    ? fact.reasons
    : merged([fact.reasons, ...fact.parts.map((part) => reasonsOf(part.fact))]);
}

function merged(lists: readonly (readonly Reason[])[]): readonly Reason[] {
  const distinct: Reason[] = [];
  for (const list of lists.slice(-4 * MAX_REASONS)) {
    for (const one of list)
      if (!distinct.some(({ span, kind }) => span === one.span && kind === one.kind)) distinct.push(one);
  }
  return distinct.sort((a, b) => a.span.start - b.span.start).slice(-MAX_REASONS);
}

export function refined(fact: Fact, base: Type, guard: Guard, outcome: boolean, reason: Reason): Fact {
  const before = within(fact.own, base);
  const own = narrow(before, guard, outcome);
  const weaker = outcome ? lastingGuard(guard) : guard;
  const lastingBefore = fact.lasting === fact.own ? before : within(fact.lasting, base);
  const allValues =
    weaker !== guard && membersOf(own).every((one) => one.kind === "array" && withoutElementClaims(one) === one);
  const same = allValues || (weaker === guard && lastingBefore === before);
  const lasting = same ? own : weaker ? narrow(lastingBefore, weaker, outcome) : lastingBefore;
  if (own === before && lasting === lastingBefore) return fact;
  return { own, lasting, reasons: [...fact.reasons.slice(1 - MAX_REASONS), reason], parts: fact.parts };
}

/** What a passed test still says after any store into a list or dictionary. */
export function lastingGuard(guard: Guard): Guard | undefined {
  if (guard.kind !== "is") return guard.kind === "elements" ? undefined : guard;
  const type = withoutElementClaims(guard.type);
  return type === guard.type ? guard : { kind: "is", type };
}

/** Applies `change` to the fact about the place at the end of `path`. */
export function updated(
  fact: Fact,
  base: Type,
  path: readonly PathStep[],
  change: (fact: Fact, base: Type) => Fact,
  from = 0,
): Fact {
  const step = path[from];
  if (!step) return change(fact, base);
  const child = partFact(fact, step.selector);
  const owner = typeUnder(withPartFact(fact, step, NOTHING), base);
  return withPartFact(fact, step, updated(child, partOfSome(owner, step.selector), path, change, from + 1));
}

/** What holds when both hold. */
export function both(a: Fact, b: Fact): Fact {
  if (isEmpty(a) || a === b) return b;
  if (isEmpty(b)) return a;
  const meet = (x: Type | undefined, y: Type | undefined): Type | undefined => (x && y ? within(y, x) : (x ?? y));
  const own = meet(a.own, b.own);
  const lasting = a.own === a.lasting && b.own === b.lasting ? own : meet(a.lasting, b.lasting);
  let fact: Fact = { own, lasting, reasons: merged([a.reasons, b.reasons]), parts: a.parts };
  for (const part of b.parts) fact = withPartFact(fact, part, both(partFact(a, part.selector), part.fact));
  return fact;
}

/** What holds when one of them does. */
export function either(facts: readonly Fact[], base: Type): Fact {
  const first = facts[0] ?? NOTHING;
  if (facts.every((fact) => fact === first)) return first;
  if (facts.some(isEmpty)) return NOTHING;
  const wide = (types: readonly (Type | undefined)[]): Type | undefined => {
    const sides = types.map((one) => one ?? base);
    const type = joinWithin(base, sides) ?? inTermsOf(base, join(sides));
    return type === base ? undefined : type;
  };
  const own = wide(facts.map((fact) => fact.own));
  const steady = facts.every((fact) => fact.own === fact.lasting);
  const hasParts = facts.some((fact) => fact.parts.length > 0);
  if (!own && !hasParts) return NOTHING;
  const reasons = merged(facts.slice(-MAX_REASONS).map(reasonsOf));
  let joined: Fact = {
    own,
    lasting: steady ? own : wide(facts.map((fact) => fact.lasting)),
    reasons: own ? reasons : [],
    parts: [],
  };

  if (!hasParts) return joined;
  const owners = facts.map((fact) => typeUnder(fact, base));
  const steps = new Map(facts.flatMap((fact) => fact.parts.map((part) => [part.selector.id, part] as const)));
  for (const step of steps.values()) {
    const sides = facts.flatMap((fact, index) => partOnOneSide(fact, owners[index] ?? base, step.selector) ?? []);
    joined = withPartFact(joined, step, either(sides, partOfSome(own ?? base, step.selector)));
  }
  // Different parts may have ruled out the same member, which no single part then says.
  const exact = !facts.some(isVolatile) ? wide(owners) : undefined;
  if (exact && !isSubtype(typeUnder(joined, base), exact)) joined = { ...joined, own: exact, lasting: exact, reasons };
  return isEmpty(joined) ? NOTHING : joined;
}

/** All that one side of a join knows about a part; nothing if the value there has no such part. */
function partOnOneSide(fact: Fact, owner: Type, selector: Selector): Fact | undefined {
  const child = partFact(fact, selector);
  const mayHide = (member: Type): boolean =>
    member === ANY ||
    member.kind === "interface" ||
    member.kind === "intersection" ||
    (member.kind === "record" && member.open);
  if (isEmpty(child) && apparentMembers(owner).some((member) => mayHide(member) && !partOf(member, selector)))
    return NOTHING;
  const base = partOfSome(owner, selector);
  if (base === NEVER) return isEmpty(child) ? undefined : child;
  if (child.own) return child;
  return { ...child, own: base, lasting: isVolatile(fact) ? undefined : base };
}

/** Without what a store into some list or dictionary could make untrue. */
export function withoutShared(fact: Fact): Fact {
  if (!isVolatile(fact)) return fact;
  const parts = fact.parts.flatMap((part) => {
    const child = part.shared ? NOTHING : withoutShared(part.fact);
    return isEmpty(child) ? [] : { ...part, fact: child };
  });
  return { own: fact.lasting, lasting: fact.lasting, reasons: fact.lasting ? fact.reasons : [], parts };
}

/**
 * Without what it says of the place at the end of `path`, which is given a new value. An `any` has no parts to widen,
 * so what is known of one survives only if the new value was `heldTo` this very fact.
 */
export function forgotten(fact: Fact, base: Type, path: readonly PathStep[], heldTo: boolean, from = 0): Fact {
  const step = path[from];
  if (!step || isEmpty(fact) || (!heldTo && !step.shared && membersOf(base).includes(ANY))) return NOTHING;
  const own = fact.own && writableView(fact.own, base, step.selector);
  const lasting = fact.lasting && writableView(fact.lasting, base, step.selector);
  let rest = own === fact.own && lasting === fact.lasting ? fact : { ...fact, own, lasting };
  for (const part of fact.parts.filter(({ selector }) => overwrites(step.selector, selector))) {
    rest = withPartFact(
      rest,
      part,
      forgotten(part.fact, partOfSome(own ?? base, part.selector), path, heldTo, from + 1),
    );
  }
  return rest;
}

/** `narrowed`, with one part widened again to what `declared` lets it hold. */
export function writableView(narrowed: Type, declared: Type, selector: Selector): Type {
  if (narrowed === declared || isPoison(narrowed)) return narrowed;
  if (membersOf(declared).includes(ANY)) {
    // The tests say what it is. A struct's own declaration then says what its fields can hold.
    return mapMembers(
      narrowed,
      (member) => shapesIn([member]).find(({ kind }) => kind === "struct" || kind === "variant") ?? member,
    );
  }
  const widened = membersOf(narrowed).map((member) => {
    if (membersOf(declared).includes(member)) return member;
    const home = candidatesFor(declared, member).find((one) => isSubtype(member, one));
    if (!home) return filterMembers(declared, (one) => overlaps(member, one));
    // A store into a list cannot change which list it is.
    if (isCollection(member)) return member;
    const part = partOf(home, selector);
    const isOptional = selector.kind === "field" && fieldOf(home, selector.name)?.optional;
    const keepsOtherParts =
      part &&
      !isOptional &&
      member.kind === home.kind &&
      (member.kind === "tuple" || (member.kind === "record" && !member.open));
    return keepsOtherParts ? mapPart(member, selector, () => part) : home;
  });
  return widened.every((member, index) => member === membersOf(narrowed)[index]) ? narrowed : union(widened);
}

function isCollection(member: Type): boolean {
  return member.kind === "intersection"
    ? member.members.some(isCollection)
    : member.kind === "list" || member.kind === "dictionary";
}

export function hasPoison(fact: Fact): boolean {
  return (fact.own !== undefined && isPoison(fact.own)) || fact.parts.some((part) => hasPoison(part.fact));
}

export function sameFact(a: Fact, b: Fact): boolean {
  const same = (x: Type | undefined, y: Type | undefined): boolean =>
    x === y || (x !== undefined && y !== undefined && isPoison(x) === isPoison(y) && isEquivalent(x, y));
  if (a === b) return true;
  if (!same(a.own, b.own) || !same(a.lasting, b.lasting) || a.parts.length !== b.parts.length) return false;
  return a.parts.every((part) => sameFact(part.fact, partFact(b, part.selector)));
}
