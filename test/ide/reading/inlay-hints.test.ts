import { describe, expect, test } from "vitest";
import { applyEdits, insert } from "../../../server/src/text/edits.ts";
import { fixture } from "../../support/cursor.ts";
import { dedent } from "../../support/marks.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { hintsOf, withHints } from "./show.ts";

const NONE = { variableTypes: false, lambdaTypes: false, signatureTypes: false, parameterNames: false, effects: false };
const only = (...topics) => ({ ...NONE, ...Object.fromEntries(topics.map((topic) => [topic, true])) });
const fileOf = (source) => fixture(source).workspace.module(MAIN);

/** The program has the hints between `‹` and `›`, and no others. */
function expectHints(settings, source) {
  const expected = dedent(source).split("\n//-- ")[0].trimEnd();
  expect(withHints(fileOf(source.replace(/‹.*?›/g, "")), settings)).toBe(expected);
}

describe("the types of variables", () => {
  const expectTypes = (source) => expectHints(only("variableTypes"), source);

  test("are shown for `let`, `for` and the parts of a tuple, as narrowed and as later uses decide", () => {
    expectTypes(`
      fn f(id: i64 | str, ages: [str: i64]) {
          let n‹: i64› = 1
          let written: i64 | None = 2
          if id is str { let name‹: str› = id }
          let mut names‹: [str]› = []
          for (name‹: str›, _) in entries(ages) { push(names, name) }
          let (a‹: i64›, (b‹: str›, c‹: bool›)) = (1, ("b", true))
          let _ = "{ { let inner‹: f64› = 1.5; inner } }"
      }`);
  });

  test("are left out where the value names the type, unless it has arguments", () => {
    expectTypes(`
      struct Point { x: i64 }
      struct Box<T> { item: T }
      enum Side { Left }
      fn Point.new() => Point { x: 0 }
      fn Point.zero() => 0
      let a = (Point { x: 1 })
      let b = Point.new()
      let c = Side.Left
      let d‹: Side› = Left
      let e‹: Box<i64>› = Box { item: 1 }
      let f‹: i64› = Point.zero()
      let g = fn(x: i64) => x`);
  });

  test("are left out for poison, and kept around a break", () => {
    expectTypes(`
      fn f() {
          let a = missing
          let b = [missing]
          let c‹: i64› = len(
          let = 1
          let d =
          let e‹: str› = "a"`);
  });
});

describe("the types of functions", () => {
  test("a lambda shows its parameters, and its result unless it is a short callback", () => {
    expectHints(
      only("lambdaTypes"),
      `
      let lengths = map(["a"], fn(word‹: str›) => len(word))
      let doubled = map(lengths, fn(n‹: i64›)‹ -> i64› { n * 2 })
      let half = fn(x: f64)‹ -> f64› is pure => x / 2.0
      let same = fn(x‹: A›)‹ -> A› => x
      let is_text = fn(x: i64 | str)‹ -> x is str› => x is str
      let say = fn(text: str) { println(text) }
      let count = reduce(["a"], 0, fn(sum‹: i64›, _) -> i64 { sum + 1 })`,
    );
  });

  test("a named function shows what is inferred, in the order of a written signature", () => {
    expectHints(
      only("signatureTypes", "effects"),
      `
      struct P { x: i64 }
      fn P.x_of(self)‹ -> i64›‹ is pure› => self.x
      fn next(n‹: i64›)‹ -> i64›‹ is pure› // (one more)
          => n + 1
      fn name_of(p‹: { name: A, .. }›)‹ -> A› is pure => p.name`,
    );
  });
});

describe("effects", () => {
  const expectEffects = (source) => expectHints(only("effects"), source);

  test("are inferred through recursion and other files, and shown only where none is written", () => {
    expectEffects(`
      import { log } from "./log.qala"
      interface Shape { fn area(self) -> f64 }
      fn add(a: i64) -> i64‹ is pure› { a + 1 }
      fn grow(xs: [i64])‹ is alloc, panic› { assert(true); push(xs, 1) }
      fn even(n: i64) -> bool‹ is io› { n == 0 || odd(n - 1) }
      fn odd(n: i64) -> bool‹ is io›
      {
          log(); even(n - 1)
      }
      fn main() is io {}
      //-- log.qala
      pub fn log() { println("") }`);
  });

  test("are not guessed for a half-typed signature or around an unknown call", () => {
    expectEffects(`
      fn a(x: i64, {}
      fn b() -> {}
      fn c() { prnt("a") }
      fn d()‹ is io› { prnt("a"); print("a") }
      fn e()‹ is pure› { let x = Some(1) +`);
  });
});

