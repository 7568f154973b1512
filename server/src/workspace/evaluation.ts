// Constants, `comptime` expressions and examples. This is a pass after typing, so no type depends on a value.
import type { Contract } from "../checker/costs.ts";
import type { Wording } from "../checker/findings.ts";
import { circularConstant, evaluationFailed, exampleFailed, NEEDS_ITSELF } from "../checker/messages/evaluation.ts";
import { equal } from "../runtime/comparison.ts";
import type { Site } from "../runtime/faults.ts";
import { Machine } from "../runtime/machine.ts";
import { asSource } from "../runtime/show.ts";
import type { Outcome, Program, Source } from "../runtime/source.ts";
import type { Expr } from "../syntax/ast.ts";
import { ungrouped } from "../syntax/chains.ts";
import { Details } from "../checker/details.ts";
import { isPostponement } from "./queries.ts";
import { asWorkspaceSymbol, WorkspaceSymbol } from "./symbol.ts";
import { locate, perUnit, type Unit } from "./unit.ts";
import { Sequence, tupleOf, type Value } from "../runtime/values.ts";
import { touches } from "../text/span.ts";

export const sourceOf = perUnit((unit): Source => {
  const { details = new Details(), problems } = unit.check(true).findings;
  return {
    item: unit.item(),
    symbol: unit instanceof WorkspaceSymbol ? unit : undefined,
    details,
    problems,
    locate: (span) => ({ path: unit.file.path, span: locate(unit, span) }),
  };
});

export const constantOf = perUnit<Outcome>(
  (unit) => evaluate(unit, (machine) => (unit instanceof WorkspaceSymbol ? machine.evaluateConstant(unit) : null)),
  { onCycle: () => ({ kind: "circular" }) },
);

export const PROGRAM: Program = {
  sourceOf: (symbol) => sourceOf(asWorkspaceSymbol(symbol)),
  constantOf: (symbol) => constantOf(asWorkspaceSymbol(symbol)),
};

/** A failure of ours costs this one evaluation. */
function evaluate(unit: Unit, work: (machine: Machine) => Value): Outcome {
  const machine = new Machine(PROGRAM);
  try {
    return machine.attempt(() => work(machine));
  } catch (error) {
    if (isPostponement(error)) throw error;
    unit.file.host.onInternalError(error);
    return { kind: "abandoned" };
  }
}

/** The operand of a `comptime`, or any expression that uses no variable from outside it. */
export function valueOf(unit: Unit, expr: Expr): Outcome {
  return evaluate(unit, (machine) => machine.comptime(sourceOf(unit), expr, 0));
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
  for (const { owner, evaluated } of unit.report().contracts) {
    const failure = evaluated && failureOf(unit, owner, evaluated);
    if (failure) failures.set(evaluated, failure);
  }
  return failures;
});

function failureOf(unit: Unit, owner: Contract["owner"], expr: Expr): Failure | undefined {
  const outcome =
    owner.kind === "constant" ? constantOf(unit) : owner.kind === "example" ? judge(unit, expr) : valueOf(unit, expr);
  if (outcome.kind === "circular") {
    const isCircular = owner.kind === "constant";
    return { wording: isCircular ? circularConstant(owner.name) : NEEDS_ITSELF, trace: [], isCircular };
  }
  if (outcome.kind === "fault") {
    const { message, reason, trace } = outcome.fault;
    return { wording: evaluationFailed(message, reason === "size"), trace };
  }
  if (outcome.kind !== "value" || owner.kind !== "example" || outcome.value === true) return undefined;
  const [left, right] = outcome.value instanceof Sequence ? outcome.value.items.map((side) => asSource(side)) : [];
  return { wording: exampleFailed(left && right ? [left, right] : undefined), trace: [] };
}

/** An example's truth; but for an `==` that is false, its two sides. */
function judge(unit: Unit, example: Expr): Outcome {
  const expr = ungrouped(example);
  return evaluate(unit, (machine) => {
    const source = sourceOf(unit);
    const hasError = source.problems.some(({ severity, span }) => !severity && touches(example, span.start));
    if (hasError) return true;
    if (expr.kind !== "binary" || expr.operator !== "==") return machine.routine(source, expr)(0);
    const [left, right] = [machine.routine(source, expr.left)(0), machine.routine(source, expr.right)(0)];
    return equal(machine.budget, left, right) || tupleOf(left, right);
  });
}
