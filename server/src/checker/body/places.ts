// Reading a variable, or a part of one, with the facts that hold there.
import type { Local } from "../../binder/bindings.ts";
import type { Expr } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { ANY } from "../../types/constructors.ts";
import type { Guard } from "../../types/guards.ts";
import { widenLiterals } from "../../types/join.ts";
import { apparentMembers, isNever, isPoison, membersOf } from "../../types/members.ts";
import { partOfAll, partOfSome, type Selector } from "../../types/parts.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import type { Narrowing } from "../details.ts";
import { isEmpty, lastingGuard, NOTHING, partFact, reasonsOf, refined, typeUnder, valueUnder } from "../flow/fact.ts";
import type { Fact, PathStep, Reason } from "../flow/fact.ts";
import {
  affects,
  entryOf,
  isDoubt,
  learn,
  miss,
  type Loss,
  type Memory,
  type Place,
  type State,
} from "../flow/state.ts";
import type { Context, Want } from "./context.ts";

/** A longer path is an ordinary expression, about which nothing is learnt. */
const MAX_PATH = 100;

export interface Reading {
  readonly place: Place;
  readonly fact: Fact;
  /** Its type given what is known of its owners, before its own fact. */
  readonly base: Type;
  /** Its type with no fact at all. */
  readonly declared: Type;
  readonly memories: readonly Memory[];
  /** How many losses had happened when it was read. */
  readonly time: number;
}

const NONE: readonly never[] = [];

export function readLocal(c: Context, local: Local, declared: Type, state: State): Reading {
  const entry = entryOf(state, local);
  const place = { local, declared, path: NONE };
  return {
    place,
    fact: entry?.fact ?? NOTHING,
    base: declared,
    declared,
    memories: entry?.memories ?? NONE,
    time: c.flow.losses.length,
  };
}

export function stepInto(owner: Type, selector: Selector): PathStep {
  return {
    selector,
    shared: selector.kind === "entry" && !apparentMembers(owner).every(({ kind }) => kind === "array"),
  };
}

/** `base` is the part's type in the members that the owner can still be. */
export function readPart(owner: Reading, step: PathStep, base: Type): Reading | undefined {
  if (owner.place.path.length >= MAX_PATH) return undefined;
  const named = owner.declared === owner.base && isEmpty(owner.fact) ? base : partOfSome(owner.declared, step.selector);
  return {
    place: { local: owner.place.local, declared: owner.place.declared, path: owner.place.path.concat(step) },
    fact: partFact(owner.fact, step.selector),
    base,
    declared: named === base || isSubtype(base, named) ? named : base,
    memories: owner.memories,
    time: owner.time,
  };
}

export function readingOf(c: Context, expr: Expr): Reading | undefined {
  return c.readings.get(ungrouped(expr));
}

/** All that is known of the value, literals included. */
export function preciseType({ fact, base }: Reading): Type {
  return isEmpty(fact) ? base : valueUnder(fact, base);
}

/** The type of the place as an expression. A literal that only a test gave it shows where it is needed. */
export function valueType(reading: Reading, want: Want | undefined): Type {
  if (isEmpty(reading.fact)) return reading.base;
  const wide = valueUnder(reading.fact, reading.base, widenLiterals);
  const precise = want ? preciseType(reading) : wide;
  return want && precise !== wide && !isSubtype(wide, want.type) ? precise : wide;
}

/** What a hover shows. Poison that only a fact brought does not hide the written type. */
export function shown(reading: Reading, ownerReasons: readonly Reason[] = []): { type: Type; narrowing?: Narrowing } {
  const { declared, fact } = reading;
  const type = preciseType(reading);
  if (isPoison(type) || type === declared) return { type: declared };
  const reasons = reasonsOf(fact);
  return { type, narrowing: { declared, reasons: reasons.length > 0 ? reasons : ownerReasons } };
}

/** The first thing since the place was read that may have changed it. */
export function lossSince(c: Context, { place, time }: Reading): Loss | undefined {
  return c.flow.losses.slice(time).find((loss) => affects(loss, place));
}

/** The first store or call since the place was read that may have changed some list or dictionary. */
export function sharedLossSince(c: Context, { time }: Reading): Loss | undefined {
  return c.flow.losses.slice(time).find((loss) => !loss.place);
}

/** What a test of `subject` does to the facts, for each outcome. */
export function guardEffect(
  c: Context,
  subject: Reading,
  guard: Guard,
  test: Expr,
): (state: State, outcome: boolean, passed?: boolean) => State {
  const lost = lossSince(c, subject);
  const stored = sharedLossSince(c, subject);
  const usable = lost ? undefined : stored ? lastingGuard(guard) : guard;
  const cause = lost ?? stored;
  return (state, outcome, passed = outcome) => {
    const reason: Reason = { span: test, kind: passed ? "passed" : "failed" };
    const by = (one: Guard) => (fact: Fact, base: Type) => refined(fact, base, one, outcome, reason);
    if (cause && usable !== guard) state = miss(state, subject.place, by(guard), cause);
    return usable === guard || (usable && outcome) ? learn(state, subject.place, by(usable)) : state;
  };
}

/** Makes `test` narrow `subject`, if that is a place. */
export function narrows(c: Context, test: Expr, subject: Expr, guard: Guard, negated = false): void {
  const reading = c.bindings.tests.has(test) ? readingOf(c, subject) : undefined;
  if (!reading) return;
  const effect = guardEffect(c, reading, guard, test);
  c.flow.onTest(test, (state, outcome) => effect(state, outcome !== negated, outcome));
}

/** A test with an error may have been meant to narrow any variable in it. */
export function castDoubt(c: Context, test: Expr): void {
  // The parser may have skipped the rest of the line, so the variables are found by their text.
  const restOfLine = /^[^{\r\n]*/.exec(c.item.text.slice(test.end, test.end + 200))?.[0] ?? "";
  const words = new Set((c.textOf(test) + (c.isGuessed(test) ? restOfLine : "")).match(/\w+/g));
  const locals = c.bindings.locals.filter(({ name }) => name.start < test.start && words.has(name.text));
  c.flow.onTest(test, (before, outcome) => {
    const loss: Loss = { kind: outcome ? "errorIfTrue" : "errorIfFalse", span: test };
    const doubted = (state: State, local: Local): State =>
      miss(state, { local, declared: c.infoOf(local).type, path: [] }, (fact) => fact, loss);
    return locals.reduce(doubted, before);
  });
}

/** Whether a test that has an error could have made the place acceptable, so that nothing more is to be said. */
export function isExcused(reading: Reading, accepts: (type: Type) => boolean): boolean {
  return (
    reading.memories.some(isDoubt) &&
    [membersOf, apparentMembers].some((of) =>
      of(preciseType(reading)).some((member) => member === ANY || accepts(member)),
    )
  );
}

/** The latest lost fact under which the place would have been acceptable. */
export function lostFactOf(
  { place, memories }: Reading,
  accepts: (type: Type) => boolean,
): { was: Type; loss: Loss } | undefined {
  for (const { fact: root, loss } of memories) {
    let [fact, base]: [Fact, Type | undefined] = [root, place.declared];
    for (const { selector } of place.path) {
      base &&= partOfAll(typeUnder(fact, base), selector);
      fact = partFact(fact, selector);
    }
    const was = base && valueUnder(fact, base);
    if (was && !isNever(was) && !isPoison(was) && accepts(was)) return { was, loss };
  }
  return undefined;
}
