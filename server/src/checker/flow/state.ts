// All the facts at one point of the flow graph.
import type { Local } from "../../binder/bindings.ts";
import type { Span } from "../../text/span.ts";
import { BOOL } from "../../types/constructors.ts";
import { isNever } from "../../types/members.ts";
import { overwrites } from "../../types/parts.ts";
import { HAS_VARIABLE, type Type } from "../../types/type.ts";
import {
  both,
  either,
  forgotten,
  isEmpty,
  isVolatile,
  NOTHING,
  sameFact,
  typeUnder,
  updated,
  withoutShared,
} from "./fact.ts";
import type { Fact, PathStep } from "./fact.ts";
import * as intMap from "./int-map.ts";

/** A variable followed by fields, positions and literal indices. */
export interface Place {
  readonly local: Local;
  /** The variable's own type. */
  readonly declared: Type;
  readonly path: readonly PathStep[];
}

/** Something that ends facts. One without a `place` is a store or a call, and ends those about shared places. */
export interface Loss {
  /** After a test that has an error, nobody knows which facts were meant: they count as lost to that error. */
  readonly kind: "assignment" | "store" | "call" | "errorIfTrue" | "errorIfFalse";
  readonly span: Span;
  readonly place?: Place | undefined;
  /** The callee, where writing an effect on it would keep the facts. */
  readonly callee?: string | undefined;
  /** Set when the facts are lost to code that runs later, rather than by running this. */
  readonly closure?: "lambda" | "defer";
  /** It happens when a `defer` runs, under other facts than it was checked with. */
  readonly deferred?: boolean;
}

/** What was known before a loss, kept so that an error can name what ended it. */
export interface Memory {
  readonly fact: Fact;
  readonly loss: Loss;
}

interface Known {
  readonly fact: Fact;
  readonly memories: readonly Memory[];
}

/** What `let ok = test` will say about one variable when `ok` is tested: if true, then if false. */
interface Saved {
  readonly test: Local;
  readonly outcomes: readonly Known[];
}

export interface Entry extends Known {
  readonly local: Local;
  readonly declared: Type;
  readonly saved: readonly Saved[];
  readonly volatile: boolean;
}

/** A point is `impossible` when a place there has no value left, and `dead` when no path of the graph leads to it. */
export type Reach = "live" | "impossible" | "dead";

export interface State {
  readonly entries: intMap.IntMap<Entry> | undefined;
  readonly reach: Reach;
}

export const START: State = { entries: undefined, reach: "live" };
const MAX_MEMORIES = 3;
const MAX_SAVED = 64;
const MAX_FLAGS = 4;

export function entryOf(state: State, local: Local): Entry | undefined {
  return intMap.get(state.entries, local.id);
}

/** Whether there is a fact about it, now or in a saved test. */
export function knowsAnything(state: State, local: Local): boolean {
  const found = entryOf(state, local);
  return (
    found !== undefined &&
    (!isEmpty(found.fact) || found.saved.some(({ outcomes }) => outcomes.some(({ fact }) => !isEmpty(fact))))
  );
}

function entry(
  { local, declared }: Pick<Entry, "local" | "declared">,
  { fact, memories }: Known,
  saved: readonly Saved[],
): Entry | undefined {
  if (isEmpty(fact) && memories.length + saved.length === 0) return undefined;
  const volatile =
    isFragile(local, fact) ||
    (saved.length > 0 && saved.some(({ outcomes }) => outcomes.some((known) => isFragile(local, known.fact))));
  return { local, declared, fact, memories, saved, volatile };
}

function isFragile(local: Local, fact: Fact): boolean {
  return local.isShared ? !isEmpty(fact) : isVolatile(fact);
}

export function withEntry(state: State, local: Local, value: Entry | undefined): State {
  return { entries: intMap.set(state.entries, local.id, value), reach: state.reach };
}

const BLANK: Known = { fact: NOTHING, memories: [] };

export function learn(state: State, place: Place, change: (fact: Fact, base: Type) => Fact): State {
  const old = entryOf(state, place.local);
  const fact = updated(old?.fact ?? NOTHING, place.declared, place.path, change);
  if (fact === (old?.fact ?? NOTHING)) return state;
  const next = withEntry(
    state,
    place.local,
    entry(place, { fact, memories: (old ?? BLANK).memories }, old?.saved ?? []),
  );
  const impossible =
    state.reach === "live" && !(place.declared.flags & HAS_VARIABLE) && isNever(typeUnder(fact, place.declared));
  return impossible ? { entries: next.entries, reach: "impossible" } : next;
}

function remembering({ memories }: Known, memory: Memory): readonly Memory[] {
  return [memory, ...memories.slice(0, MAX_MEMORIES - 1)];
}

/** Notes that `change` would have been learnt, had `loss` not come between the reading and the test. */
export function miss(state: State, place: Place, change: (fact: Fact, base: Type) => Fact, loss: Loss): State {
  const old = entryOf(state, place.local);
  const known = old ?? BLANK;
  const memories = remembering(known, { fact: updated(known.fact, place.declared, place.path, change), loss });
  return withEntry(state, place.local, entry(place, { fact: known.fact, memories }, old?.saved ?? []));
}

