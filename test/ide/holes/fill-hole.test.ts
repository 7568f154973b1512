import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { quickFixes } from "../../../server/src/ide/fixes/quick-fixes.ts";
import { fillHole } from "../../../server/src/ide/holes/fill-hole.ts";
import { fixture } from "../../support/cursor.ts";
import { MAIN } from "../../support/project.ts";
import { expectChange, finish, fixesIn, requestOf } from "../fixes/fixing.ts";
import { attempt, tasksIn } from "./tasks.ts";

const codesOf = (fixes) => fixes.map(({ edits }) => edits.get(MAIN)[0].text);
const offersAt = (source) => codesOf(fixesIn(fixture(source)));
const withExamples = (examples, code) => `${examples.map((one) => `/// example: ${one}\n`).join("")}${code}`;

describe("without examples", () => {
  test.each([
    ["fields by name", "struct S { w: i64, h: i64 }\nfn f(h: i64, w: i64) -> S { $0_ }", "S { w: w, h: h }"],
    ["every variable", "fn f(a: i64, b: i64) -> i64 { $0_ }", "a + b"],
    ["a narrowed variable", "fn f(v: i64 | str) -> i64 { if v is str { $0_ } else { v } }", "len(v)"],
    ["a fallback", "fn f(s: str | None) -> str { $0_ }", 's or ""'],
    ["a parameter that is a function", "fn f<T, U>(x: T, g: fn(T) -> U) -> U { $0_ }", "g(x)"],
    ["a tuple", "fn f<A, B>(p: (A, B)) -> (B, A) { $0_ }", "(p.1, p.0)"],
    ["a method", "interface S { fn area(self) -> f64 }\nfn f(s: S) -> f64 { $0_ }", "s.area()"],
    ["a literal type", 'fn f() -> "up" | "down" { $0_ }', '"up"'],
    ["a statement", "fn f(xs: [i64], n: i64) is alloc { $0_ }", "push(xs, n)"],
    ["an operand", "fn f(a: i64, b: i64, _s: str) -> i64 { 2 * $0_ }", "(a + b)"],
    ["a condition", "fn f(s: str, t: str) { if !$0_ { } }", "(s == t)"],
    ["a script", 'let n = 3\nprintln("😀 {$0_}")', "n"],
    ["a parameter's namesake", "fn g(_a: i64, h: i64) { }\nfn f(w: i64, h: i64) { g(w + h, $0_) }", "h"],
    ["the side of an example", "/// example: f(2) == $0_\nfn f(n: i64) => [n * 21]", "[42]"],
    [
      "a file imported whole",
      'import * as g from "./g.qala"\nfn f(x: i64) -> g.P { $0_ }\n//-- g.qala\npub struct P { x: i64 }',
      "g.P { x: x }",
    ],
  ])("%s", (_, source, first) => expect(offersAt(source)[0]).toBe(first));

  test("there are at most five, of which the first is preferred, and each checks", () => {
    const fixes = fixesIn(fixture("fn f(s: str) -> str { $0_ }"));
    expect(fixes.map(({ isPreferred }) => isPreferred)).toEqual([true, false, false, false, false]);
    expect(fixes[0].title).toBe("Fill with `s`");
    expect(fixes.flatMap(({ errors }) => errors)).toEqual([]);
  });

  test("the written effects are kept to", () => {
    const reading = (effect) => offersAt(`fn f(path: str) -> Result<str, str> is ${effect} { $0_ }`);
    expect(reading("io")[0]).toBe("read_file(path)");
    expect(reading("pure").join()).not.toContain("read");
    const noisy = 'fn noisy(n: i64) -> str { println("!"); "{n}" }\nfn f(n: i64) -> str is pure { $0_ }';
    expect(offersAt(noisy).join()).not.toContain("noisy");
  });

  test("a function is never its own answer", () => {
    expect(offersAt("fn f<T>(n: i64) -> T { $0_ }")).toEqual([]);
    expect(offersAt("fn f<T>(n: i64) -> T { if n > 0 { $0_ } else { _ } }")).not.toContain("f(n)");
  });

  test("no name that a variable hides is called, and no lambda hides one", () => {
    expect(offersAt("fn f(len: str) -> i64 { $0_ }").join()).not.toContain("len(");
    expect(offersAt("fn f(x: i64) -> fn(i64) -> i64 { $0_ }")).toContain("fn(it) => it + x");
  });

  test("the habits of the file and of its imports count", () => {
    const habit = "pub fn g(a: i64, b: i64) -> bool { a * b * a * b * a * b * a * b * a * b * a * b * a > a }";
    const hole = "fn f(x: i64, y: i64) -> i64 { $0_ }";
    const rankOfProduct = (source) => offersAt(source).indexOf("x * y");
    expect(rankOfProduct(hole)).toBeGreaterThan(0);
    expect(rankOfProduct(`${habit}\n${hole}`)).toBe(0);
    expect(rankOfProduct(`import { g } from "./g.qala"\n${hole}\n//-- g.qala\n${habit}`)).toBe(0);
  });
});

