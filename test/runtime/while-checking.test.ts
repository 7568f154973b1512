import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { expectMarks } from "../support/marks.ts";
import { errorsIn, MAIN, projectOf } from "../support/project.ts";
import { COSTLY } from "./costly-programs.ts";

const said = (source) => errorsIn(source).map(({ code, message }) => `${code}: ${message}`);

test("a hover shows the value as source", () =>
  expectMarks(String.raw`
    struct Point { x: i64, y: f64 }
    enum Shape { Circle(f64), Dot }
    fn fib(n: i64) -> i64 { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }
    const FIB = fib(10) + ONE //~ FIB: i64 = 56
    const ONE = 1 //~ ONE: i64 = 1
    const TEXT = "a\n\"{ONE}\{" //~ TEXT: str = "a\n\"1\{"
    const POINT = Point { y: 2.0, x: ONE } //~ POINT: Point = Point { x: 1, y: 2.0 }
    const MIXED = (b'a', (), Some(Dot)) //~ MIXED: (byte, void, Option<Shape>) = (b'a', (), Some(Shape.Dot))
    const DOUBLE = fn(n: i64) => n * 2 //~ DOUBLE: fn(i64) -> i64
    const PAIR = (DOUBLE, 1) //~ hover PAIR "= (<fn>, 1)"
    const LARGE: [i64; 100000] = [7; 100000] //~ hover LARGE "= [7, 7, 7" //~ hover LARGE "…"
    const FROM_LARGE = LARGE[99999] //~ FROM_LARGE: i64 = 7
    fn f() -> [i64] {
        let squares = comptime map(1..4, fn(n) => n * n)
        squares //~ squares: [i64] = [1, 4, 9]
    }
  `));

test("an edit to a function that a constant calls, in another file, updates it", () => {
  const main = 'import { scale } from "./lib.qala"\nconst A = scale(2)\npub const B = comptime (A + 1)';
  const library = (body) => `pub fn scale(n: i64) -> i64 { inner(n) }\nfn inner(n: i64) -> i64 { ${body} }`;
  const { workspace, write } = projectOf({ [MAIN]: main });
  const after = (body) => {
    write("/lib.qala", library(body));
    return [hover(workspace, MAIN, main.indexOf("B")).code, ...workspace.diagnostics(MAIN).map(({ code }) => code)];
  };
  expect(after("n * 10")).toEqual(["B: i64 = 21"]);
  expect(after("n * 20")).toEqual(["B: i64 = 41"]);
  expect(after("n / 0")).toEqual(["B: i64", "comptime"]);
  expect(after("n +")).toEqual(["B: i64"]);
  expect(after("n")).toEqual(["B: i64 = 3"]);
});

