// Mistakes made in the example programs, where nobody has chosen the surroundings to suit a fix.
import fc from "fast-check";
import { expect, test } from "vitest";
import { offersAt, planOffer } from "../../../server/src/ide/actions/offers.ts";
import { quickFixes } from "../../../server/src/ide/fixes/quick-fixes.ts";
import { errorsIn, FILES, paths, workspace } from "../../support/example-programs.ts";
import { holdsFor, SEARCH } from "../../support/seeded.ts";
import { finish } from "./fixing.ts";

const syntaxErrorsIn = (path) => errorsIn(path).filter(({ code }) => code === "syntax").length;

/** One edit for each match, in each of the programs that have no error. */
function damages(pattern, textFor) {
  const edits = paths()
    .filter((path) => errorsIn(path).length === 0)
    .flatMap((path) =>
      [...FILES[path].matchAll(pattern)].map((match) => ({
        path,
        edit: { start: match.index, end: match.index + match[0].length, text: textFor(match) },
      })),
    );
  return fc.integer({ min: 0, max: edits.length - 1 }).map((index) => edits[index]);
}

const damaged = ({ path, edit }, ask) => workspace.trying(new Map([[path, [edit]]]), ask);

test.each([
  ["a `mut` is lost", /(?<=let )mut /g, () => ""],
  ["an effect is not written", /\bis (?:io|alloc|panic)(?:, \w+)*/g, () => "is pure"],
  ["an arm is lost", /^ +[A-Z"][^\n]* => [^\n]*,\n/gm, () => ""],
  ["a wrapper is lost", /(?<=return |=> |^ +)(?:Some|Ok|Err)\(([^()\n]+)\)(?! *(?:=>|if|\|))/gm, ([, inner]) => inner],
])("when %s, the first fixes lead back to a program that checks", SEARCH, (_, pattern, textFor) => {
  const share = holdsFor(damages(pattern, textFor), 8, (damage) => {
    const { path } = damage;
    const mend = (rounds) => {
      const [error] = errorsIn(path);
      if (!error) return;
      const [fix] = rounds > 0 ? finish(quickFixes({ workspace, path, paths, span: error.span }, [error])) : [];
      expect(fix, error.message).toBeDefined();
      workspace.trying(fix.edits, () => mend(rounds - 1));
    };
    return damaged(damage, () => (errorsIn(path).length > 0 ? (mend(6), "exercised") : undefined));
  });
  expect(share).toBeGreaterThan(0.3);
});

test("whatever token is lost, no action fails or adds a syntax error", SEARCH, () => {
  const share = holdsFor(
    damages(/\w+|[^\w\s]/g, () => ""),
    60,
    (damage) =>
      damaged(damage, () => {
        const { path, edit } = damage;
        const whole = { workspace, path, paths, span: { start: 0, end: FILES[path].length } };
        const here = { ...whole, span: { start: edit.start, end: edit.start } };
        const plans = finish(offersAt(here, ["refactor", "source"])).map((offer) => finish(planOffer(here, offer)));
        const all = [...finish(quickFixes(whole)).map(({ edits }) => edits), ...plans.filter((plan) => !plan.refusal)];
        const before = syntaxErrorsIn(path);
        for (const edits of all)
          expect(workspace.trying(edits, () => syntaxErrorsIn(path))).toBeLessThanOrEqual(before);
        return all.length > 0 ? "exercised" : undefined;
      }),
  );
  expect(share).toBeGreaterThan(0.1);
});
