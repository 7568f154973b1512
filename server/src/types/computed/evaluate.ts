// Evaluating a computed type, one step: to a type whose members are known, though their own parts may still wait.
import { UNKNOWN, UNSOLVED } from "../constructors.ts";
import { membersOf } from "../members.ts";
import { scopedValue, withFreshCaches } from "../scoped-cache.ts";
import { settle } from "../substitute.ts";
import { HAS_VARIABLE, MAX_DEPTH, type ComputedType, type Type } from "../type.ts";
import { changeCase } from "./case.ts";
import { evaluateConditional } from "./conditional.ts";
import { evaluateIndexed } from "./indexed.ts";
import { evaluateKeys } from "./keyof.ts";
import { GivenUp, MAX_MEMBERS, overruns } from "./limits.ts";
import { evaluateMapped } from "./mapped.ts";
import { evaluateReturnType } from "./return-type.ts";
import { evaluateTemplate } from "./template.ts";
import { resultOf } from "./shown.ts";

/** Within the other limits an evaluation could still take for ever, by building many unions that are each allowed. */
const MAX_WORK = 8 * MAX_MEMBERS;
const WORK_OF_A_STEP = 30;

interface Evaluation {
  /** Nothing, for one that waits. */
  readonly results: Map<Type, Type | undefined>;
  readonly failures: Map<Type, GivenUp>;
  readonly open: Set<Type>;
  work: number;
}

const scope = scopedValue<{ evaluation: Evaluation }>(() => ({
  evaluation: { results: new Map(), failures: new Map(), open: new Set(), work: 0 },
}));

/** The result; poison past a limit; or nothing, if it waits for a type parameter. */
export function evaluate(type: ComputedType): Type | undefined {
  if (type.flags & HAS_VARIABLE) {
    const settled = settle(type);
    return settled.flags & HAS_VARIABLE ? UNSOLVED : settled;
  }
  const { evaluation } = scope();
  if (evaluation.results.has(type)) return evaluation.results.get(type);
  if (evaluation.open.size > 0) return step(evaluation, type);
  evaluation.work = 0;
  try {
    return step(evaluation, type);
  } catch (thrown) {
    if (!(thrown instanceof GivenUp)) throw thrown;
    overruns().first ??= thrown.why;
    evaluation.failures.set(type, thrown);
    evaluation.results.set(type, UNKNOWN);
    return UNKNOWN;
  }
}

/** Why this very type could not be evaluated, if it could not. */
export function overrunOf(type: ComputedType): GivenUp | undefined {
  evaluate(type);
  return scope().evaluation.failures.get(type);
}

/** To be called before so many members are built. */
export function reserve(members: number): void {
  if (members > MAX_MEMBERS || (scope().evaluation.work += members) > MAX_WORK) throw new GivenUp("members");
}

function step(evaluation: Evaluation, type: ComputedType): Type | undefined {
  const { open, results } = evaluation;
  if (open.has(type))
    throw new GivenUp("cycle", Math.min(...[...open].slice([...open].indexOf(type)).map(({ id }) => id)));
  if (open.size >= MAX_DEPTH) throw new GivenUp("depth");
  reserve(WORK_OF_A_STEP);
  open.add(type);
  try {
    // This may be in the middle of a comparison, on whose assumptions the result must not rest.
    const result = withFreshCaches(() => {
      scope().evaluation = evaluation;
      const found = apply(type);
      if (found) reserve(membersOf(found).length);
      return found && resultOf(found);
    });
    results.set(type, result);
    return result;
  } finally {
    open.delete(type);
  }
}

function apply(type: ComputedType): Type | undefined {
  const { operation } = type;
  switch (operation.operator) {
    case "keyof":
      return evaluateKeys(operation.operand);
    case "indexed":
      return evaluateIndexed(operation.target, operation.key);
    case "typeof":
      return operation.subject.type();
    case "mapped":
      return evaluateMapped(operation);
    case "conditional":
      return evaluateConditional(type, operation);
    case "template":
      return evaluateTemplate(operation.texts, operation.holes);
    case "NoInfer":
      return operation.operand;
    case "ReturnType":
      return evaluateReturnType(operation.operand);
    default:
      return changeCase(operation.operator, operation.operand);
  }
}