describe("one mistake, one message", () => {
  test("a fault stands on the expression, and points into the callee", () =>
    expectMarks(`
      fn ratio(n: i64) -> i64 { 10 / n }
      const BAD = ratio(0) //~ error comptime at \`ratio(0)\` "division by zero" //~ related \`10 / n\` "in ratio"
      const WORSE = BAD + 1 //~ WORSE: i64
      fn inner() -> i64 { comptime ratio(0) } //~ error comptime at \`ratio(0)\` "division by zero"
      /// example: inner() == BAD
      fn outer() -> i64 { comptime (inner() + BAD) }
      let _nested = comptime (1 + comptime [1][ratio(5)]) //~ error comptime "index out of range"
    `));

  test("arithmetic on literals", () =>
    expectMarks(`
      let _a = 1 + 4 / (2 - 2) * 3 //~ error comptime at \`4 / (2 - 2)\` "division by zero"
      let _b = (9223372036854775807 + 1) * 2 //~ error comptime at \`9223372036854775807 + 1\` "overflow"
      let _c = -(-9223372036854775807 - 1) //~ error comptime "overflow"
      let _d = (-9223372036854775807 - 1, 1.0 / 0.0, -7 % 2)
      let _e = comptime (1 % 0) //~ error comptime "division by zero"
      const F = 1 / 0 //~ error comptime "division by zero"
    `));

  test("a variable from outside, an effect and a list", () =>
    expectMarks(`
      fn f(n: i64) -> i64 { comptime (n + { let own = 1; own }) } //~ error comptime at \`n\` "no value until"
      const LINE = read_line() //~ error comptime "must be pure"
      const CHECKED = assert(len("") > 0) //~ error comptime "\`assert\`"
      const LIST = 0..3 //~ error comptime "cannot hold a list"
      const ALL = (f(1), LINE, CHECKED, len(LIST))
    `));

  test.each([
    ["an unknown name", "fn f() -> i64 { typo }", "undefined_name"],
    ["a wrong type", 'fn f() -> i64 { "a" }', "type_mismatch"],
    ["an unknown type", 'fn f() -> Typo { "a" }', "unknown_type"],
    ["a syntax error", "fn f() -> i64 { 0 + }", "syntax"],
    ["a missing return", "fn f() -> i64 { if false { return 1 } }", "missing_return"],
    ["a missing arm", 'fn f() -> i64 { match len("") { 1 => 1 } }', "non_exhaustive"],
    ["a hole", "fn f() -> i64 { _ }", "hole"],
    ["a missing import", 'import { f } from "./nowhere.qala"', "import"],
    ["no body", "declare fn f() -> i64 is pure", expect.any(String)],
    ["a field of unknown type", 'struct S { n: Typo }\nfn f() -> i64 { S { n: "a" }.n }', "unknown_type"],
    ["an assignment to a constant variable", "fn f() -> i64 { let n = 1; n = 0; n }", "immutable"],
    ["output", 'fn f() -> i64 is pure { println("a"); 0 }', "effect_violation"],
    ["a failure", 'fn f() -> i64 is pure { fail("a") }', "effect_violation"],
    ["an exit", "fn f() -> i64 is pure { exit(0) }", "effect_violation"],
    ["a push", "fn f() -> i64 is pure { let xs = [1]; push(xs, 1); 0 }", "effect_violation"],
    ["a store", "fn f() -> i64 is pure { let xs = 1..2; xs[0] = 0; xs[0] }", "effect_violation"],
    [
      "a captured variable",
      "fn f() -> i64 is pure { let mut n = 1; let g = fn() { n = 0 }; g(); n }",
      "effect_violation",
    ],
  ])("a callee with %s is silent in its callers", (_, callee, code) => {
    const source = `${callee}\n/// example: f() == 1\nconst A = 1 / f()\nlet _b = comptime (1 / f())`;
    expect(errorsIn(source).map((error) => error.code)).toEqual([code]);
  });

  test("an error that is not reached hides nothing", () =>
    expectMarks(`
      fn f(n: i64) -> i64 { if n < 0 { typo } else { 10 / n } } //~ error undefined_name
      const GOOD = f(5) //~ GOOD: i64 = 2
      const BAD = f(0) //~ error comptime "division by zero"
    `));

  test.each([
    ["const A = A", "`A` is defined in terms of itself"],
    ["const A = B\nconst B = A\nconst C = A", "`A` is defined in terms of itself"],
    ["const A: i64 = f()\nfn f() -> i64 { B }\nconst B: i64 = A + 1", "`A` is defined in terms of itself"],
    ["fn f() -> i64 { comptime f() }\nconst A = f()", "evaluating this needs its own value"],
    ["fn f() -> i64 { comptime g() }\nfn g() -> i64 { comptime f() }", "evaluating this needs its own value"],
    ["const A: i64 = f()\nfn f() -> i64 { comptime A }", "`A` is defined in terms of itself"],
  ])("the cycle %j", (source, message) => expect(said(source)).toEqual([`comptime: ${message}`]));

  test("a cycle that is never followed is none", () =>
    expectMarks(`
      fn f(again: bool) -> i64 { if again { A + comptime f(false) } else { 1 } }
      const A: i64 = f(false) //~ A: i64 = 1
    `));
});

