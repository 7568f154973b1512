// Constants, `comptime` expressions and examples. This is a pass after typing, so no type depends on a value.
import type { Contract } from "../checker/costs.ts";
import { Details } from "../checker/details.ts";
import type { Wording } from "../checker/findings.ts";
import { circularConstant, evaluationFailed, exampleFailed, NEEDS_ITSELF } from "../checker/messages/evaluation.ts";
import { equal } from "../runtime/comparison.ts";
import type { Site } from "../runtime/faults.ts";
import { Machine } from "../runtime/machine.ts";
import { asSource } from "../runtime/show.ts";
import type { Outcome, Program, Source, Verdict } from "../runtime/source.ts";
import { isConstantData, type Value } from "../runtime/values.ts";
import type { Expr } from "../syntax/ast.ts";
import { ungrouped } from "../syntax/chains.ts";
import { touches } from "../text/span.ts";
import { isPostponement, type Query, type QueryOptions } from "./queries.ts";
import { asWorkspaceSymbol, WorkspaceSymbol } from "./symbol.ts";
import { locate, perUnit, type Unit } from "./unit.ts";

/** A line can ask for a million elements, and a file can have many such lines. */
const MOST_PARTS_KEPT = 4096;
const ABANDONED: Outcome = { kind: "abandoned" };

export const sourceOf = perUnit((unit): Source => {
  const { details = new Details(), problems } = unit.check(true).findings;
  return {
    item: unit.item(),
    symbol: unit instanceof WorkspaceSymbol ? unit : undefined,
    details,
    problems,
    verdictOf: (operand) => verdictOf(unit, operand),
    locate: (span) => ({ path: unit.file.path, span: locate(unit, span) }),
  };
});

export const PROGRAM: Program = {
  sourceOf: (symbol) => sourceOf(asWorkspaceSymbol(symbol)),
  verdictOf(constant) {
    const { node } = constant.item();
    return node.kind === "const" ? verdictOf(asWorkspaceSymbol(constant), node.value) : ABANDONED;
  },
};

/** Remembers what `compute` says of each expression of a unit, for as long as that expression is in its tree. */
function perExpression<Result>(
  compute: (unit: Unit, expr: Expr) => Result,
  options?: QueryOptions<Result>,
): (unit: Unit, expr: Expr) => Result {
  const tables = new WeakMap<Unit, WeakMap<Expr, Query<Result>>>();
  return (unit, expr) => {
    const queries = tables.get(unit) ?? new WeakMap<Expr, Query<Result>>();
    const query = queries.get(expr) ?? unit.file.engine.query(() => compute(unit, expr), options);
    tables.set(unit, queries.set(expr, query));
    return query.get();
  };
}

const verdictOf = perExpression<Verdict>(
  (unit, expr) => {
    const outcome = evaluateAfresh(unit, expr);
    return outcome.kind !== "value" || isConstantData(outcome.value, MOST_PARTS_KEPT) ? outcome : { kind: "unkept" };
  },
  // It may be 500 calls deep when it asks for the next.
  { onCycle: () => ({ kind: "circular" }), weight: 10 },
);

/** The operand of a `comptime`, or any expression of the unit that uses no variable from outside it. */
export function valueOf(unit: Unit, expr: Expr): Outcome {
  const verdict = verdictOf(unit, expr);
  return verdict.kind === "unkept" ? evaluateAfresh(unit, expr) : verdict;
}

export function constantOf(unit: Unit): Outcome {
  const { node } = unit.item();
  return node.kind === "const" ? valueOf(unit, node.value) : ABANDONED;
}

function evaluateAfresh(unit: Unit, expr: Expr): Outcome {
  return evaluate(unit, (machine) => machine.routine(sourceOf(unit), expr)(0));
}

/** A failure of ours costs this one evaluation. */
function evaluate(unit: Unit, work: (machine: Machine) => Value): Outcome {
  const machine = new Machine(PROGRAM);
  try {
    return machine.attempt(() => work(machine));
  } catch (error) {
    if (isPostponement(error)) throw error;
    unit.file.host.onInternalError(error);
    return ABANDONED;
  }
}

export interface Failure {
  readonly wording: Wording;
  /** Where it went wrong, and the calls that led there. */
  readonly trace: readonly Site[];
  readonly isCircular?: boolean;
}

/** What is wrong with each expression of the unit that is evaluated while checking. */
export const failuresOf = perUnit((unit): ReadonlyMap<Expr, Failure> => {
  const failures = new Map<Expr, Failure>();
  for (const contract of unit.report().contracts) {
    const failure = failureOf(unit, contract);
    if (failure && contract.evaluated) failures.set(contract.evaluated, failure);
  }
  return failures;
});

/** One evaluation, which is remembered. */
export function failureOf(unit: Unit, { owner, evaluated }: Contract): Failure | undefined {
  if (!evaluated) return undefined;
  if (owner.kind === "example") return judge(unit, evaluated);
  const verdict = verdictOf(unit, evaluated);
  if (verdict.kind !== "circular") return faultIn(verdict);
  const wording = owner.kind === "constant" ? circularConstant(owner.name) : NEEDS_ITSELF;
  return { wording, trace: [], isCircular: true };
}

function faultIn(verdict: Verdict): Failure | undefined {
  if (verdict.kind !== "fault") return undefined;
  const { message, reason, trace } = verdict.fault;
  return { wording: evaluationFailed(message, reason === "size"), trace };
}

const judge = perExpression((unit, example): Failure | undefined => {
  const source = sourceOf(unit);
  if (source.problems.some(({ severity, span }) => !severity && touches(example, span.start))) return undefined;
  const expr = ungrouped(example);
  let sides: [string, string] | undefined;
  const outcome = evaluate(unit, (machine) => {
    if (expr.kind !== "binary" || expr.operator !== "==") return machine.routine(source, expr)(0);
    const [left, right] = [machine.routine(source, expr.left)(0), machine.routine(source, expr.right)(0)];
    if (equal(machine.budget, left, right)) return true;
    sides = [asSource(left), asSource(right)];
    return false;
  });
  const isFalse = outcome.kind === "value" && outcome.value === false;
  return isFalse ? { wording: exampleFailed(sides), trace: [] } : faultIn(outcome);
});
