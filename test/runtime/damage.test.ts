import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lex } from "../../server/src/syntax/lexer.ts";
import { MAIN, projectOf } from "../support/project.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";

const LIBRARY = "/library.qala";
const TEXT = readFileSync(new URL("library.qala", import.meta.url), "utf8");
const USER = `import * as library from "./library.qala"
pub const ALL = library.all_of_it()
/// example: ALL == library.all_of_it()
pub const SUM = library.total() + comptime library.total()`;
const { tokens } = lex(TEXT);

test("the library evaluates as it stands", () => {
  const { workspace } = projectOf({ [MAIN]: `${USER}\n/// example: SUM == 0\nfn _f() {}`, [LIBRARY]: TEXT });
  expect(workspace.diagnostics(LIBRARY)).toEqual([]);
  expect(workspace.diagnostics(MAIN).map(({ message }) => message)).toEqual([
    "this example is false: the left side is `50`, and the right side is `0`",
  ]);
});

// The project throws if the evaluator fails.
test("evaluating through damaged code never fails, and seldom adds to the errors of that code", SEARCH, () => {
  const { workspace } = projectOf({ [MAIN]: USER, [LIBRARY]: TEXT });
  const token = fc.noBias(fc.constantFrom(...tokens));
  const echoes = holdsFor(fc.tuple(token, fc.option(token, { freq: 3 })), 150, ([{ startOffset, image }, other]) => {
    const text = `${TEXT.slice(0, startOffset)}${other?.image ?? " "}${TEXT.slice(startOffset + image.length)}`;
    workspace.setBuffer(LIBRARY, text);
    const isEvaluation = ({ message }) => /cannot be evaluated|example is false/.test(message);
    const isBroken = workspace.diagnostics(LIBRARY).some(({ severity }) => severity === "error");
    return workspace.diagnostics(MAIN).some(isEvaluation) && isBroken && "exercised";
  });
  expect(echoes).toBeLessThan(0.01);
});
