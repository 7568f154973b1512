import { expect, test } from "vitest";
import { exampleOf, examplesBetween } from "../../../server/src/ide/rewriting/examples.ts";
import { learn } from "../../../server/src/ide/rewriting/learning.ts";

const sidesOf = (rule) => (typeof rule === "string" ? rule : `${rule.match} ~> ${rule.replace}`);

test.each([
  [['len(a) == 0 ~> a == ""', 'len(p.x + "!")==0 ~> (p.x + "!") == ""'], 'len($a) == 0 ~> $a == ""'],
  [["f(1) ~> g(1)"], "f(1) ~> g(1)"],
  [["a + a ~> 2 * a", "f(b) + f(b) ~> 2 * f(b)"], "$a + $a ~> 2 * $a"],
  [["f(a, b, 0) ~> g(b, a)", "c |> f(d, 0) ~> g(d, c)"], "f($a, $b, 0) ~> g($b, $a)"],
  [["f(h(a)) ~> h(a)", "f(h(b)) ~> h(b)"], "f(h($a)) ~> h($a)"],
  [["f((a + 1) * 2) ~> g(a + 1)", "f(b * 2) ~> g(b)"], "f($a * 2) ~> g($a)"],
  [["map(a, fn(x) => x) ~> a", "map(b, fn(y) => y) ~> b"], "map($a, fn(x) => x) ~> $a"],
  [
    ["f(a) ~> g(b)", "f(c) ~> g(d)"],
    "the results differ in `b` and `d`, and nothing before the edit differs in the same way",
  ],
  [
    ["f(a) ~> 1", "b + c ~> 1"],
    "the examples have no form in common before the edit, so a rule for them would match everything",
  ],
  [["f(a) ~> f( a )"], "the example `f(a)` changes nothing"],
])("%j", (edits, result) => {
  expect(sidesOf(learn(edits.map((edit) => exampleOf(...edit.split(" ~> ")))))).toBe(result);
});

test("each expression that differs between two files is an example", () => {
  const file = (test) => ({
    name: "a.qala",
    text: `fn f(a: str) { if ${test("a")} { print("x") } }\nlet b = "b"\nlet _c = ${test("b")}\nprintln("{${test("trim(b)")}}")\n`,
  });
  const examples = examplesBetween(
    file((s) => `len(${s}) == 0`),
    file((s) => `${s} == ""`),
  );
  expect(examples).toHaveLength(3);
  expect(sidesOf(learn(examples))).toBe('len($a) == 0 ~> $a == ""');
});

test.each([
  ["old(1)\nold(2)", "new(1)\nnew(2)", "old($a) ~> new($a)"],
  ["print(f(1, 2))\nlet _a = f(3, 4)", "print(f(2, 1))\nlet _a = f(4, 3)", "f($a, $b) ~> f($b, $a)"],
  ["a.old(1)\nb.old(2)", "a.new(1)\nb.new(2)", "$a.old($b) ~> $a.new($b)"],
  ["f(1)", "f( 1 ) // c", "no expression differs between a and b"],
  ["f(1)", "f(1)\ng(2)", "a and b differ in more than expressions"],
  ["f(1)", "\nf(", "b:2: expected `)` to close this call"],
])("the files %j and %j", (before, after, result) => {
  const examples = examplesBetween({ name: "a", text: before }, { name: "b", text: after });
  expect(typeof examples === "string" ? examples : sidesOf(learn(examples))).toBe(result);
});