describe("the names of parameters", () => {
  const expectNames = (source) => expectHints(only("parameterNames"), source);

  test("stand before the arguments of functions, methods, interface methods and named lambdas", () => {
    expectNames(`
      struct P {}
      interface Mover { fn shift(self, dx: i64, dy: i64) }
      fn P.shift(self, dx: i64, dy: i64) {}
      fn area(width: i64, height: i64 = 1) -> i64 { width * height }
      fn f(p: P, m: Mover, unnamed: fn(i64, i64) -> i64) {
          p.shift(‹dx: ›1, ‹dy: ›area(‹width: ›2))
          P.shift(p, ‹dx: ›1, ‹dy: ›2)
          m.shift(‹dx: ›1, ‹dy: ›2)
          let scale = fn(by: i64) => by
          let alias = area
          println("😀 {alias(‹width: ›1, ‹height: ›scale(‹by: ›2))}")
          unnamed(1, 2)
          3 |> area(‹height: ›4)
          slice("abc", ‹from: ›1, ‹to: ›2)
      }`);
  });

  test("are left out where the argument or the function already says it", () => {
    expectNames(`
      fn area(width: i64, height: i64) -> i64 { width * height }
      fn set_title(title: str) {}
      fn square(x: i64) {}
      const MAX_WIDTH = 1
      fn height() => 1
      fn f(width: i64, box: { height: i64 }, bandwidth: i64) {
          area(width, box.height)
          area((MAX_WIDTH), height())
          area(‹width: ›bandwidth, ‹height: ›width)
          set_title("a"); square(1); println("a"); max(1, 2); Some(1)
      }`);
  });

  test("help with a call that is half typed or miscounted", () => {
    expectNames(`
      fn area(width: i64, height: i64) -> i64 { width * height }
      fn f() {
          area(‹width: ›1, ‹height: ›2, 3)
          slice("a", ‹from: ›1)
          missing(1)
          area(‹width: ›1,
      }`);
  });
});

test("the runs of a script keep their places around items, with CRLF", () => {
  const expected =
    "let a‹: i64› = 1\r\nfn f()‹ is pure› {}\r\n// 😀\r\nlet b‹: i64› = a\r\nconst C = 1\r\nlet c‹: i64› = b";
  expect(withHints(projectOf(expected.replace(/‹.*?›/g, "")).workspace.module(MAIN))).toBe(expected);
});

test("a range has the hints at both its ends, and no others", () => {
  const { workspace, span } = fixture('let a = 1\nlet b$0 = 1.0\nfn f() {}\nlet c$0 = "c"\nlet d = true');
  expect(hintsOf(workspace.module(MAIN), {}, span).map(({ label }) => label)).toEqual([": f64", " is pure", ": str"]);
});

describe("a long hint", () => {
  const file = fileOf(`
    fn f(an_exceedingly_long_name_of_a_parameter: i64, b: i64) is pure {}
    let user = { name: "a", address: { street: "b", town: "c" }, age: 1 }
    f(1, 2)`);
  const whole = ": { name: str, address: { street: str, town: str }, age: i64 }";

  test("is cut short with its brackets balanced, and is accepted in full", () => {
    expect(hintsOf(file).slice(0, 2)).toMatchObject([
      { label: ": { name: str, address: …, … }", whole, insertion: whole },
      { label: "an_exceedingly_long_name_of_a…: ", whole: "an_exceedingly_long_name_of_a_parameter: " },
    ]);
  });

  test("keeps to any limit, and 0 means none", () => {
    expect(hintsOf(file, { maxLength: 1 })[0].label).toBe(": …");
    expect(hintsOf(file, { maxLength: 0 })[0]).toMatchObject({ label: whole, insertion: whole });
  });
});

describe("accepting a hint", () => {
  /** Accepts every hint that can be, and expects the result to have no errors. */
  function accepted(source) {
    const { workspace, write } = fixture(source);
    const file = workspace.module(MAIN);
    const edits = hintsOf(file).flatMap(({ offset, insertion }) => (insertion ? [insert(offset, insertion)] : []));
    write(MAIN, applyEdits(file.source().text, edits));
    expect(workspace.diagnostics(MAIN).filter(({ severity }) => severity === "error")).toEqual([]);
    return file.source().text;
  }

  test("writes types, predicates and effects", () => {
    expect(accepted("fn f<T>(x: T, n) => { let y = x; let g = fn(v: i64 | str) => v is str; n + 1 }")).toBe(
      "fn f<T>(x: T, n: i64) -> i64 is pure => { let y: T = x; let g = fn(v: i64 | str) -> v is str => v is str; n + 1 }\n",
    );
  });

  test("calls an imported type what the file calls it, and is not offered for one that it cannot name", () => {
    const result = accepted(`
      import * as geo from "./geo.qala"
      import { Table as Grid, grid, hidden } from "./table.qala"
      struct Secret {}
      let a = [geo.origin(): 1]
      let b = { Table: grid() }
      let c = hidden()
      //-- geo.qala
      pub type Id = i64
      pub fn origin() -> Id { 1 }
      //-- table.qala
      pub struct Table {}
      struct Secret {}
      pub fn grid() -> Table { Table {} }
      pub fn hidden() -> Secret { Secret {} }`);
    expect(result).toContain("let a: [geo.Id: i64] = ");
    expect(result).toContain("let b: { Table: Grid } = ");
    expect(result).toContain("let c = hidden()");
  });

  test.each([
    ["a loop's variable", "for i in 0..3 {}"],
    ["the parts of a tuple", "let (a, b) = (1, 2)"],
    ["an inferred type parameter", "fn same(x) is pure => x"],
    ["a generic function", "let f = reverse_all\nfn reverse_all<T>(xs: [T]) is pure {}"],
    ["a function with a default", "let g = f\ng()\nfn f(n: i64 = 1) is pure {}"],
    ["a variable that stands for its literal", 'let a = "up"\nlet b = a\ngo(b)\nfn go(x: "up" | "down") is pure {}'],
  ])("is not offered for %s", (_, source) => {
    expect(hintsOf(fileOf(source))).not.toEqual([]);
    expect(accepted(source)).toBe(`${source}\n`);
  });
});
