import { test } from "vitest";
import { union } from "../../server/src/types/constructors.ts";
import { exclude } from "../../server/src/types/guards.ts";
import { intersect } from "../../server/src/types/intersect.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { family } from "./random-types.ts";
import { expectEquivalent, law, show } from "./resolve.ts";

test.each([
  ["written", (_a, _b, c) => c],
  ["union", (a, _b, c) => union([a, c])],
  ["intersected", (a, _b, c) => intersect(c, a)],
  ["narrowed", (a, _b, c) => exclude(c, a)],
])("a %s type is displayed as text that parses back to an equivalent type", SEARCH, (_, derive) => {
  holdsFor(family, 120, ({ types, aliases }) => {
    const shown = law((...resolved) => show(derive(...resolved)))({ types, aliases });
    // An operation that waits has no spelling for what it distributes over, once that is no bare parameter.
    if (/ extends |\[\w+ in /.test(shown)) return;
    law((a, b, c, parsed) => expectEquivalent(derive(a, b, c), parsed))({ types: [...types, shown], aliases });
  });
});
