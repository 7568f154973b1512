import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Fault } from "../../server/src/runtime/faults.ts";
import * as integers from "../../server/src/runtime/integers.ts";
import { floatText } from "../../server/src/runtime/show.ts";
import { expectRun, faultOf, printed } from "../support/running.ts";
import { holdsFor } from "../support/seeded.ts";

const LIMITS = "let top = 9223372036854775807; let bottom = -top - 1; let edge = 9007199254740991; let zero = 0";

describe("i64", () => {
  test.each([
    ["(top, bottom)", "(9223372036854775807, -9223372036854775808)"],
    ["(edge + 1, edge + 2, -edge - 2)", "(9007199254740992, 9007199254740993, -9007199254740993)"],
    ["(edge + 2 - 2 == edge, edge + 2 == edge + 1, edge + 2 > edge + 1)", "(true, false, true)"],
    ["94906267 * (zero + 94906267)", "9007199515875289"],
    ["(top + bottom, top - top, bottom / bottom, bottom % -1)", "(-1, 0, 1, 0)"],
    ["(top / 2, top % 10, bottom / 10, bottom % 10)", "(4611686018427387903, 7, -922337203685477580, -8)"],
    ["(edge / 2, edge / (edge - 1), (edge - 1) / edge)", "(4503599627370495, 1, 0)"],
    ["(7 / 2, -7 / 2, 7 / -2, -7 / -2, 7 % 2, -7 % 2, 7 % -2, -7 % -2)", "(3, -3, -3, 3, 1, -1, 1, -1)"],
    ["map([-zero, zero * -1, -1 / 2, -4 % 2, to_i64(-0.5)], to_f64)", "[0, 0, 0, 0, 0]"],
    ["(0xff, 0b101, 1_000)", "(255, 5, 1000)"],
    ["edge..=edge + 2", "[9007199254740991, 9007199254740992, 9007199254740993]"],
    ["(top..=top, 3..3, 3..1, top..bottom)", "([9223372036854775807], [], [], [])"],
    ["[edge + 2: 1][edge + 1 + 1]", "1"],
    ["match edge + 2 { 9007199254740992 => 1, 9007199254740993 => 2, _ => 3 }", "2"],
  ])("%s is %s", (expr, text) => expect(printed(expr, LIMITS)).toBe(text));

  test.each([
    ["top + 1", "overflow: 9223372036854775807 + 1 does not fit an i64"],
    ["bottom - 1", "overflow: -9223372036854775808 - 1 does not fit an i64"],
    ["edge * 1025", "overflow: 9007199254740991 * 1025 does not fit an i64"],
    ["bottom * -1", "overflow: -9223372036854775808 * -1 does not fit an i64"],
    ["bottom / -1", "overflow: -9223372036854775808 / -1 does not fit an i64"],
    ["-bottom", "overflow: -(-9223372036854775808) does not fit an i64"],
    ["1 / zero", "division by zero"],
    ["top % zero", "division by zero"],
    ["bottom..top", "it builds a string or a list past the limit of 100,000,000 elements"],
  ])("%s is a fault", (expr, message) => expect(faultOf(expr, LIMITS)).toBe(message));

  test("a loop counts across 2^53 and up to the largest i64", () =>
    expectRun(`
      for n in 9007199254740991..9007199254740994 { print("{n % 10} ") }
      for n in 9223372036854775806..=9223372036854775807 { print("{n % 10} ") }
      println("end") //> 1 2 3 6 7 end
    `));

  const near = fc
    .tuple(fc.constantFrom(0n, 26n, 27n, 31n, 32n, 52n, 53n, 54n, 62n, 63n), fc.bigInt(-3n, 3n), fc.boolean())
    .map(([power, offset, isNegative]) => BigInt.asIntN(64, (isNegative ? -1n : 1n) * 2n ** power + offset));
  const i64 = fc.oneof(near, fc.bigInt(-(2n ** 53n), 2n ** 53n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));

  test.each([
    ["add", (a, b) => a + b],
    ["subtract", (a, b) => a - b],
    ["multiply", (a, b) => a * b],
    ["divide", (a, b) => (b === 0n ? undefined : a / b)],
    ["remainder", (a, b) => (b === 0n ? undefined : a % b)],
  ])("%s agrees with exact arithmetic", (name, exactly) => {
    holdsFor(fc.tuple(i64, i64), 2000, ([a, b]) => {
      const [exact, run] = [exactly(a, b), () => integers[name](integers.asInt(a), integers.asInt(b))];
      if (exact === undefined || exact !== BigInt.asIntN(64, exact)) expect(run).toThrow(expect.any(Fault));
      else expect(run()).toBe(Number.isSafeInteger(Number(exact)) ? Number(exact) : exact);
    });
  });
});

describe("f64", () => {
  test.each([
    ["(1.0, -0.0, 0.1 + 0.2, 1.0 / 3.0)", "(1, -0, 0.30000000000000004, 0.3333333333333333)"],
    ["(1e21, 1.25e22, 1e-7, -1.5e-9)", "(1000000000000000000000, 12500000000000000000000, 0.0000001, -0.0000000015)"],
    ["(1.0 / 0.0, -1.0 / 0.0, nan, 1e308 * 10.0)", "(inf, -inf, NaN, inf)"],
    ["(7.5 % 2.0, -7.5 % 2.0, 1.0 % 0.0)", "(1.5, -1.5, NaN)"],
    ["(nan == nan, nan != nan, nan < 1.0, nan >= 1.0, 0.0 == -0.0)", "(false, true, false, false, true)"],
    ["([nan] == [nan], Some(1.0) == Some(2.0 / 2.0))", "(false, true)"],
    ["match 0.5 + 1.0 { -1.5 => 0, 1.5 => 1, _ => 2 }", "1"],
    ["([1.5: 1][0.5 + 1.0], [0.0: 1][-0.0], len([nan: 1, nan: 2]))", "(1, 1, 1)"],
  ])("%s is %s", (expr, text) => expect(printed(expr, "let nan = 0.0 / 0.0")).toBe(text));

  test("a float's text reads back as that float, and has no exponent", () => {
    holdsFor(fc.double({ noNaN: true, noDefaultInfinity: true }), 2000, (value) => {
      expect(floatText(value)).toMatch(/^-?\d+(\.\d*[1-9])?$/);
      expect(Number(floatText(value))).toBe(value);
    });
  });
});
