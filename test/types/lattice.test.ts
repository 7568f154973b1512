import { describe, expect, test } from "vitest";
import { intersection, union } from "../../server/src/types/constructors.ts";
import { intersect } from "../../server/src/types/intersect.ts";
import { join } from "../../server/src/types/join.ts";
import { isNever } from "../../server/src/types/members.ts";
import { overlaps } from "../../server/src/types/overlap.ts";
import { isSubtype } from "../../server/src/types/subtype.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { family } from "./random-types.ts";
import { expectEquivalent, expectFits, law, show } from "./resolve.ts";

const RUNS = 120;
const rotations = (a, b, c) => [
  [a, b, c],
  [b, c, a],
  [c, a, b],
];
const inEachRotation = (check) =>
  law((...types) =>
    rotations(...types)
      .map((three) => check(...three))
      .find(Boolean),
  );

// An intersection is a union with the order turned round.
const upwards = (a, b) => [a, b];
const downwards = (a, b) => [b, a];

describe.each([
  ["a written union", (a, b) => union([a, b]), upwards],
  ["the join of two branches", (a, b) => join([a, b]), upwards],
  ["a written intersection", (a, b) => intersection([a, b]), downwards],
  ["a computed intersection", intersect, downwards],
])("%s", (_, combine, ordered) => {
  test("is commutative", SEARCH, () => {
    holdsFor(
      family,
      RUNS,
      inEachRotation((a, b) => expectEquivalent(combine(a, b), combine(b, a))),
    );
  });

  test("is associative", SEARCH, () => {
    const associative = (a, b, c) => expectEquivalent(combine(combine(a, b), c), combine(a, combine(b, c)));
    holdsFor(family, RUNS, inEachRotation(associative));
  });

  test("is a bound of both sides", SEARCH, () => {
    const bound = (a, b) => {
      expectFits(...ordered(a, combine(a, b)));
      expectFits(...ordered(b, combine(a, b)));
    };
    holdsFor(family, RUNS, inEachRotation(bound));
  });

  test("is the tightest bound", SEARCH, () => {
    const tightest = (a, b, c) => {
      if (!isSubtype(...ordered(a, c)) || !isSubtype(...ordered(b, c))) return;
      expectFits(...ordered(combine(a, b), c));
      return new Set([a, b, c]).size === 3 && "exercised";
    };
    expect(holdsFor(family, RUNS, inEachRotation(tightest))).toBeGreaterThan(0.2);
  });
});

describe("overlap", () => {
  test("is symmetric", SEARCH, () => {
    const symmetric = (a, b) => {
      expect(overlaps(a, b), `${show(a)}  and  ${show(b)}`).toBe(overlaps(b, a));
      return !overlaps(a, b) && "exercised";
    };
    expect(holdsFor(family, 300, inEachRotation(symmetric))).toBeGreaterThan(0.05);
  });

  test("is kept when a side widens", SEARCH, () => {
    // In doubt the answer is yes, so only a type that surely has a value counts as a witness.
    const kept = (a, b, c) => {
      if (isNever(a) || !overlaps(a, a) || /never|&|\b[XY]\b/.test(show(a))) return;
      if (!isSubtype(a, b) || !isSubtype(a, c)) return;
      expect(overlaps(b, c), `${show(b)}  and  ${show(c)}  both hold  ${show(a)}`).toBe(true);
      return "exercised";
    };
    expect(holdsFor(family, 300, inEachRotation(kept))).toBeGreaterThan(0.15);
  });
});
