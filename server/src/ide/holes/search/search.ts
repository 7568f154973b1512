// The search for one hole, with examples or without.
import { asSource } from "../../../runtime/show.ts";
import { ungrouped } from "../../../syntax/chains.ts";
import type { Diagnostic } from "../../../text/diagnostic.ts";
import { fitted } from "../../../syntax/precedence.ts";
import { PURE } from "../../../types/effects.ts";
import { encloses } from "../../editing/site.ts";
import type { Steps } from "../../editing/trials.ts";
import { Callees } from "../grammar/callees.ts";
import type { Setting } from "../grammar/grammar.ts";
import { learnHabits } from "../grammar/habits.ts";
import { constantsIn, smallConstants } from "../grammar/literals.ts";
import { BIT, codeOf, type Point, type Term } from "../grammar/rule.ts";
import type { Hole } from "../hole.ts";
import { MAX_COST, type Bank } from "./bank.ts";
import { Evaluator } from "./evaluator.ts";
import { claimsAbout, Examples } from "./examples.ts";
import { Meter } from "./meter.ts";
import { passing } from "./passing.ts";
import { filledByName, ranked } from "./ranking.ts";
import { Scope } from "./scope.ts";

/** In steps, of which an idle machine takes two to three million in a second. */
const BUDGET = 2_000_000;
const WITHOUT_EXAMPLES = { steps: 250_000, terms: 1000, margin: 9 * BIT };
/** Without examples to pass, nothing so much less likely than the first term is looked at. */
const REACH = 11 * BIT;
const STAND_INS = 6;
const MAX_CANDIDATES = 16;
const MAX_VALUE = 400;

/** The code of each candidate, the best first. They have yet to be checked. */
export function* search(hole: Hole, diagnostics: readonly Diagnostic[]): Steps<string[]> {
  const evaluator = new Evaluator(hole, new Meter(BUDGET));
  const { machine, meter } = evaluator;
  const answer = missingSide(hole, evaluator);
  if (answer.length > 0) return answer;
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
  const variables = hole.variables.map(({ name, type, read, local }) => {
    return { name, type, weight: read === "before" && !local.mutable ? 0.6 : 1 };
  });
  const goalAt = (points: readonly Point[]): Bank => {
    const goal = new Scope(setting, evaluator, variables, points).bankOf(hole.goal);
    goal.isGoal = true;
    return goal;
  };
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
  for (
    let cost = 1;
    cost <= Math.min(MAX_COST, bank.least + REACH) && !meter.isSpent && bank.first(count).length < count;
    cost++
  )
    yield* bank.growTo(cost);
}

function* likeliest(goal: Bank, hole: Hole): Steps<Term[]> {
  const { steps, terms, margin } = WITHOUT_EXAMPLES;
  goal.scope.evaluator.meter.leave(steps);
  const named = yield* filledByName(goal);
  yield* growUntil(goal, terms);
  return ranked([...named, ...goal.first(terms)], hole, margin);
}

/** For the example `f(2) == _`: the value of the other side. */
function missingSide({ source, expr: hole, slot }: Hole, evaluator: Evaluator): string[] {
  const example = source.details.examples.map(({ expr }) => ungrouped(expr)).find((expr) => encloses(expr, hole));
  if (example?.kind !== "binary" || example.operator !== "==") return [];
  const other = example.right === hole ? example.left : example.left === hole ? example.right : undefined;
  const { machine } = evaluator;
  const value = other && evaluator.attempt(() => machine.routine(source, other)(0), machine.budget.limits.steps);
  const code = value === undefined ? "…" : asSource(value, MAX_VALUE);
  return code.endsWith("…") ? [] : [fitted(code, slot)];
}