describe("with examples", () => {
  const tasks = tasksIn(readFileSync(new URL("tasks.txt", import.meta.url), "utf8"));

  test.each([
    ["minutes and seconds", "minutes * 60 + rest"],
    ["greeting", '"Hello, {name}!"'],
    ["names of the adults", "map(filter(people, is_adult), fn(p) => p.name)"],
    ["moving a point", "Point { x: p.x + dx, y: p.y + dy }"],
    ["division that may fail", "if d == 0 { None } else { Some(n / d) }"],
    ["a step of a loop", "value * 10 + digit"],
    ["factorial", "n * factorial(n - 1)"],
  ])("the task: %s", (name, answer) => {
    expect(attempt(tasks.find((task) => task.name === name))).toEqual({ answer, isRight: true });
  });

  test.each([
    [
      "a narrowed field",
      ['f(P { nick: "ab" }) == 2', 'f(P { nick: "abcde" }) == 5', "f(P { nick: None }) == -1"],
      "fn f(p: P) -> i64 { if p.nick != None { $0_ } else { -1 } }\nstruct P { nick: str | None }",
      "len(p.nick)",
    ],
    [
      "a constant",
      ["f(50) && f(41)", "!f(40)", "!f(39)"],
      "fn f(n: i64) -> bool { $0_ }\nconst LIMIT = 40",
      "n > LIMIT",
    ],
    [
      "a loop that most candidates never end",
      ["f(8) == 3", "f(1) == 0", "f(100) == 6"],
      "fn f(n: i64) -> i64 { let mut k = n; let mut c = 0; while $0_ { k /= 2; c += 1 } c }",
      "k > 1",
    ],
    [
      "another hole",
      ["f(1) == 2", "f(5) == 6", "f(-4) == 16"],
      "fn f(n: i64) -> i64 { if n > 0 { $0_ } else { _ } }",
      "n + 1",
    ],
    ["an example that is half typed", ["f(3) == 9", "f(5) == 25", "f(4) =="], "fn f(n: i64) -> i64 { $0_ }", "n * n"],
    [
      "a caller's",
      ["g(3) == 10", "g(5) == 26"],
      "fn g(n: i64) -> i64 { f(n) + 1 }\nfn f(n: i64) -> i64 { $0_ }",
      "n * n",
    ],
    [
      "text that needs escapes",
      ['f("a") == "\\{a\\n😀"', 'f("bc") == "\\{bc\\n😀"'],
      "fn f(s: str) -> str { $0_ }",
      '"\\{{s}\\n😀"',
    ],
  ])("%s", (_, examples, code, first) => expect(offersAt(withExamples(examples, code))[0]).toBe(first));

  test("only the hole changes, and it gains just the parentheses that it needs", () => {
    const examples = ["f(2, 3) == 15", "f(1, 1) == 6", "f(4, 7) == 33"];
    expectChange(withExamples(examples, "fn f(a: i64, b: i64) -> i64 {\n    3 * $0«_→(a + b)» // three\n}"));
  });

  test("nothing is offered if an example fails without the hole", () => {
    const source = withExamples(["f(0) == 5", "f(2) == 2"], "fn f(n: i64) -> i64 { if n == 0 { 1 } else { $0_ } }");
    expect(offersAt(source)).toEqual([]);
  });

  test("a function with effects is not used, though it would pass", () => {
    const code = 'fn f(n: i64) -> i64 { $0_ }\nfn loud(n: i64) -> i64 { println("!"); n * n }';
    expect(offersAt(withExamples(["f(3) == 9", "f(5) == 25"], code))).toEqual(["n * n"]);
  });
});

describe("the search", () => {
  function counted(project) {
    const steps = quickFixes(requestOf(project), [], [fillHole]);
    for (let pauses = 0; ; pauses++) {
      const { done, value } = steps.next();
      if (done) return { pauses, codes: codesOf(value) };
    }
  }

  test("that can find nothing pauses often, ends, and is not made twice", () => {
    const project = fixture(withExamples(["f(1) == 2", "f(1) == 3"], "fn f(n: i64) -> i64 { $0_ }"));
    const first = counted(project);
    expect(first.codes).toEqual([]);
    expect(first.pauses).toBeGreaterThan(200);
    expect(counted(project).pauses).toBeLessThan(5);
  });

  test("is made again when a file that an import imports changes", () => {
    const source = `
      import { g } from "./g.qala"
      /// example: f(3) == 1030 && f(8) == 1080
      fn f(n: i64) -> i64 { $0_ }
      //-- g.qala
      import { BASE } from "./base.qala"
      pub fn g(n: i64) -> i64 { BASE + n * 10 }
      //-- base.qala
      pub const BASE = 1000`;
    const project = fixture(source);
    expect(counted(project).codes[0]).toBe("g(n)");
    project.write("/base.qala", "pub const BASE = 7");
    expect(counted(project).codes).not.toContain("g(n)");
  });

  test("gives the same after being dropped, and with other trials between its steps", () => {
    const source = withExamples(
      ["f(2, 3) == 10", "f(1, 7) == 16", "f(0, 4) == 8"],
      "fn f(w: i64, h: i64) -> i64 { $0_ }",
    );
    const project = fixture(source);
    const dropped = quickFixes(requestOf(project), [], [fillHole]);
    for (let count = 0; count < 10; count++) expect(dropped.next().done).toBe(false);
    const trial = new Map([[MAIN, [{ ...project.span, text: "w + " }]]]);
    function* disturbed(steps) {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        yield project.workspace.trying(trial, () => project.workspace.diagnostics(MAIN));
      }
    }
    const offers = codesOf(finish(disturbed(quickFixes(requestOf(project), [], [fillHole]))));
    expect(offers).toEqual(offersAt(source));
    expect(offers[0]).toBe("(w + h) * 2");
  });
});
