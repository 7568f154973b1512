import { expect, test } from "vitest";
import { readGrammarFile } from "./tokenize.ts";

const { indentationRules, onEnterRules, wordPattern } = JSON.parse(readGrammarFile("language-configuration.json"));

test.for([
  ["fn f() {", true],
  ["} else { // otherwise", true],
  ["let xs = [", true],
  ['if a / 2 == len("//") {', true],
  ["println(", true],
  ["fn f() {}", false],
  ["// fn f() {", false],
  ["x // {", false],
  ['let s = "{', false],
])("the line after %s is indented: %s", ([line, expected]) => {
  expect(new RegExp(indentationRules.increaseIndentPattern).test(line)).toBe(expected);
});

test.for([
  ["    }", true],
  ["    ])", true],
  ["    f()", false],
])("%s is outdented: %s", ([line, expected]) => {
  expect(new RegExp(indentationRules.decreaseIndentPattern).test(line)).toBe(expected);
});

test.for([
  ["  /// Adds.", "", "/// "],
  ["// one", " two", "// "],
  ["// done", "", undefined],
  ['let s = "///"', "", undefined],
])("Enter between %j and %j continues with %j", ([before, after, expected]) => {
  const rule = onEnterRules.find((r) => RegExp(r.beforeText).test(before) && RegExp(r.afterText ?? "").test(after));
  expect(rule?.action.appendText).toBe(expected);
});

test("a float is one word, and a range or a path is several", () => {
  expect("1.5 0..n p.x_1".match(new RegExp(wordPattern, "g"))).toEqual(["1.5", "0", "n", "p", "x_1"]);
});
