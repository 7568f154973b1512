import fc from "fast-check";
import { expect, test } from "vitest";
import { exclude } from "../../server/src/types/guards.ts";
import { intersect } from "../../server/src/types/intersect.ts";
import { join } from "../../server/src/types/join.ts";
import { membersOf } from "../../server/src/types/members.ts";
import { overlaps } from "../../server/src/types/overlap.ts";
import { withFreshCaches } from "../../server/src/types/scoped-cache.ts";
import { compare } from "../../server/src/types/subtype.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { family } from "./random-types.ts";
import { resolve, show } from "./resolve.ts";

const QUESTIONS = {
  fits: compare,
  overlaps,
  intersect: (a, b) => show(intersect(a, b)),
  exclude: (a, b) => show(exclude(a, b)),
  join: (a, b) => show(join([a, b])),
  members: (a) => membersOf(a).map(show),
};

const question = fc.tuple(fc.constantFrom(...Object.keys(QUESTIONS)), fc.nat(5), fc.nat(5));
const interview = fc.tuple(family, fc.array(question, { minLength: 2, maxLength: 20, size: "max" }));

test("an answer does not depend on what was asked before", SEARCH, () => {
  holdsFor(interview, 300, ([{ types, aliases }, questions]) => {
    const resolved = resolve({ types: [...types, "X", "Y", "X & Y"], aliases });
    const ask = ([name, a, b]) => QUESTIONS[name](resolved[a], resolved[b]);
    const inTurn = withFreshCaches(() => questions.map(ask));
    expect(inTurn).toEqual(questions.map((one) => withFreshCaches(() => ask(one))));
  });
});