export function lose(state: State, loss: Loss): State {
  const weakened = (old: Entry, weaken: (fact: Fact, isCurrent: boolean) => Fact): Entry | undefined => {
    const after = (known: Known): Known => {
      const fact = isEmpty(known.fact) ? known.fact : weaken(known.fact, known === old);
      return fact === known.fact ? known : { fact, memories: remembering(known, { fact: known.fact, loss }) };
    };
    return entry(
      old,
      after(old),
      old.saved.map(({ test, outcomes }) => ({ test, outcomes: outcomes.map(after) })),
    );
  };
  const { place } = loss;
  if (place) {
    const old = entryOf(state, place.local);
    return old
      ? withEntry(
          state,
          place.local,
          weakened(old, (fact, isCurrent) =>
            forgotten(fact, old.declared, place.path, isCurrent && !loss.closure && !loss.deferred),
          ),
        )
      : state;
  }
  const entries = intMap.mapVolatile(state.entries, (old) =>
    weakened(old, old.local.isShared ? () => NOTHING : withoutShared),
  );
  return entries === state.entries ? state : { entries, reach: state.reach };
}

/** Whether `loss` ends the facts about `place`, or about a part of it. */
export function affects(loss: Loss, place: Place): boolean {
  if (!loss.place) return place.local.isShared || place.path.some((step) => step.shared);
  const { local, path } = loss.place;
  return (
    local === place.local &&
    path.every((step, index) => overwrites(step.selector, (place.path[index] ?? step).selector))
  );
}

/** Stores what each outcome of `test` says, and returns the variables that it says something about. */
export function save(state: State, test: Local, outcomes: readonly State[]): [State, Local[]] {
  const subjects = new Map<Local, Entry>();
  for (const outcome of outcomes) {
    intMap.forEachDifference(outcome.entries, state.entries, (found) => found && subjects.set(found.local, found));
  }
  // A chain of saved tests would pile up the truth of every earlier one, so the oldest of those are let go.
  const flags = [...subjects.values()]
    .filter(({ declared }) => declared === BOOL)
    .sort((a, b) => b.local.id - a.local.id);
  for (const { local } of flags.slice(MAX_FLAGS)) subjects.delete(local);
  for (const [local, subject] of subjects) {
    const old = entryOf(state, local);
    const saved = {
      test,
      outcomes: outcomes.map((outcome) => ({ fact: entryOf(outcome, local)?.fact ?? NOTHING, memories: [] })),
    };
    const others = (old?.saved ?? []).filter((one) => one.test !== test).slice(1 - MAX_SAVED);
    state = withEntry(state, local, entry(subject, old ?? BLANK, [...others, saved]));
  }
  return [state, [...subjects.keys()]];
}

export function recall(state: State, test: Local, subject: Local, outcome: boolean): State {
  const old = entryOf(state, subject);
  const known = old?.saved.find((saved) => saved.test === test)?.outcomes[outcome ? 0 : 1];
  if (!old || !known) return state;
  const place = { local: subject, declared: old.declared, path: [] };
  for (const memory of known.memories) state = miss(state, place, (fact) => both(fact, memory.fact), memory.loss);
  return learn(state, place, (fact) => both(fact, known.fact));
}

/** Only the paths that are most alive count. */
export function joinStates(all: readonly State[]): State {
  let reach: Reach = "dead";
  for (const state of all) if (reach !== "live" && state.reach !== "dead") reach = state.reach;
  const states = all.filter((state) => state.reach === reach);
  const first = states[0] ?? START;
  if (states.length < 2 || states.every((state) => state === first)) return first;
  return {
    entries: intMap.intersectAll(
      states.map((state) => state.entries),
      joinEntries,
    ),
    reach,
  };
}

export const isDoubt = ({ loss }: Memory): boolean => loss.kind === "errorIfTrue" || loss.kind === "errorIfFalse";

/** Where both branches of a failed test meet, it would have said nothing anyway. */
function joinMemories(sides: readonly Known[]): readonly Memory[] {
  const first = sides[0] ?? BLANK;
  if (sides.every(({ memories }) => memories === first.memories)) return first.memories;
  const recent = [...new Set(sides.flatMap(({ memories }) => memories))].slice(0, 4 * MAX_MEMORIES);
  const isSettled = (one: Memory): boolean =>
    isDoubt(one) &&
    recent.some((other) => isDoubt(other) && other.loss.span === one.loss.span && other.loss.kind !== one.loss.kind);
  return recent.filter((one) => !isSettled(one)).slice(0, MAX_MEMORIES);
}

function joinEntries(entries: Entry[]): Entry | undefined {
  const last = entries.at(-1);
  if (!last) return undefined;
  const joined = (sides: readonly Known[]): Known => ({
    fact: either(
      sides.map((side) => side.fact),
      last.declared,
    ),
    memories: joinMemories(sides),
  });
  if (last.saved.length === 0) return entry(last, joined(entries), last.saved);
  const saved = last.saved.flatMap((one) => {
    const sides = entries.flatMap((other) => other.saved.find(({ test }) => test === one.test) ?? []);
    if (sides.length < entries.length) return [];
    if (sides.every((side) => side === one)) return one;
    return {
      test: one.test,
      outcomes: one.outcomes.map((_, index) => joined(sides.map((side) => side.outcomes[index] ?? BLANK))),
    };
  });
  return entry(last, joined(entries), saved);
}

/** The variables about which the two states say different things. */
export function differences(a: State, b: State): Local[] {
  const facts = (one: Entry | undefined): Fact[] => [
    one?.fact ?? NOTHING,
    ...(one?.saved ?? []).flatMap(({ outcomes }) => outcomes.map(({ fact }) => fact)),
  ];
  const locals: Local[] = [];
  intMap.forEachDifference(a.entries, b.entries, (x, y) => {
    const [xs, ys] = [facts(x), facts(y)];
    const local = (x ?? y)?.local;
    if (local && (xs.length !== ys.length || !xs.every((fact, index) => sameFact(fact, ys[index] ?? NOTHING))))
      locals.push(local);
  });
  return locals;
}
