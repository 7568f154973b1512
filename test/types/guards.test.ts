import { describe, expect, test } from "vitest";
import { union } from "../../server/src/types/constructors.ts";
import { narrow } from "../../server/src/types/guards.ts";
import { elementOf } from "../../server/src/types/parts.ts";
import { membersOf } from "../../server/src/types/members.ts";
import { isSubtype } from "../../server/src/types/subtype.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { family } from "./random-types.ts";
import { expectFits, law } from "./resolve.ts";

const elementsIn = (type) => union(membersOf(type).map((member) => elementOf(member) ?? member));

/** Each kind of guard, made from a type that is related to the one under test. */
const GUARDS = {
  is: (type) => [{ kind: "is", type }],
  "one-way is": (type) => [{ kind: "is", type, oneWay: true }],
  elements: (type) => [true, false].map((oneWay) => ({ kind: "elements", type: elementsIn(type), oneWay })),
  truthy: () => [{ kind: "truthy" }],
  function: () => [{ kind: "function" }],
  hasField: () => ["a", "b"].map((name) => ({ kind: "hasField", name })),
  length: () => [0, 1, 2].map((length) => ({ kind: "length", length })),
};

describe.each(Object.entries(GUARDS))("the branches of `%s`", (_, guardsFrom) => {
  /** A run counts if some guard left a branch that is neither empty nor the whole. */
  const onBranches = (check) =>
    law((a, b, c) => {
      const cases = [
        [b, a],
        [c, b],
        [a, c],
        [union([a, c]), b],
      ].flatMap(([type, related]) =>
        guardsFrom(related).map((guard) => [type, narrow(type, guard, true), narrow(type, guard, false)]),
      );
      for (const one of cases) check(...one);
      const splits = ([type, ...branches]) =>
        branches.some((one) => membersOf(one).length > 0 && !isSubtype(type, one));
      return cases.some(splits) && "exercised";
    });

  test("fit the original type", SEARCH, () => {
    const fit = onBranches((type, whenTrue, whenFalse) => {
      expectFits(whenTrue, type);
      expectFits(whenFalse, type);
    });
    expect(holdsFor(family, 150, fit)).toBeGreaterThan(0.04);
  });

  test("together cover it", SEARCH, () => {
    const cover = onBranches((type, whenTrue, whenFalse) => expectFits(type, union([whenTrue, whenFalse])));
    expect(holdsFor(family, 150, cover)).toBeGreaterThan(0.04);
  });
});
