import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { lex } from "../../server/src/syntax/lexer.ts";
import { MAIN, projectOf } from "../support/project.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";

const files = Object.fromEntries(
  readdirSync("examples", { recursive: true })
    .filter((name) => name.endsWith(".qala") && name !== "tour.qala")
    .map((name) => [`/${name}`, readFileSync(`examples/${name}`, "utf8")]),
);
const tokens = Object.entries(files).flatMap(([path, text]) =>
  lex(text).tokens.map(({ startOffset, image }) => ({ path, start: startOffset, end: startOffset + image.length })),
);

/** The errors of the damaged file. The project throws if the checker fails. */
function errorsAfter({ workspace }, path, text, offset) {
  workspace.setBuffer(path, text);
  const diagnostics = workspace.diagnostics(path);
  hover(workspace, path, offset);
  workspace.closeBuffer(path);
  for (const { span } of diagnostics)
    expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
  return diagnostics.filter(({ severity }) => severity === "error");
}

test("every prefix of a valid program gets an answer", SEARCH, () => {
  const project = projectOf(files);
  holdsFor(fc.tuple(fc.constantFrom(...Object.keys(files)), fc.nat()), 1000, ([path, cut]) => {
    const text = files[path].slice(0, cut % (files[path].length + 1));
    errorsAfter(project, path, text, text.length);
  });
});

test("deleting one token gives at most one error nine times in ten", { timeout: 300_000 }, () => {
  const project = projectOf(files);
  const single = tokens.filter(({ path, start, end }) => {
    // The space keeps the neighbours from running together into a new token.
    const text = `${files[path].slice(0, start)} ${files[path].slice(end)}`;
    return errorsAfter(project, path, text, start).length <= 1;
  });
  console.log(`${single.length} of ${tokens.length} deletions give at most one error`);
  expect(single.length / tokens.length).toBeGreaterThanOrEqual(0.9);
});

test("a soup of tokens gets an answer, and its items own every character", SEARCH, () => {
  const words = [...new Set(tokens.map(({ path, start, end }) => files[path].slice(start, end)))].filter(
    (word) => word.length < 10,
  );
  const signs = words.filter((word) => !/^\w/.test(word));
  const keywords =
    "fn let mut if else while for in return break defer match struct enum interface is or self type const pub import".split(
      " ",
    );
  const piece = fc.oneof(
    fc.constantFrom(...words),
    fc.constantFrom(...signs),
    fc.constantFrom(...keywords),
    fc.constantFrom("\n", "\n  ", "x", "#"),
  );
  const project = projectOf("");
  holdsFor(fc.array(piece, { maxLength: 40, size: "max" }), 2000, (pieces) => {
    const text = pieces.join(" ").replaceAll("\n ", "\n");
    errorsAfter(project, MAIN, text, text.length >> 1);
    const { items } = projectOf(text).workspace.module(MAIN).source();
    expect(items.map(({ item }) => item.text).join("")).toBe(text);
  });
});
