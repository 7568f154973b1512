import { expect, test } from "vitest";
import { ungrouped } from "../../../server/src/syntax/chains.ts";
import { descendantsOf } from "../../../server/src/syntax/walk.ts";
import { shift, spanOf } from "../../../server/src/text/span.ts";
import { generate } from "../../soundness/generate.ts";
import { Random } from "../../soundness/random.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { SEARCH } from "../../support/seeded.ts";
import { behaviourOf, refactorings } from "./refactored.ts";

const FIRST_SEED = 1000 * Number(process.env.QALA_SEED ?? 1);
const PROGRAMS = Math.ceil(15 * Number(process.env.QALA_RUNS ?? 1));
/** Most variables of a generated program are narrowed or hold lists, so few can be inlined. */
const PLACES = { lets: 4, names: 10, calls: 3, expressions: 3, statements: 3 };
const OFFERS_FOR_A_PROGRAM = {
  "Inline the variable": 1,
  "Inline this use": 0.3,
  "Inline this call": 1.5,
  "Inline this lambda": 0.2,
  "Extract a variable": 1.5,
  "Extract a function": 2,
  "Extract a function from statements": 2,
};
const [INLINE, EXTRACT] = [["refactor.inline"], ["refactor.extract"]];

/** Where a user might ask, by what stands there. */
function placesIn(source, random) {
  const places = { lets: [], names: [], calls: [], expressions: [], statements: [] };
  const variables = new Set(Array.from(source.text.matchAll(/let (?!mut )(\w+)/g), ([, name]) => name));
  const isUsedTwice = (name) => variables.has(name) && source.text.split(new RegExp(`\\b${name}\\b`)).length > 3;
  const functions = new Set(source.items.map(({ item }) => item.node.name?.text));
  for (const { item, start } of source.items) {
    const add = (kind, only, span) => places[kind].push({ only, span: shift(span, start) });
    const cursorAt = (node) => ({ start: node.start, end: node.start });
    for (const { sort, node } of descendantsOf({ sort: "item", node: item.node })) {
      if (node.kind === "let") add("lets", INLINE, cursorAt(node));
      if (sort !== "expr") continue;
      if (node.kind === "name" && isUsedTwice(node.text)) add("names", INLINE, cursorAt(node));
      if (node.kind !== "name") add("expressions", EXTRACT, spanOf(node));
      const callee = node.kind === "call" ? ungrouped(node.callee) : undefined;
      if (callee && (callee.kind !== "name" || functions.has(callee.text) || variables.has(callee.text)))
        add("calls", INLINE, cursorAt(callee.name ?? callee));
      if (node.kind !== "block") continue;
      node.statements.forEach((first, index, all) =>
        add("statements", EXTRACT, spanOf(first, all[Math.min(all.length - 1, index + random.between(0, 3))])),
      );
    }
  }
  return Object.entries(places).flatMap(([kind, all]) =>
    random
      .shuffled(all)
      .slice(0, PLACES[kind])
      .map((place) => ({ ...place, kind })),
  );
}

/** With numbered comments behind some lines, and directives above some. */
function commented(program, random) {
  const lines = program.split("\n").map((line, index) => {
    const above = random.between(0, 9) === 0 ? "// qala: allow(unused_var, shadowed_var)\n" : "";
    return line.includes("//") || random.between(0, 2) > 0 ? line : `${above}${line} // note ${index}.`;
  });
  return lines.join("\n");
}

const notesIn = (text) => new Set(text.match(/\/\/ note \d+\./g));

/** The lines that differ, which is all that a failure needs to show. */
function changeBetween(before, after) {
  const [old, now] = [before.split("\n"), after.split("\n")];
  const only = (sign, lines, others) => lines.filter((line) => !others.includes(line)).map((line) => sign + line);
  return [...only("-", old, now), ...only("+", now, old)].join("\n");
}

test(
  "whatever is inlined or extracted in a generated program still checks, prints the same and has its comments",
  { timeout: 4 * SEARCH.timeout },
  () => {
    const counts = {};
    const { workspace, write } = projectOf("");
    for (let seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
      const random = new Random(seed);
      let program = commented(generate(seed), random);
      write(MAIN, program);
      const before = behaviourOf(workspace, MAIN);
      // Inlining takes a call off the stack.
      if (before.fault?.includes("stack overflow")) continue;
      // The second round works on what the first has written, which has applied lambdas and new functions in it.
      for (let round = 0; round < 2; round++) {
        const results = [program];
        for (const { span, only, kind } of placesIn(workspace.module(MAIN).source(), random)) {
          for (const [title, text] of refactorings({ workspace, path: MAIN, span }, only)) {
            const action = title.replace(/ (?:of )?`.*/, "") + (kind === "statements" ? " from statements" : "");
            counts[action] = (counts[action] ?? 0) + 1;
            write(MAIN, text);
            const where = `seed ${seed}, round ${round}: ${title}\n${changeBetween(program, text)}\n`;
            expect.soft(behaviourOf(workspace, MAIN), where).toEqual(before);
            expect.soft(notesIn(text), where).toEqual(notesIn(program));
            results.push(text);
          }
          write(MAIN, program);
        }
        program = random.pick(results);
        write(MAIN, program);
      }
    }
    // The property says nothing of an action that is never offered.
    for (const [action, share] of Object.entries(OFFERS_FOR_A_PROGRAM))
      expect(counts[action] / PROGRAMS, `${action}, of ${JSON.stringify(counts)}`).toBeGreaterThanOrEqual(share);
  },
);
