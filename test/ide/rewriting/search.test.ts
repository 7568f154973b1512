import { expect, test } from "vitest";
import { describeMistake, parseRewrite } from "../../../server/src/ide/rewriting/template.ts";
import { found } from "./rewriting.ts";

const NAMESPACE = 'import * as lib from "./lib.qala"\n';

test.each([
  ["spacing, comments and parentheses", "add($a, 1)", "add ( (2), // c\n (0x1), )", ["add ( (2), // c\n (0x1), )"]],
  ["a pipe for a call", "add($a, $b)", "1 |> add(2)", ["1 |> add(2)"]],
  ["a call for a pipe", "$a |> twice", "twice(1)", ["twice(1)"]],
  ["an alias", "twice($a)", 'import { twice as d } from "./lib.qala"\nd(1)', ["d(1)"]],
  [
    "an alias in the pattern",
    "d($a)",
    `${NAMESPACE}import { twice as d } from "./lib.qala"\nlib.twice(1)`,
    ["lib.twice(1)"],
  ],
  ["another item under the name", "twice($a)", `${NAMESPACE}lib.twice(1)\nlib.loud(2)`, ["lib.twice(1)"]],
  ["a qualified pattern", "lib.twice($a)", "twice(1)", ["twice(1)"]],
  ["a variant", "Shape.Circle($r)", 'import { Shape } from "./lib.qala"\nCircle(1.0)', ["Circle(1.0)"]],
  ["a struct", "Point { x: $x }", `${NAMESPACE}let _p = lib.Point { x: 1 }`, ["lib.Point { x: 1 }"]],
  ["no namespace for a metavariable", "$x.twice($y)", `${NAMESPACE}lib.twice(1)`, []],
  ["no shadowing variable", "len($a)", 'fn f(len: fn(str) -> i64) => len("a")\nlen("b")', ['len("b")']],
  ["no item that shadows the prelude's", "len($a)", 'fn len(_s: str) => 0\nlen("a")', []],
  ["such an item by its file", "main.len($a)", 'fn len(_s: str) => 0\nlen("a")', ['len("a")']],
  ["a variable by its name", "count + $n", "let count = 1\nlet _a = count + 2", ["count + 2"]],
  ["a name that is undefined", "gone($a)", "gone(1)", ["gone(1)"]],
  [
    "a repeated term",
    "$x + $x",
    "let _a = [twice(1) + (1 |> twice), twice(1) + twice(2)]",
    ["twice(1) + (1 |> twice)"],
  ],
  ["only the same variables", "[$x, { let y = 1; $x }]", "let a = 1\nlet _b = [a, { let a = 1; a }]", []],
  [
    "repeated lambdas",
    "($f, $f)",
    "let _p = (fn(a: i64) => a, fn(b: i64) => b)",
    ["(fn(a: i64) => a, fn(b: i64) => b)"],
  ],
  ["wildcards", "add($_, $_)", "add(1, 2)", ["add(1, 2)"]],
  ["a narrowed type", "$x:str == $_", 'fn f(s: str | None) => (s == "a", s is str && s == "b")', ['s == "b"']],
  ["any type", "len(${x: readonly [i64]})", 'len([1]); len(["a"]); len("a")', ["len([1])"]],
  ["a bare generic", "$x:Option or $y", 'let _a = parse_int("1") or 2', ['parse_int("1") or 2']],
  [
    "a type that the file does not name",
    "$p:Point.x",
    'import { origin } from "./lib.qala"\norigin().x',
    ["origin().x"],
  ],
  ["no poison", "len($x:str)", "len(nope)", []],
  [
    "interpolations, lambdas and examples",
    "twice($x)",
    '/// example: twice(1) == 2\nfn f() => fn() => "{twice(2)}"',
    ["twice(1)", "twice(2)"],
  ],
  [
    "every run of a script",
    "twice($x)",
    "twice(1)\nfn f() => twice(2)\ntwice(3)",
    ["twice(1)", "twice(2)", "twice(3)"],
  ],
  ["parameters up to renaming", "fn(x, y) => x", "let _f = (fn(a, b) => a, fn(a, b) => b)", ["fn(a, b) => a"]],
  ["a parameter written with `$`", "fn($x) => $x + $n", "let _f = fn(a) => a + 1", ["fn(a) => a + 1"]],
  [
    "the names of arms",
    "match $o { Some(v) => v, None => $d }",
    "match Some(1) { Some(n) => n, None => 0 }",
    ["match Some(1) { Some(n) => n, None => 0 }"],
  ],
  ["a `$` in a string as text", 'print("$x {$y}")', 'print("$x {1}"); print("a {1}")', ['print("$x {1}")']],
  ["a run of one operator", "$a && $b", "let _t = true && false && true", ["true && false && true", "true && false"]],
  ["a tested type", "$x is str | None", "fn f(v: any) => (v is str|None, v is i64 | None)", ["v is str|None"]],
  ["nothing half typed", "twice($x)", "fn f() { twice(1 + ) }\nfn g() { twice(2); let = }", ["twice(2)"]],
])("a search finds %s", (_, pattern, code, matches) => {
  expect(found(pattern, code)).toEqual(matches);
});

