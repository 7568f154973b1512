// Exact 64-bit arithmetic. Each operation stays with doubles while those are exact. `+ 0` turns -0 into 0.
import { Fault } from "./faults.ts";
import { int } from "./kinds.ts";
import type { Int, Value } from "./values.ts";

const SAFE = Number.MAX_SAFE_INTEGER;

/** Nothing, if it is no `i64`. */
export function asInt(exact: bigint): Int | undefined {
  if (BigInt.asIntN(64, exact) !== exact) return undefined;
  return exact >= -SAFE && exact <= SAFE ? Number(exact) : exact;
}

export function overflow(operation: string): never {
  throw new Fault(`overflow: ${operation} does not fit an i64`);
}

export const big = (value: Value): bigint => BigInt(int(value));

export function add(a: Value, b: Value): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= SAFE) return a + b;
  return asInt(big(a) + big(b)) ?? overflow(`${a} + ${b}`);
}

export function subtract(a: Value, b: Value): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= SAFE) return a - b;
  return asInt(big(a) - big(b)) ?? overflow(`${a} - ${b}`);
}

export function multiply(a: Value, b: Value): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= SAFE) return a * b + 0;
  return asInt(big(a) * big(b)) ?? overflow(`${a} * ${b}`);
}

export function divide(a: Value, b: Value): Int {
  if (b === 0) throw new Fault("division by zero");
  if (typeof a === "number" && typeof b === "number") return (a - (a % b)) / b + 0;
  return asInt(big(a) / big(b)) ?? overflow(`${a} / ${b}`);
}

export function remainder(a: Value, b: Value): Int {
  if (b === 0) throw new Fault("division by zero");
  if (typeof a === "number" && typeof b === "number") return (a % b) + 0;
  return asInt(big(a) % big(b)) ?? overflow(`${a} % ${b}`);
}

export function negate(a: Value): Int {
  return typeof a === "number" ? 0 - a : (asInt(-big(a)) ?? overflow(`-(${a})`));
}

/** A loop's next counter, which may lie one past the largest `i64`. */
export function successor(a: Int): Int {
  return typeof a === "number" && a < SAFE ? a + 1 : (asInt(big(a) + 1n) ?? big(a) + 1n);
}
