import { describe, expect, test } from "vitest";
import { offersAt, planOffer } from "../../../server/src/ide/actions/offers.ts";
import { fixture } from "../../support/cursor.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { actionCalled, finished, refactorings } from "./refactored.ts";

const { gives, isRefused, resultOf } = actionCalled("Inline the variable");

test("each use gets the parentheses that it needs, and no others", () => {
  gives(
    `fn f(a: i64) -> str { let $0n = a + 1; "😀{n} {n * 2} {(n)} {-n}" }`,
    `fn f(a: i64) -> str { "😀{a + 1} {(a + 1) * 2} {a + 1} {-(a + 1)}" }`,
  );
  gives(
    `struct P { x: i64 }\nlet p = P { x: 1 }\nif $0p.x > 0 { println("a") }`,
    `struct P { x: i64 }\nif (P { x: 1 }).x > 0 { println("a") }`,
  );
});

test("one use can be inlined alone", () => {
  actionCalled("Inline this use").gives(`let n = 2 + 3\nprintln("{n} {$0n}")`, `let n = 2 + 3\nprintln("{n} {2 + 3}")`);
  actionCalled("Inline this use").isRefused(`let n = read_line()\nprintln("{n} {$0n}")`);
});

test("a variable that would capture a name is renamed", () => {
  gives(
    `fn f(a: i64) -> [i64] {\n  let $0b = a % 2\n  map([1, 2], fn(a) => a * b)\n}`,
    `fn f(a: i64) -> [i64] {\n  map([1, 2], fn(a2) => a2 * (a % 2))\n}`,
  );
  gives(`let $0n = len("ab")\nlet len = 5\nprintln("{n + len}")`, `let len2 = 5\nprintln("{len("ab") + len2}")`);
});

test("comments stay, and lines are indented anew", () => {
  gives(
    `
    fn f(c: bool) {
      // above
      let $0word = // why
        if c {
          "a" // first
        } else {
          "b"
        }
      for _ in 0..2 {
        println(word)
      }
    }`,
    `
    fn f(c: bool) {
      // above
      // why
      for _ in 0..2 {
        println(if c {
          "a" // first
        } else {
          "b"
        })
      }
    }`,
  );
});

test("the file's line ends and tabs are kept", () => {
  const { workspace } = projectOf(
    "fn f() -> [i64] {\r\n\tlet a = [\r\n\t\t1,\r\n\t]\r\n\tif true {\r\n\t\treturn a\r\n\t}\r\n\t[]\r\n}\r\n",
  );
  expect(resultOf({ workspace, path: MAIN, span: { start: 24, end: 24 } })).toBe(
    "fn f() -> [i64] {\r\n\tif true {\r\n\t\treturn [\r\n\t\t\t1,\r\n\t\t]\r\n\t}\r\n\t[]\r\n}\r\n",
  );
});

test("an effect moves to its one use when it passes nothing", () => {
  gives(`let $0line = read_line()\nlet n = 1\nprintln("{n} {line}")`, `let n = 1\nprintln("{n} {read_line()}")`);
});

test("a saved test still narrows, and a lambda may be called twice", () => {
  gives(
    `fn f(v: str | i64) -> i64 { let $0ok = v is str; if ok { len(v) } else { v } }`,
    `fn f(v: str | i64) -> i64 { if v is str { len(v) } else { v } }`,
  );
  gives(`let $0f = fn() => 1\nprintln("{f() + f()}")`, `println("{(fn() => 1)() + (fn() => 1)()}")`);
});

test("a call that cannot fault may pass an effect", () => {
  gives(
    `fn half(n: i64) => n / 2\nlet $0n = half(2)\nprint("a")\nprintln("{n}")`,
    `fn half(n: i64) => n / 2\nprint("a")\nprintln("{half(2)}")`,
  );
});