test("long chains are searched with no recursion", () => {
  const chain = Array(8000).fill("1").join(" + ");
  expect(found("add($x, $x)", `add(${chain}, ${chain})`)).toHaveLength(1);
  expect(found("twice($x)", `1${" |> twice".repeat(5000)}`)).toHaveLength(5000);
});

test.each([
  ["f($x", "1", "bad pattern: expected `)` to close this call (at its end)"],
  ["", "1", "bad pattern: it is empty"],
  ["a b", "1", "bad pattern: expected the end of the expression (at character 2)"],
  ["f($)", "1", "bad pattern: a `$` starts a metavariable: `$x`, `$x:str` or `${x: TYPE}`"],
  ["f(${x: str)", "1", "bad pattern: expected `}` to close `${`"],
  ["$a.$b", "1", "bad pattern: `$b` stands for an expression, so it cannot be a field or a type"],
  ["$x:str + $x:i64", "1", "bad pattern: `$x` has two types, `str` and `i64`"],
  [Array(400).fill("1").join("+"), "1", "bad pattern: it is more than 300 levels deep"],
  ["f($x)", "g($y)", "bad replacement: `$y` is not in the pattern"],
  ["f($x)", "$x:str", "bad replacement: the type of `$x` belongs in the pattern"],
  ["f($_)", "$_", "bad replacement: `$_` keeps nothing of what it matches; give it a name"],
  ["fn($x) => $x", "$x", "bad replacement: the pattern declares `$x`, so this must declare it too"],
])("mistake %# is explained", (pattern, replacement, message) => {
  expect(describeMistake(parseRewrite(pattern, replacement))).toBe(message);
});

test("code that gives no value fits only `never` and `any`", () => {
  const code = 'println("a")\nprintln(fail("b"))';
  expect(found("println($s:str)", code)).toEqual(['println("a")']);
  expect(found("println($s:never)", code)).toEqual(['println(fail("b"))']);
  expect(found("println($s:any)", code)).toHaveLength(2);
});

test("nothing fits a type whose import or declaration has an error", () => {
  const code = 'import { Lost } from "./gone.qala"\ntype Bad = Nope\nlet _a = abs(1)\nlet _b = len([1])';
  for (const pattern of ["abs($x:Lost)", "abs($x:Bad)", "len(${x: readonly [Lost]})"])
    expect(found(pattern, code)).toEqual([]);
  expect(found("type_of($x:str)", "type Bad = Nope\nfn f(b: Bad) => type_of(b)")).toEqual([]);
});

test("a type may be told by its file, however that is imported", () => {
  const code = 'import { origin } from "./lib.qala"\nstruct Point { x: i64 }\nlet _a = origin().x + Point { x: 1 }.x';
  expect(found("${p: lib.Point}.x", code)).toEqual(["origin().x"]);
});

test("a generic type may go without its arguments", () => {
  const code = 'let _a = type_of(parse_int("1"))\nlet _b = type_of(1)';
  expect(found("type_of($x:Option)", code)).toEqual(['type_of(parse_int("1"))']);
});
