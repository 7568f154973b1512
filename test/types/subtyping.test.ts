import { expect, test } from "vitest";
import { ANY, NEVER } from "../../server/src/types/constructors.ts";
import { isSubtype } from "../../server/src/types/subtype.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { family } from "./random-types.ts";
import { expectEquivalent, expectFits, law } from "./resolve.ts";

test("a type fits itself, and lies between `never` and `any`", SEARCH, () => {
  const reflexive = law((...types) => {
    for (const type of types) {
      expectFits(type, type);
      expectFits(NEVER, type);
      expectFits(type, ANY);
    }
  });
  holdsFor(family, 100, reflexive);
});

// Equal types are one object, which says nothing of the rules. A copy of the aliases makes them look inside.
test("a type fits a copy of itself that is declared apart", SEARCH, () => {
  const copied = (text) => text.replace(/\b[XY]\b/g, "$&2");
  const withCopy = family.map(({ types: [, , type], aliases }) => ({
    types: [`(X, ${type})`, `(X2, ${copied(type)})`],
    aliases: `${aliases}\n${copied(aliases)}`,
  }));
  holdsFor(withCopy, 150, law(expectEquivalent));
});

test("subtyping is transitive", SEARCH, () => {
  const transitive = law((...types) => {
    const chains = types
      .flatMap((a) => types.flatMap((b) => types.map((c) => [a, b, c])))
      .filter(([a, b, c]) => new Set([a, b, c]).size === 3 && isSubtype(a, b) && isSubtype(b, c));
    for (const [a, , c] of chains) expectFits(a, c);
    return chains.length > 0 && "exercised";
  });
  expect(holdsFor(family, 600, transitive)).toBeGreaterThan(0.25);
});

test("the families have recursive types, type parameters, and pairs that do not fit", SEARCH, () => {
  const share = (wanted) => holdsFor(family, 100, (one) => wanted(one) && "exercised");
  const mentions = (names) => share(({ types }) => names.test(types.join()));
  expect(mentions(/\b(X|Y|Chain|Unrolled|Nested|Json|Tree)\b/)).toBeGreaterThan(0.2);
  expect(mentions(/\b[TKRSF]\b/)).toBeGreaterThan(0.1);
  expect(share(law((a, b) => !isSubtype(b, a)))).toBeGreaterThan(0.4);
});
