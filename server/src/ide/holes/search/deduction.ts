// Working backwards from the values that the examples want, which reaches terms far too large to enumerate.
import { Float, type Value } from "../../../runtime/values.ts";
import { F64, I64, STR } from "../../../types/constructors.ts";
import { isSubtype } from "../../../types/subtype.ts";
import { literalRule } from "../grammar/literals.ts";
import { BIT, termOf, type Term } from "../grammar/rule.ts";
import type { Bank } from "./bank.ts";
import { templateFor } from "./templates.ts";

/** How many terms are tried as one operand of each operator, from the outermost in. The last operand is looked up. */
const PLANS = [[1500], [12, 40]];

const LITERAL_REACH = 300;

type Inverse = (result: number, operand: number) => number;

/** For each operator, the other operand when this is the left one, and when it is the right one. */
const INVERSES: Readonly<Record<string, readonly [Inverse | undefined, Inverse | undefined]>> = {
  "+": [(result, left) => result - left, undefined],
  "*": [(result, left) => result / left, undefined],
  "-": [(result, left) => left - result, (result, right) => result + right],
  "/": [undefined, (result, right) => (right === 0 ? Infinity : result * right)],
};

export function cheapest(terms: readonly (Term | undefined)[]): Term | undefined {
  return terms.reduce((best, term) => (term && (!best || term.cost < best.cost) ? term : best), undefined);
}

/** The likeliest term that can be put together from the banks as they are, and has these values at the points. */
export function deduce(bank: Bank, wanted: readonly Value[], depth = 3): Term | undefined {
  const known = lookUp(bank, wanted);
  if (known || depth === 0) return known;
  return cheapest([
    ...constructions(bank, wanted, depth),
    isSubtype(STR, bank.type) ? templateFor(bank.scope, wanted) : undefined,
    ...(bank.type === I64 || bank.type === F64 ? PLANS : []).map((plan) => solve(bank, wanted.map(numberOf), plan)),
  ]);
}

function lookUp({ scope, byValues }: Bank, wanted: readonly Value[]): Term | undefined {
  return byValues.get(scope.evaluator.fingerprints.of(wanted));
}

function constructions(bank: Bank, wanted: readonly Value[], depth: number): (Term | undefined)[] {
  return bank.productions.map(({ rule, cost }) => {
    const rows = rule.split ? wanted.map((value) => rule.split?.(value)) : [undefined];
    if (rows.includes(undefined)) return undefined;
    const column = (index: number): Value[] => rows.map((row) => row?.[index] ?? null);
    const args = (bank.scope.banksOf(rule) ?? []).flatMap(
      (part, index) => deduce(part, column(index), depth - 1) ?? [],
    );
    return args.length === rule.args.length ? termOf(rule, cost, args) : undefined;
  });
}

const numberOf = (value: Value | undefined): number =>
  value instanceof Float ? value.value : typeof value === "number" ? value : NaN;

/** `NaN` is wanted where any number will do, as after a factor of zero. */
function solve(bank: Bank, wanted: readonly number[], [count, ...plan]: readonly number[]): Term | undefined {
  const { meter } = bank.scope.evaluator;
  const isFloat = bank.type === F64;
  if (!wanted.every((one) => Number.isNaN(one) || (isFloat ? Number.isFinite(one) : Number.isSafeInteger(one))))
    return undefined;
  const values = wanted.map((one) => (isFloat ? new Float(one) : one + 0));
  const known = wanted.some(Number.isNaN) ? undefined : lookUp(bank, values);
  if (known || count === undefined) return known ?? constantFor(wanted, isFloat);
  const operands = [...bank.first(count), ...(plan.length > 0 ? literalsOf(bank) : [])].filter(
    ({ values: own }) => own.length > 0 && !own.includes(undefined),
  );
  let best = constantFor(wanted, isFloat);
  for (const { rule, cost } of bank.productions) {
    (rule.family === "operator" ? INVERSES[rule.name] : undefined)?.forEach((inverse, side) => {
      for (const operand of inverse ? operands : []) {
        if (!inverse || (best && best.cost <= cost + operand.cost + bank.least)) continue;
        meter.spend(wanted.length);
        const rest = wanted.map((result, at) => inverse(result, numberOf(operand.values[at])));
        const other = solve(bank, rest, plan);
        if (other) best = cheapest([best, termOf(rule, cost, side === 0 ? [operand, other] : [other, operand])]);
      }
    });
  }
  return best;
}

function literalsOf(bank: Bank): Term[] {
  return bank.first(LITERAL_REACH).filter(({ rule }) => rule.family === "literal");
}

/** A number that no one has written, which takes two examples to suggest. The longer it is, the less likely. */
function constantFor(wanted: readonly number[], isFloat: boolean): Term | undefined {
  const [first, ...others] = wanted.filter((one) => !Number.isNaN(one));
  if (first === undefined || others.length === 0) return undefined;
  const value = isFloat ? Number(first.toPrecision(12)) : first;
  if (others.some((one) => Math.abs(one - first) > (isFloat ? Math.abs(first) * 1e-12 : 0))) return undefined;
  const bits = 3 + 2 * `${value}`.length;
  return termOf(literalRule({ value: isFloat ? new Float(value) : value + 0, weight: 0 }), bits * BIT, []);
}
