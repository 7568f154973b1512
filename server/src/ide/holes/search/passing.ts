// The terms that pass every example.
import { Float, listOf, Sequence, type Value } from "../../../runtime/values.ts";
import { BOOL, F64, I64, STR } from "../../../types/constructors.ts";
import type { Steps } from "../../editing/trials.ts";
import { BIT, type Term } from "../grammar/rule.ts";
import type { Hole } from "../hole.ts";
import { MAX_COST, type Bank } from "./bank.ts";
import { Branches } from "./branches.ts";
import { deduce } from "./deduction.ts";
import type { Examples } from "./examples.ts";
import { ranked } from "./ranking.ts";
import type { Scope } from "./scope.ts";

/** What is left to spend on a better answer, once there is one that is too short to be a coincidence. */
const SECOND_THOUGHTS = 400_000;
const SHORT = 28 * BIT;
/** How much less likely than the best an answer may be. */
const MARGIN = 3 * BIT;
/** No part of an `if` or of a deduced string costs more. */
const PIECE = 13 * BIT;
const EVASION = 8 * BIT;
const MAX_COMPARED = 64;

export function* passing(goal: Bank, examples: Examples, hole: Hole): Steps<Term[]> {
  const { scope } = goal;
  const { meter } = scope.evaluator;
  const wanted = examples.wantedValues();
  const branches = new Branches(goal, examples.firstPoints.length);
  /** Each with its cost raised for the examples that it evades. */
  const found = new Map<Term, Term>();
  let bound = MAX_COST;
  const accept = (term: Term | undefined): void => {
    if (!term || term.cost > bound || !examples.passesAll(term)) return;
    const cost = term.cost + EVASION * examples.silences(term);
    if (cost > bound) return;
    found.set(term, { ...term, cost });
    bound = Math.min(bound, cost + MARGIN);
    if (cost <= SHORT) meter.leave(SECOND_THOUGHTS);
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
  return unlike(
    ranked(
      [...found.values()].sort((a, b) => a.cost - b.cost),
      hole,
      MARGIN,
    ).slice(0, MAX_COMPARED),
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