describe("it is not offered", () => {
  test.each(
    Object.entries({
      "for a variable that is assigned": `let mut $0n = 1\nn += 1\nprintln("{n}")`,
      "across an assignment": `let mut a = 1\nlet $0n = a\na = 2\nprintln("{n}")`,
      "across a later round's assignment": `let mut a = 1\nlet $0n = a\nfor _ in 0..2 { println("{n}"); a += 1 }`,
      "across a lambda's assignment": `let mut a = 1\nlet f = fn() { a = 2 }\nlet $0n = a\nf()\nprintln("{n}")`,
      "across a change to a list": `let xs: [i64] = [1]\nlet $0n = len(xs)\npush(xs, 2)\nprintln("{n}")`,
      "across a store through another name": `let xs: [i64] = [1]\nlet ys = xs\nlet $0n = xs[0]\nys[0] = 2\nprintln("{n}")`,
      "across a list that becomes text": `let xs: [i64] = [1]\nlet $0n = pop(xs)\nprintln("{xs} {n}")`,
      "if an effect would be repeated": `let $0s = read_line()\nprintln("{s} {s}")`,
      "if an effect would be reordered": `let $0s = read_line()\nprint("a")\nprintln("{s}")`,
      "if an effect would be conditional": `fn f(c: bool) -> bool { let $0s = read_line(); c && s == None }`,
      "into a loop's condition": `let $0s = read_line()\nwhile s != None { break }`,
      "into a lambda that runs later": `let mut a = 1\nlet $0n = a\nlet f = fn() => n\na = 2\nprintln("{f()}")`,
      "into a defer": `let mut a = 1\nlet $0n = a\ndefer println("{n}")\na = 2`,
      "if a list would be made twice": `let $0xs = split("a", ",")\npush(xs, "b")\nprintln("{xs}")`,
      "if a fault would come later": `fn f(a: i64) { let $0n = 1 / a; print("a"); println("{n}") }`,
      "if a callee's fault would come later": `fn g(a: i64) => 1 / a\nlet $0n = g(0)\nprint("a")\nprintln("{n}")`,
      "if a ? would pass a defer": `fn f(o: Option<i64>) -> Option<i64> { let $0n = o?; defer print("a"); Some(n) }`,
      "if the variable is narrowed": `fn g() -> str | None => "a"\nlet $0s = g()\nif s { println(s) }`,
      "if a list would become an array": `let $0xs: [i64] = [1]\nlet ys = xs\nprintln("{ys}")`,
      "if or would change its form": `fn f(o: Option<i64>) { let $0v: Option<i64> | str = o; println("{v or 1}") }`,
      "if a record would become a block": `let $0r: { a?: i64 } = {}\nprintln("{r}")`,
      "if a dropped value would show": `let $0u: void = { 1 }\nprintln("{u}")`,
      "if a bare variant would change its enum": `enum A { X }\nenum B { X }\nlet $0v: A = X\nlet w: B | A = v\nprintln("{w}")`,
      "if an inferred signature would change": `pub fn f() => { let $0v: i64 | str = 1; v }`,
    }),
  )("%s", (_, source) => isRefused(source));

  test("in half-typed code, though an error elsewhere does no harm", () => {
    expect(resultOf(fixture(`let $0n = 1 +\nlet m = (n`))).toBeUndefined();
    expect(resultOf(fixture(`let $0n = nope\nprintln("{n}")`))).toBeUndefined();
    expect(resultOf(fixture(`let $0n = 1\nprintln("{n}")\nnope()`))).toBe(`println("{1}")\nnope()\n`);
  });
});

test("a place with nothing to offer costs no trial", () => {
  const project = fixture(`fn f(a: i64) -> i64 { $0a + 1 }`);
  project.workspace.trying = () => expect.unreachable();
  expect([...refactorings(project, ["refactor.inline"])]).toEqual([]);
});

test("in a very large item the trial waits until the action is chosen", () => {
  const { workspace, path, span } = fixture(
    `let $0u: void = { 1 }\nprintln("{u}")\n${"// filler\n".repeat(3000)}print("")`,
  );
  const request = { workspace, path, span, paths: () => [path] };
  const [offer] = finished(offersAt(request, ["refactor.inline"]));
  expect(finished(planOffer(request, offer)).refusal).toMatch(/would change what the code means/);
});
