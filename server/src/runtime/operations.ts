// Everything that compiled code can name, apart from its own variables and constants.
import type { Budget } from "./budget.ts";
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
  // The host joins two strings without copying them, so only reading the result has a cost.
  budget.allow(text(a).length + text(b).length);
  return text(a) + text(b);
}

function range(budget: Budget, from: Value, to: Value, extra: number): Sequence {
  const size = Math.max(0, Number(big(to) - big(from)) + extra);
  budget.build(size);
  const items: Value[] = [];
  for (let next = int(from); items.length < size; next = successor(next)) items.push(next);
  return listOf(items);
}

function repeat(budget: Budget, value: Value, count: Value): Value[] {
  if (int(count) < 0) throw new Fault(`a value cannot be repeated ${count} times`);
  budget.build(Number(count));
  return new Array<Value>(Number(count)).fill(value);
}

function isFailure(value: Value): boolean {
  return value instanceof Variant ? value === NOTHING || value.tag === ERR : wrongKind("an Option or a Result", value);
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
  unhandled,
  wrongKind,
  abandon,
  traced,
};

export type Operation = keyof typeof OPERATIONS;
