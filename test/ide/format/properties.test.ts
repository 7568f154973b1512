import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SourceFile } from "../../../server/src/syntax/source-file.ts";
import { holdsFor, SEARCH } from "../../support/seeded.ts";
import { commentsIn, errorsOf, formatted, treeOf, unchecked } from "./formatted.ts";
import { dice, randomProgram, scrambled, withLongNames } from "./random-programs.ts";

const root = new URL("../../../", import.meta.url);
const examples = readdirSync(new URL("examples", root), { recursive: true }).filter((name) => name.endsWith(".qala"));
const FILES = [...examples.map((name) => `examples/${name}`), "server/prelude/prelude.qala"];
const read = (name) => readFileSync(new URL(name, root), "utf8");
const ITEMS = FILES.flatMap((name) => new SourceFile(read(name)).items.map(({ item }) => item.text));
const seeds = fc.noShrink(fc.noBias(fc.integer()));

/** The laws hold of the printer alone, so the check of its output has nothing to catch. */
function obeysTheLaws(text) {
  if (errorsOf(text).length > 0) return "skipped";
  const once = unchecked(text);
  const story = `\n${text}\n--- became ---\n${once}`;
  expect(errorsOf(once), story).toEqual([]);
  expect(treeOf(once) === treeOf(text), `the tree changed:${story}`).toBe(true);
  expect(commentsIn(once), story).toEqual(commentsIn(text));
  expect(unchecked(once), story).toBe(once);
  const withoutHardBreaks = once.replace(/^( *\/\/\/.*\S) {2}$(?=\n *\/\/)/gm, "$1");
  expect(withoutHardBreaks, story).not.toMatch(/[ \t]\n|\n\n\n|^\n|\n\n$|^ *\t|[^\n]$/);
  expect(formatted(text)).toBe(once);
  return "exercised";
}

test.each(FILES)("%s", (name) => expect(obeysTheLaws(read(name))).toBe("exercised"));

test("the examples' items, with long names, a scrambled layout and comments", SEARCH, () => {
  const share = holdsFor(seeds, 150, (seed) => {
    const roll = dice(seed);
    return obeysTheLaws(scrambled(withLongNames(ITEMS[roll(ITEMS.length)], roll), roll));
  });
  expect(share).toBeGreaterThan(0.8);
});

test("random programs over the whole grammar", SEARCH, () => {
  expect(holdsFor(seeds, 150, (seed) => obeysTheLaws(randomProgram(dice(seed))))).toBeGreaterThan(0.7);
});

test("random programs with a scrambled layout and comments", SEARCH, () => {
  const share = holdsFor(seeds, 250, (seed) => {
    const roll = dice(seed);
    const allowed = randomProgram(roll).replace(/^/gm, () => (roll(8) ? "" : "// qala: allow(unused_var)\n"));
    return obeysTheLaws(scrambled(allowed, roll));
  });
  expect(share).toBeGreaterThan(0.5);
});

test("formatting any range keeps the tree and the comments", SEARCH, () => {
  const share = holdsFor(seeds, 100, (seed) => {
    const roll = dice(seed);
    const text = scrambled(randomProgram(roll), roll);
    if (errorsOf(text).length > 0) return "skipped";
    const start = roll(text.length);
    const result = formatted(text, { start, end: start + roll(text.length - start) });
    expect(errorsOf(result), text).toEqual([]);
    expect(treeOf(result), text).toBe(treeOf(text));
    expect(commentsIn(result), text).toEqual(commentsIn(text));
    return "exercised";
  });
  expect(share).toBeGreaterThan(0.5);
});

test("an item that lacks a character and has an error stays as it is, whatever happens around it", SEARCH, () => {
  const share = holdsFor(seeds, 80, (seed) => {
    const roll = dice(seed);
    const first = roll(ITEMS.length);
    const whole = scrambled(ITEMS.slice(first, first + 3).join(""), roll);
    const signs = [...whole.matchAll(/[(){}"]/g)];
    const at = signs[roll(signs.length)]?.index ?? 0;
    const text = whole.slice(0, at) + whole.slice(at + 1);
    const broken = new SourceFile(text).items.filter(({ item }) => item.errors.length > 0);
    const result = unchecked(text);
    for (const { item } of broken) expect(result).toContain(item.text);
    return broken.length > 0 ? "exercised" : "skipped";
  });
  expect(share).toBeGreaterThan(0.7);
});
