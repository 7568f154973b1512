import { describe, expect, test } from "vitest";
import { Parser, parseItems } from "../../server/src/syntax/parser.ts";
import { PRELUDE_PATH } from "../../server/src/workspace/workspace.ts";
import { programs } from "../checker/core/programs.ts";
import { projectOf } from "../support/project.ts";

const syntaxErrors = (text) => parseItems(text).flatMap(({ errors }) => errors.map(({ message }) => message));

/** The tree without its positions and its grouping brackets. */
function shapeOf(text) {
  const items = parseItems(text);
  expect(items.flatMap(({ errors }) => errors)).toEqual([]);
  return JSON.stringify(items[0].node, (key, value) => {
    if (key === "start" || key === "end") return undefined;
    while (value?.kind === "group") value = value.inner;
    return typeof value === "bigint" ? String(value) : value;
  });
}

test("the grammar passes Chevrotain's validation", () => expect(() => new Parser(true)).not.toThrow());

test("the prelude checks clean", () => {
  const { workspace } = projectOf({});
  expect(workspace.text(PRELUDE_PATH)).toContain("enum Option");
  expect(workspace.diagnostics(PRELUDE_PATH)).toEqual([]);
});

describe("precedence", () => {
  test.each([
    ["-a.b(c)[d]?", "-((((a).b(c))[d])?)"],
    ["!a == b", "(!a) == b"],
    ["comptime a + b", "(comptime a) + b"],
    ["-a * b", "(-a) * b"],
    ["a + b * c % d", "a + ((b * c) % d)"],
    ["a - b - c", "(a - b) - c"],
    ["a + b..c - d", "(a + b)..(c - d)"],
    ["a..=b == c", "(a..=b) == c"],
    ["a < b && c is i64", "(a < b) && (c is i64)"],
    ["a in b && c", "(a in b) && c"],
    ["a || b && c", "a || (b && c)"],
    ["a || b |> c", "(a || b) |> c"],
    ["a |> b or c |> d", "(a |> b) or (c |> d)"],
    ["fn(x) => x |> f or y", "fn(x) => (x |> f or y)"],
    ["a?.b", "(a?).b"],
    ["t.0.1", "(t.0).1"],
  ])("%s is %s", (plain, grouped) => expect(shapeOf(`let v = ${plain}`)).toBe(shapeOf(`let v = ${grouped}`)));

  test("brackets change the shape", () => expect(shapeOf("a - (b - c)")).not.toBe(shapeOf("a - b - c")));

  test.each(["a < b < c", "a == b != c", "a < b == c", "a..b..c", "a is i64 is bool", "a in b == c"])(
    "%s does not chain",
    (chain) => expect(syntaxErrors(`let v = ${chain}`)).toHaveLength(1),
  );
});

test.each([
  'fn f(a: i64, b: str = "",) -> (i64, str,) is alloc, panic { g(a, b,) }',
  "struct A {} enum B {} interface C {}",
  "enum E { A(), B(i64, [str; 2],), C, }",
  "interface I { fn a(self) is alloc, panic, fn b(self) is io, fn c() }",
  "interface I {\nfn a(self) -> i64\nfn b(self)\n}",
  "fn f(g: fn(fn() -> void, i64,) -> fn() -> [[i64]; 3]) {}",
  "let v: Option<Result<i64, Option<str>>>= None",
  "match v { A(B(_), -1, \"s\", b'x', 1.5, true,) if ok => {} _ => 1, }",
  "if a {} else if b {} else {};;",
  "for x in f(P { n: 1 }) { while [P { n: 1 }] == (Q { n: 2 }) {} }",
  "pub type T<A extends str> = | { readonly: A, b?: i64, .. } & U | readonly [A: i64]",
  "type T<A> = A extends [infer E] ? { [K in keyof E]-?: E[K] } : typeof x",
  "fn f(x: any) -> implies x is str is pure {}",
  "fn f(implies: i64) -> asserts {}",
  'import { a, b as c, } from "./a.qala"\nimport * as d from "./d.qala"',
])("%s parses", (text) => expect(syntaxErrors(text)).toEqual([]));

test.each([
  "fn f(,) {}",
  "fn f() is {}",
  "fn f() is loud {}",
  "fn f(g: fn(i64)) {}",
  "fn f(a: [i64; n]) {}",
  "struct A { n }",
  "let v",
  "let v = [1,, 2]",
  "let v = a | b",
  "let v = a & b",
  "let v = a >> 1",
  "let v = f<i64>(1)",
  "if a print(b)",
  "match v { 1 => a 2 => b }",
  "match v { 1 -> a }",
  "fn f() { let v = a = b }",
  "fn f() {\n    struct Inner {}\n}",
  "fn f() {\n    fn inner() {}\n}",
])("%s is one error", (text) => expect(syntaxErrors(text)).toHaveLength(1));

describe("what a brace or a word opens", () =>
  programs({
    "a record only before a field or a spread": `
      fn use(n: i64) {
          let a = { n: n } //~ a: { n: i64 }
          let b = { ..a } //~ b: { n: i64 }
          let c = { n } //~ c: i64
          let d = {} //~ d: void
          let _e: { n?: i64 } = {}
      }`,
    "a record type where a type starts, and a block after a signature": `
      fn make() -> { n: i64 } { { n: 1 } }`,
    "a block after a head": `
      fn use(ok: bool, xs: [i64], n: i64) {
          if ok {}
          for x in xs { x }
          match n { m if ok => m, _ => n }
      }`,
    "a struct literal in a head is one error": `
      struct Cell { n: i64 }
      fn use(cell: Cell) {
          if cell == Cell { n: 1 } { print("same") } //~ error syntax
      }`,
    "a statement that starts with a block form ends at its brace": `
      fn a(ok: bool) -> i64 { if ok { print("s") } else { print("t") } -1 }
      fn b(n: i64) -> [i64] { match n { _ => "s" } [n] }
      fn c() -> (i64, i64) { { "s" } (1, 2) }
      fn d(n: i64) -> i64 { let m = match n { _ => 1 } - 1; m }`,
    "the type after is takes every bar, and a function type's result too": `
      fn use(v: i64 | str | bool, f: fn() -> i64 | str) {
          if v is i64 | str { v } //~ v: i64 | str
          let r = f() //~ r: i64 | str
      }`,
    "a range of integers is not a float": `
      let r = 0..3 //~ r: [i64]`,
    "an item word starts an item only before a name on its line": `
      let type = 1
      let import = 2
      type
      import + type
      type Count = i64`,
  }));
