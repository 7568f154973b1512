// The search for one hole, with examples or without.
import { Float, listOf, Sequence, type Value } from "../../../runtime/values.ts";
import type { Diagnostic } from "../../../text/diagnostic.ts";
import { BOOL, F64, I64, STR } from "../../../types/constructors.ts";
import { PURE } from "../../../types/effects.ts";
import type { Steps } from "../../editing/trials.ts";
import { Callees } from "../grammar/callees.ts";
import type { Setting } from "../grammar/grammar.ts";
import { learnHabits } from "../grammar/habits.ts";
import { constantsIn, smallConstants } from "../grammar/literals.ts";
import { BIT, codeOf, type Point, type Term } from "../grammar/rule.ts";
import type { Hole } from "../hole.ts";
import { Branches } from "./branches.ts";
import { deduce } from "./deduction.ts";
import { Evaluator } from "./evaluator.ts";
import { claimsAbout, Examples } from "./examples.ts";
import { Meter } from "./meter.ts";
import { filledByName, scoreOf } from "./ranking.ts";
import { Scope, type Bank } from "./scope.ts";

const BUDGET = 3_000_000;
/** What is left to spend on a better answer once there is one. */
const SECOND_THOUGHTS = 500_000;
const MAX_COST = 200 * BIT;
/** How much less likely than the best an answer may be. */
const MARGIN = 3 * BIT;
/** No part of an `if` or of a deduced string costs more. */
const PIECE = 13 * BIT;
const TERMS_WITHOUT_EXAMPLES = 1500;
const STAND_INS = 6;
const MAX_CANDIDATES = 16;

/** The code of each candidate, the best first. They have yet to be checked. */
export function* search(hole: Hole, diagnostics: readonly Diagnostic[]): Steps<string[]> {
  const evaluator = new Evaluator(hole, new Meter(BUDGET));
  const { machine, meter } = evaluator;
  const claims = claimsAbout(hole, diagnostics);
  const callees = new Callees(hole, machine, claims.length > 0 ? PURE : hole.allowed);
  const habits = yield* learnHabits(hole.unit);
  const examples = new Examples(hole, evaluator);
  for (const claim of claims) {
    if (!meter.isSpent) examples.add(claim);
    yield;
  }
  if (examples.isHopeless) return [];

  const constants = [...smallConstants(), ...habits.constants(), ...constantsIn(claims.map(({ expr }) => expr))];
  const setting: Setting = { hole, machine, callees, habits, constants };
  const variables = hole.variables.map(({ local, type }) => {
    return { name: local.name.text, type, weight: local.isRead && !local.mutable ? 0.6 : 1 };
  });
  const goalAt = (points: readonly Point[]): Bank => new Scope(setting, evaluator, variables, points).bankOf(hole.goal);
  const untested = goalAt([]);
  if (examples.count > 0) {
    yield* growUntil(untested, STAND_INS);
    yield* examples.explore(untested.first(STAND_INS).filter(({ recursions }) => recursions === 0));
  }
  const terms = yield* examples.count > 0
    ? passing(goalAt(examples.points), examples, hole)
    : likeliest(untested, hole);
  return [...new Set(terms.slice(0, MAX_CANDIDATES).map((term) => codeOf(term, hole.slot)))];
}

function* growUntil(bank: Bank, count: number): Steps<void> {
  const { meter } = bank.scope.evaluator;
  for (let cost = 1; cost <= MAX_COST && !meter.isSpent && bank.first(count).length < count; cost++)
    yield* bank.growTo(cost);
}

function ranked(terms: readonly Term[], hole: Hole): { term: Term; score: number }[] {
  return terms.map((term) => ({ term, score: scoreOf(term, hole) })).sort((a, b) => a.score - b.score);
}

function* likeliest(goal: Bank, hole: Hole): Steps<Term[]> {
  const { meter } = goal.scope.evaluator;
  meter.limit = Math.min(meter.limit, meter.spent + SECOND_THOUGHTS);
  const named = yield* filledByName(goal);
  yield* growUntil(goal, TERMS_WITHOUT_EXAMPLES);
  return ranked([...named, ...goal.first(TERMS_WITHOUT_EXAMPLES)], hole).map(({ term }) => term);
}

function* passing(goal: Bank, examples: Examples, hole: Hole): Steps<Term[]> {
  const { scope } = goal;
  const { meter } = scope.evaluator;
  const wanted = examples.wantedValues();
  const branches = new Branches(goal, examples.firstPoints.length);
  const found = new Set<Term>();
  let bound = MAX_COST;
  const accept = (term: Term | undefined): void => {
    if (!term || term.cost > bound || !examples.passesAll(term)) return;
    found.add(term);
    bound = Math.min(bound, term.cost + MARGIN);
    meter.limit = Math.min(meter.limit, meter.spent + SECOND_THOUGHTS);
  };
  const isOnlyReach = scope.points.length === examples.firstPoints.length;
  goal.onTerm = (term, twin) => {
    if (!twin && isOnlyReach && term.cost <= PIECE && term.recursions === 0) branches.note(term, examples.passed(term));
    // Later rounds may bring points at which twins differ.
    if (!twin || found.has(twin) || (!isOnlyReach && term.cost <= PIECE)) accept(term);
  };

  // Deduction goes over the banks afresh, so it waits until they have grown by enough to pay for that.
  for (let cost = 1, deducedAt = meter.spent; ; cost++) {
    yield* goal.growTo(cost);
    const isLast = cost >= bound || meter.isSpent;
    if (!isLast && meter.spent < 2 * deducedAt) continue;
    const helpers = wanted?.some((value) => typeof value === "string") ? [BOOL, STR, I64, F64] : [BOOL];
    for (const type of isLast ? [] : helpers) yield* scope.bankOf(type).growTo(Math.min(cost, PIECE));
    accept(wanted && deduce(goal, wanted));
    yield;
    accept(branches.join(scope.bankOf(BOOL)));
    deducedAt = meter.spent;
    if (isLast) break;
  }
  const all = ranked([...found], hole);
  const near = all.filter(({ score }) => score <= (all[0]?.score ?? 0) + MARGIN).slice(0, 4 * MAX_CANDIDATES);
  return unlike(
    near.map(({ term }) => term),
    scope,
  );
}

/** They all behave alike on the examples. A second is worth offering only if it differs from the first elsewhere. */
function unlike(terms: readonly Term[], { evaluator, points }: Scope): Term[] {
  const others = [1, 2, 3].flatMap((shift) =>
    points
      .slice(0, 4)
      .map((point) => point.map((value, index) => varied(value, shift * (index + 2) * (-1) ** (shift + index)))),
  );
  const seen = new Set<number>();
  return terms.filter((term) => {
    const values = others.map((point) => evaluator.attempt(() => evaluator.evaluate(term, point)));
    return seen.size < seen.add(evaluator.fingerprints.of(values)).size;
  });
}

function varied(value: Value, by: number): Value {
  if (typeof value === "number") return value + by;
  if (typeof value === "string") return by > 0 ? `${value} aB` : ` ${value}`;
  if (value instanceof Float) return new Float(value.value + by);
  const isList = value instanceof Sequence && value.kind === "list";
  return isList ? listOf([...value.items.slice(-1), ...value.items]) : value;
}
