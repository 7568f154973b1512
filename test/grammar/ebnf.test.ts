import { expect, test } from "vitest";
import { readGrammarFile } from "./tokenize.ts";

const bare = readGrammarFile("qala.ebnf").replace(/\/\*[^]*?\*\/|"[^"\n]*"|'[^'\n]*'|\[[^\]\n]*\]|\bList\b/g, " ");
const rules = bare.split(/^(?=\w+ *=)/m).flatMap((rule) => {
  const [name, ...uses] = rule.match(/\w+/g) ?? [];
  return name ? [{ name, uses }] : [];
});

test("the rules reachable from `file` are the rules defined, each once", () => {
  const reached = new Set(["file", "COMMENT"]);
  for (const name of reached) rules.find((rule) => rule.name === name)?.uses.forEach((use) => reached.add(use));
  expect([...reached].sort()).toEqual(rules.map(({ name }) => name).sort());
});
