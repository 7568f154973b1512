// What holds of tokens, hints and the outline however a program is edited.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { documentSymbols } from "../../../server/src/ide/document-symbols.ts";
import { folds } from "../../../server/src/ide/folding.ts";
import { MODIFIER } from "../../../server/src/ide/reading/legend.ts";
import { selectionRanges } from "../../../server/src/ide/selection-ranges.ts";
import { semanticTokens } from "../../../server/src/ide/semantic-tokens.ts";
import { applyEdits, insert } from "../../../server/src/text/edits.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { holdsFor, SEARCH } from "../../support/seeded.ts";
import { finish, hintsOf, placed, tokensOf, wholeOf } from "./show.ts";

const example = (name) => readFileSync(new URL(`../../../examples/${name}.qala`, import.meta.url), "utf8");
const LIBRARY = Object.fromEntries(
  ["log", "statistics", "table"].map((name) => [`/${name}.qala`, example(`report/${name}`)]),
);
const PROGRAMS = ["calculator", "validate-config", "report/main", "report/statistics", "report/table"].map(example);
const holds = (outer, inner) => outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;

describe("the work of an edit", () => {
  const chain = Array.from({ length: 200 }, (_, n) => `fn f${n + 1}(a: i64) -> i64 { let b = f${n}(a); b }\n`).join("");
  const program = (first) => `fn f0(a: i64) -> i64 { ${first} }\n${chain}`;

  test("is one item, even when it changes the effects of all the others", () => {
    const { workspace, write } = projectOf(program("a"));
    const file = workspace.module(MAIN);
    expect(tokensOf(file)).toContain("f200:function.declaration");
    hintsOf(file);
    const before = workspace.itemsChecked;
    write(MAIN, program('println("a"); a'));
    expect(tokensOf(file)).toContain("f200:function.declaration.effectful");
    expect(hintsOf(file).at(-2).label).toBe(" is io");
    // Once with details, and once for the report that diagnostics share.
    expect(workspace.itemsChecked - before).toBe(2);
  });

  test("comes in steps of one item, and an edit between two of them is not missed", () => {
    const { workspace, write } = projectOf({
      [MAIN]: `import { f0 } from "./lib.qala"\n${chain}`,
      "/lib.qala": "pub fn f0(a: i64) -> i64 { a }",
    });
    const file = workspace.module(MAIN);
    const steps = semanticTokens(file, wholeOf(file), "names");
    for (let count = 1; count <= 300; count++) {
      steps.next();
      expect(workspace.itemsChecked).toBe(count);
    }
    write("/lib.qala", "pub fn f0(a: i64) -> i64 is io { a }");
    expect(placed(finish(steps))[0].modifiers).toBe(MODIFIER.effectful);
  });

  test("is bounded by the range that is asked about", () => {
    const { workspace } = projectOf(program("a"));
    expect(hintsOf(workspace.module(MAIN), {}, { start: 0, end: 25 })).toHaveLength(1);
    expect(workspace.itemsChecked).toBe(2);
  });
});

test.each(PROGRAMS.map((text, index) => [index, text]))(
  "accepting all the hints of example %i adds no error",
  (_, text) => {
    const { workspace, write } = projectOf({ ...LIBRARY, [MAIN]: text });
    const hints = hintsOf(workspace.module(MAIN)).filter(({ insertion }) => insertion);
    expect(hints.length).toBeGreaterThan(5);
    write(
      MAIN,
      applyEdits(
        text,
        hints.map(({ offset, insertion }) => insert(offset, insertion)),
      ),
    );
    expect(workspace.diagnostics(MAIN).filter(({ severity }) => severity === "error")).toEqual([]);
    expect(hintsOf(workspace.module(MAIN)).filter(({ insertion }) => insertion)).toEqual([]);
  },
);

test("a chain of any length has its tokens and hints", () => {
  const file = projectOf(`fn f(a: i64) is pure { let b = a${" + a".repeat(20_000)} }`).workspace.module(MAIN);
  expect([tokensOf(file).length, hintsOf(file).map(({ label }) => label)]).toEqual([20_004, [": i64"]]);
});

test("after any damage the answers are well formed, and equal those of a fresh start", SEARCH, () => {
  const typed = fc.constantFrom("", "", "{", "}", "(", ")", '"', ".", "\n", "\r\n", "\nfn ", "\nlet x = ", "//", "😀");
  const damage = fc.record({ at: fc.nat(9999), length: fc.nat(30), typed });
  const edits = fc.record({
    start: fc.constantFrom(...PROGRAMS.slice(2)),
    damages: fc.array(damage, { minLength: 1, maxLength: 4 }),
  });
  holdsFor(edits, 60, ({ start, damages }) => {
    const { workspace, write } = projectOf({ ...LIBRARY, [MAIN]: start });
    const file = workspace.module(MAIN);
    let text = start;
    let offset = 0;
    for (const { at, length, typed } of damages) {
      hintsOf(file);
      tokensOf(file, "everything");
      offset = at % text.length;
      write(MAIN, (text = text.slice(0, offset) + typed + text.slice(offset + length)));
    }
    const fresh = projectOf({ ...LIBRARY, [MAIN]: text }).workspace.module(MAIN);
    expect(hintsOf(file)).toEqual(hintsOf(fresh));
    expect(tokensOf(file, "everything")).toEqual(tokensOf(fresh, "everything"));

    const whole = wholeOf(file);
    const tokens = placed(finish(semanticTokens(file, whole, "everything")));
    expect(tokens.filter(({ start, end }, index) => end <= start || start < (tokens[index - 1]?.end ?? 0))).toEqual([]);
    expect(tokens.filter(({ start, end }) => /[\r\n]/.test(text.slice(start, end)))).toEqual([]);
    const isSound = (entry, outer) =>
      holds(outer, entry.span) &&
      holds(entry.span, entry.nameSpan) &&
      entry.children.every((one) => isSound(one, entry.span));
    expect(documentSymbols(file.source()).filter((entry) => !isSound(entry, whole))).toEqual([]);
    expect(folds(file.source()).filter((fold) => !holds(whole, fold))).toEqual([]);
    const [steps] = selectionRanges(file.source(), [offset]);
    expect(steps.filter((step, index) => !holds(step, steps[index - 1] ?? { start: offset, end: offset }))).toEqual([]);
  });
});
