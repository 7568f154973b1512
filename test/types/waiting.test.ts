// What the solver says of a computed type that waits must stay true once its parameters are known.
import fc from "fast-check";
import { expect, test } from "vitest";
import { apparentMembers } from "../../server/src/types/members.ts";
import { union } from "../../server/src/types/constructors.ts";
import { withFreshCaches } from "../../server/src/types/scoped-cache.ts";
import { pairUp, substitute } from "../../server/src/types/substitute.ts";
import { isSubtype } from "../../server/src/types/subtype.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { expectFits, resolve } from "./resolve.ts";

const ANYTHING = ["never", "any", "i64", "bool", "Key | None", "[str]", "(i64, str)", "[str: i64]", "Option<Point>"];
const RECORDS = [
  "never",
  "Point",
  "Other",
  "{ a: 1 }",
  "{ a: i64, b?: str }",
  "{ a: i64, .. }",
  "Point | { a: 2, c: f64 }",
];
const KEYS = ["never", "i64", "str", '"a"', '"a" | 1', '"a{str}"'];

const OPERATORS = [
  ...["(keyof ($))", "Values<$>", "Partial<$>", "Required<$>", "Flags<$>", 'Omit<$, "a">', "Element<$>", "Word<$>"],
  ...["Whole<$>", "Exclude<$, None>", "Extract<$, Key>", "Extract<$, { a: any, .. }>", "[$]", "($ | None)", "{ a: $ }"],
];
const OPERANDS = [
  "T",
  "R",
  "K",
  'R["a"]',
  'Pick<R, "a">',
  '"a{K}"',
  'Capitalize<"a{K}">',
  "Partial<R>[keyof Partial<R>]",
];

const waiting = fc
  .tuple(fc.constantFrom(...OPERANDS), fc.array(fc.constantFrom(...OPERATORS), { maxLength: 3 }))
  .map(([operand, operators]) => operators.reduce((inner, outer) => outer.replace("$", inner), operand));
const other = fc.oneof(waiting, fc.constantFrom(...ANYTHING, ...RECORDS, ...KEYS, "{ .. }", "{ a?: i64, .. }"));
const args = fc.tuple(...[[...ANYTHING, ...RECORDS], KEYS, RECORDS].map((texts) => fc.constantFrom(...texts)));

test("a waiting type's bound, and what it fits, hold for every argument", SEARCH, () => {
  const share = holdsFor(fc.tuple(waiting, other, args), 600, ([first, second, given]) => {
    const [a, b, T, K, R, ...chosen] = resolve({ types: [first, second, "T", "K", "R", ...given], aliases: "" });
    return withFreshCaches(() => {
      const known = (type) => substitute(type, pairUp([T, K, R], chosen));
      expectFits(known(a), known(union(apparentMembers(a))));
      if (isSubtype(a, b)) expectFits(known(a), known(b));
      if (isSubtype(b, a)) expectFits(known(b), known(a));
      return (isSubtype(a, b) || isSubtype(b, a)) && "exercised";
    });
  });
  expect(share).toBeGreaterThan(0.1);
});
