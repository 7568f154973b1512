// Everything that compiled code can name, apart from its own variables and constants.
import { COST, type Budget } from "./budget.ts";
import { equal, order } from "./comparison.ts";
import { abandon, Fault, traced } from "./faults.ts";
import { add, big, divide, multiply, negate, remainder, subtract, successor } from "./integers.ts";
import { callable, flag, float, int, text, truthy, wrongKind } from "./kinds.ts";
import * as parts from "./parts.ts";
import { snapshot } from "./prelude/collections.ts";
import { asSource, interpolated } from "./show.ts";
import { isSequence } from "./type-tests.ts";
import { Dictionary, ERR, Fields, Float, listOf, NOTHING, Sequence, Variant, type Value } from "./values.ts";

function concatenate(budget: Budget, a: Value, b: Value): string {
  // The host joins two strings without copying them, so their length costs only when the result is read.
  budget.allow(text(a).length + text(b).length);
  budget.work(COST.object / 2);
  return text(a) + text(b);
}

function range(budget: Budget, from: Value, to: Value, extra: number): Sequence {
  const size = Math.max(0, Number(big(to) - big(from)) + extra);
  budget.build(size);
  const items = filled(size, 0);
  // Beyond the host's small integers each is an object.
  if (Math.abs(Number(from)) > 2 ** 30) budget.create(size);
  for (let index = 0, next = int(from); index < size; index++, next = successor(next)) items[index] = next;
  return listOf(items);
}

function repeat(budget: Budget, value: Value, count: Value): Value[] {
  if (int(count) < 0) throw new Fault(`a value cannot be repeated ${count} times`);
  budget.build(Number(count));
  return filled(Number(count), value);
}

/** The host makes a hash table of an array that starts out longer than this. */
const LONGEST_NEW_ARRAY = 2 ** 25;

function filled(size: number, value: Value): Value[] {
  if (size <= LONGEST_NEW_ARRAY) return new Array<Value>(size).fill(value);
  return filled(LONGEST_NEW_ARRAY, value).concat(filled(size - LONGEST_NEW_ARRAY, value));
}

function isFailure(value: Value): boolean {
  return value instanceof Variant ? value === NOTHING || value.tag === ERR : wrongKind("an Option or a Result", value);
}

function unwind(deferred: readonly (() => void)[], pending: number, until: number): void {
  for (let index = pending - 1; index >= until; index--) deferred[index]?.();
}

export function unhandled(failure: Value): Fault {
  if (!(failure instanceof Variant) || failure.tag !== ERR) return new Fault("`?` found None");
  const reason = failure.items[0] ?? null;
  return new Fault(typeof reason === "string" ? reason : asSource(reason, 2000));
}

export const OPERATIONS = {
  ...parts,
  Float,
  Sequence,
  Fields,
  Variant,
  Dictionary,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  negate,
  successor,
  concatenate,
  equal,
  order,
  int,
  float,
  flag,
  truthy,
  callable,
  range,
  repeat,
  snapshot,
  interpolated,
  isSequence,
  isFailure,
  unwind,
  unhandled,
  wrongKind,
  abandon,
  traced,
};

export type Operation = keyof typeof OPERATIONS;