describe("budgets", () => {
  const failed = (why) => [`comptime: this cannot be evaluated while checking: ${why}`];
  const TOO_LONG = failed("it takes more than 100,000 steps");
  const DOWN = "fn down(n: i64) -> i64 { if n == 1 { 0 } else { down(n - 1) } }\n";

  test("100,000 steps, whatever ordinary work is in them", () => {
    const loop = (rounds) => `const A = {
      let mut p = { at: (0, 0.5), name: "a" }
      for n in 0..${rounds} { if p.name != "b" && Some(n) != None { p.at = (p.at.0 + n % 7, p.at.1 * 1.0) } }
      p
    }`;
    expect(said(loop(100_000))).toEqual([]);
    expect(said(loop(100_001))).toEqual(TOO_LONG);
  });

  test.each([
    "{ while true {} }",
    "fib(40)",
    "len(map(0..200000, abs))",
    "len(sort(0..200000))",
    "contains(0..200000, -1)",
    "len(zip(0..200000, 0..200000))",
  ])("%s takes too many", (expr) => {
    const fib = "fn fib(n: i64) -> i64 { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }";
    expect(said(`${fib}\nconst A = ${expr}`)).toEqual(TOO_LONG);
  });

  test("each constant and comptime has its own steps, even one whose value is not kept", () =>
    expectMarks(`
      fn spin() -> i64 { for _n in 0..90000 {} 1 }
      const A = spin()
      const F = (spin(), abs_of)
      fn abs_of(n: i64) => abs(n)
      const B = A + F.0 + comptime spin() + len(comptime (0..spin())) + spin() //~ B: i64 = 5
    `));

  test("500 nested calls", () => {
    expect(said(`${DOWN}const A = down(500)`)).toEqual([]);
    expect(said(`${DOWN}const A = down(501)`)).toEqual(failed("stack overflow: more than 500 nested calls"));
  });

  test.each([
    ["s + s", '"ab"'],
    ['"{s}{s}"', '"ab"'],
    ['join([s, s], "")', '"ab"'],
    ['replace(s, "a", "aa")', '"a"'],
    ["concat(s, s)", "0..2"],
    ["[0; 2 * len(s)]", "0..2"],
    ["0..2 * len(s)", "0..2"],
    ["to_json(s)", '"\\""'],
  ])("%s, 60 times, is one limit error", (doubled, start) => {
    const source = `const A = { let mut s = ${start}; for _n in 0..60 { s = ${doubled} } len(s) }\nconst B = A + 1`;
    expect(said(source)).toEqual([
      "limit: this cannot be evaluated while checking: it builds a string or a list past the limit of 1,000,000 elements",
    ]);
  });

  test("a million elements are allowed", () =>
    expectMarks(`
      const A = len([0; 1000000]) + len(0..1000000) //~ A: i64 = 2000000
      const B = len(join(["ab"; 500000], "")) //~ B: i64 = 1000000
    `));

  test("a value that shares its parts is shown cut short, and is too large to interpolate", () =>
    expectMarks(`
      fn tree(n: i64) -> any { if n == 0 { 1 } else { let half = tree(n - 1); (half, half) } }
      const TREE = tree(60) //~ hover TREE "…"
      const TEXT = "{TREE}" //~ error limit
    `));

  test.each(["deep == deep", '"{deep}"', "{ let held: any = deep; held is Deep }"])(
    "%s on a value 5,000 deep is a fault of ours, whatever stack the host has",
    (expr) => {
      const source = `type Deep = i64 | (Deep,)
fn build() -> Deep { let mut deep: Deep = 0; for _n in 0..5000 { deep = (deep,) } deep }
const A = { let deep = build(); ${expr} }`;
      expect(said(source)).toEqual(failed("stack overflow: a value is nested more than 1,000 deep"));
    },
  );

  test.each(Object.entries(COSTLY))("work is not free: %s", (_, source) =>
    expect(said(source)).toEqual(failed("its steps compute, copy or compare more than the budget allows")),
  );
});

test("checking pauses after each evaluation, which leaves diagnostics none to do", () => {
  const source = "pub fn f() -> i64 { 1 }\n/// example: f() == 1\npub const A = comptime f() + comptime f()";
  const { workspace } = projectOf(source);
  const steps = () => [...workspace.checkInSteps(MAIN)].length;
  expect(steps()).toBeGreaterThan(2);
  expect(steps()).toBe(0);

  workspace.setBuffer(MAIN, source.replace("{ 1 }", "{ 2 }"));
  // The function, the constant with its parts, and the example.
  expect(steps()).toBe(3);
  const checked = workspace.itemsChecked;
  expect(workspace.diagnostics(MAIN).map(({ code }) => code)).toEqual(["example_failed"]);
  expect(workspace.itemsChecked).toBe(checked);
});
