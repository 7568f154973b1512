import type { Budget } from "../budget.ts";
import { Fault } from "../faults.ts";
import { asInt, big, negate, overflow } from "../integers.ts";
import { float, int, text } from "../kinds.ts";
import { floatText } from "../show.ts";
import { Float, optionOf, type Callable, type Int, type Value } from "../values.ts";

export function numberFunctions(budget: Budget): Record<string, Callable> {
  const numeral = (digits: Value): string => (budget.touch(text(digits).length), text(digits));
  return {
    sqrt: (_, x) => new Float(Math.sqrt(float(x))),
    floor: (_, x) => new Float(Math.floor(float(x))),
    ceil: (_, x) => new Float(Math.ceil(float(x))),
    round: (_, x) => new Float(Math.sign(float(x)) * Math.round(Math.abs(float(x)))),
    abs: (_, x) => (x instanceof Float ? new Float(Math.abs(x.value)) : int(x) < 0 ? negate(x) : x),
    min: (_, a, b) => (a instanceof Float ? new Float(Math.min(a.value, float(b))) : int(b) < int(a) ? b : a),
    max: (_, a, b) => (a instanceof Float ? new Float(Math.max(a.value, float(b))) : int(b) > int(a) ? b : a),
    pow: (_, a, b) => (a instanceof Float ? new Float(floatPower(a.value, float(b))) : integerPower(big(a), big(b))),
    to_f64: (_, n) => new Float(Number(int(n))),
    to_i64: (_, x) => truncated(float(x)),
    parse_int: (_, digits) => optionOf(parsedInt(numeral(digits))),
    parse_float: (_, digits) => optionOf(parsedFloat(numeral(digits))),
  };
}

/** The host gives `NaN` for these powers of one, where IEEE 754 gives one. */
function floatPower(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

function integerPower(base: bigint, exponent: bigint): Int {
  if (exponent < 0n) throw new Fault(`pow(${base}, ${exponent}) has a negative exponent, which needs f64`);
  // Past 64 only the parity matters: the result is 0, 1 or -1, or far too large.
  const reduced = exponent > 64n ? 64n + (exponent % 2n) : exponent;
  return asInt(base ** reduced) ?? overflow(`pow(${base}, ${exponent})`);
}

function truncated(x: number): Int {
  if (Math.abs(x) <= Number.MAX_SAFE_INTEGER) return Math.trunc(x) + 0;
  const whole = Number.isFinite(x) ? asInt(BigInt(x)) : undefined;
  if (whole === undefined) throw new Fault(`overflow: ${floatText(x)} is out of range for an i64`);
  return whole;
}

function parsedInt(digits: string): Int | undefined {
  if (!/^[+-]?\d+$/.test(digits)) return undefined;
  const rough = Number(digits);
  if (Math.abs(rough) <= Number.MAX_SAFE_INTEGER) return rough + 0;
  return Math.abs(rough) <= 2 ** 63 ? asInt(BigInt(digits)) : undefined;
}

/** It reads whatever interpolation writes. */
function parsedFloat(digits: string): Value | undefined {
  const isFloat = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|inf)|NaN)$/.test(digits);
  return isFloat ? new Float(Number(digits.replace("inf", "Infinity"))) : undefined;
}
