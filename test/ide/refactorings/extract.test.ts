import { describe, expect, test } from "vitest";
import { fixture } from "../../support/cursor.ts";
import { actionCalled } from "./refactored.ts";

describe("extracting a variable", () => {
  const { gives, isRefused, resultOf } = actionCalled("Extract a variable");

  test("it goes above the statement and its comments, named for its role", () => {
    gives(
      `fn f(a: i64) -> i64 {\n  // twice\n  return$0(a + 1) $0* 2\n}`,
      `fn f(a: i64) -> i64 {\n  let value = a + 1\n  // twice\n  return value * 2\n}`,
    );
    gives(`let text = "a"\nprintln($0text + "b"$0)`, `let text = "a"\nlet text2 = text + "b"\nprintln(text2)`);
    gives(`println("😀{1 $0+ 2}")`, `let value = 1 + 2\nprintln("😀{value}")`);
  });

  test("a body without braces gets them", () => {
    gives(`let ys = map([1], fn(x) => $0x * 2$0 + 1)`, `let ys = map([1], fn(x) => { let value = x * 2; value + 1 })`);
  });

  test("the type is written where what was expected decides the meaning", () => {
    gives(
      `let r: { a?: i64 } = $0{}$0\nprintln("{r}")`,
      `let value: {} = {}\nlet r: { a?: i64 } = value\nprintln("{r}")`,
    );
    gives(
      `let ys = map([1], $0fn(x) => x + x$0)`,
      `let value: fn(i64) -> i64 = fn(x) => x + x\nlet ys = map([1], value)`,
    );
  });

  test("a test keeps its facts", () => {
    gives(
      `fn f(v: str | i64) { if $0v is str$0 { println(v) } }`,
      `fn f(v: str | i64) { let value = v is str; if value { println(v) } }`,
    );
  });

  test.each(
    Object.entries({
      "past an effect": `println("{read_line()} {$0read_line()$0}")`,
      "out of a guard against a fault": `fn f(a: i64) -> bool => a != 0 && $010 / a$0 > 1`,
      "out of a guard against overflow": `fn f(a: i64) -> bool => a < 9 && $0a * a$0 > 1`,
      "out of a fallback": `let s = env("A") or $0env("B")$0 or "c"`,
      "out of a loop's condition": `let mut i = 0\nwhile $0i < 2$0 { i += 1 }`,
      "out of a defer": `let mut i = 0\ndefer println($0"{i}"$0)\ni = 1`,
      "out of an arm's guard": `let a = 1\nlet b = match 2 { a if $0a > 1$0 => 1, _ => 2 }`,
      "out of comptime": `let n = comptime ($01 + 2$0)`,
      "from a target": `let mut p = { a: { b: 1 } }\n$0p.a$0.b = 2`,
      "from half of an expression": `let n = 1 * $02 + 3$0`,
    }),
  )("it is not offered %s", (_, source) => isRefused(source));

  test("it is not offered in half-typed code", () => {
    expect(resultOf(fixture(`println($0"a" + "b"$0`))).toBeUndefined();
  });
});

describe("extracting a function", () => {
  const { gives, isRefused, resultOf } = actionCalled("Extract a function");

  test("parameters have their narrowed types", () => {
    gives(
      `fn f(v: str | i64, n: i64) -> i64 {\n  if v is str { return 2 * ($0len(v) + n$0) }\n  0\n} // end\nf("a", 1)`,
      `fn f(v: str | i64, n: i64) -> i64 {\n  if v is str { return 2 * extracted(v, n) }\n  0\n} // end\n\nfn extracted(v: str, n: i64) -> i64 {\n  len(v) + n\n}\nf("a", 1)`,
    );
  });

  test("a narrowed field is passed on its own, and self gets a name", () => {
    gives(
      `struct User { id: i64, nick: str | None }\nfn User.tag(self) -> i64 => if self.nick { 1 + ($0len(self.nick) + self.id$0) } else { 0 }`,
      `struct User { id: i64, nick: str | None }\nfn User.tag(self) -> i64 => if self.nick { 1 + extracted(self, self.nick) } else { 0 }\n\nfn extracted(user: User, nick: str) -> i64 {\n    len(nick) + user.id\n}`,
    );
  });

  test("it has the type parameters that it needs", () => {
    gives(
      `fn f<T, U, K extends keyof T>(r: T, k: K, u: U) => ($0r[k]$0, u)`,
      `fn f<T, U, K extends keyof T>(r: T, k: K, u: U) => (extracted(r, k), u)\n\nfn extracted<T, K extends keyof T>(r: T, k: K) -> T[K] {\n    r[k]\n}`,
    );
  });

  test("variables that are used afterwards are its results", () => {
    gives(
      `
      fn main() {
        let mut total = 0
      $0  // the first
        let a = 1
        let unseen = 2 // two
        total += a + unseen
      $0  println("{a} {total}")
      }`,
      `
      fn main() {
        let mut total = 0
        // the first
        let (new_total, a) = extracted(total)
        total = new_total
        println("{a} {total}")
      }

      fn extracted(initial_total: i64) -> (i64, i64) {
        let mut total = initial_total
        let a = 1
        let unseen = 2 // two
        total += a + unseen
        (total, a)
      }`,
    );
  });

  test("a variable that the next round reads is a result too", () => {
    gives(
      `let mut i = 0\nwhile i < 2 {\n  $0i += 1$0\n}`,
      `let mut i = 0\nwhile i < 2 {\n  i = extracted(i)\n}\n\nfn extracted(initial_i: i64) -> i64 {\n  let mut i = initial_i\n  i += 1\n  i\n}`,
    );
  });

  test("a callback of the prelude may read a variable that is assigned elsewhere", () => {
    const source = `let mut n = 1\nn = 2\nlet ys = $0map([1], fn(x) => x + n)$0`;
    expect(resultOf(fixture(source))).toContain("let ys = extracted(n)");
  });

  test("its effect is written where the caller's facts need that", () => {
    const source = `fn f(xs: [str | None], n: i64) { if xs[0] { let m = $0n + 1$0; println(xs[0] + "{m}") } }`;
    expect(resultOf(fixture(source))).toContain("fn extracted(n: i64) -> i64 is pure {");
  });

  test("a ? goes on through the call, and returns stay at the end of a function", () => {
    gives(
      `fn f(s: str) -> Result<i64, str> {\n  $0let text = read_file(s)?$0\n  Ok(len(text))\n}`,
      `fn f(s: str) -> Result<i64, str> {\n  let text = extracted(s)?\n  Ok(len(text))\n}\n\nfn extracted(s: str) -> Result<str, str> {\n  let text = read_file(s)?\n  Ok(text)\n}`,
    );
    gives(
      `fn f(n: i64) -> i64 {\n  $0if n < 0 { return 0 }\n  n$0\n}`,
      `fn f(n: i64) -> i64 {\n  extracted(n)\n}\n\nfn extracted(n: i64) -> i64 {\n  if n < 0 { return 0 }\n  n\n}`,
    );
  });

  test("a type of another file is imported for it", () => {
    const source = `import { make } from "./lib.qala"\nlet b = make()\nlet n = $0b.n + 1$0\n//-- lib.qala\npub struct Box { n: i64 }\npub fn make() => Box { n: 1 }`;
    expect(resultOf(fixture(source))).toMatch(/^import \{ (make, Box|Box, make) \}[^]*fn extracted\(b: Box\) -> i64/);
  });

  test.each(
    Object.entries({
      "a return in the middle": `fn f(n: i64) { $0if n < 0 { return }$0 print("a") }`,
      "a break": `for i in 0..3 { $0if i == 1 { break }$0 print("a") }`,
      "a defer that would run sooner": `$0defer print("a")$0\nprint("b")`,
      "a lambda that would capture a copy": `let mut n = 1\nlet f = $0fn() => n$0\nn = 2\nprintln("{f()}")`,
      "an assignment that a lambda would miss": `let mut n = 1\nlet f = fn() => n\n$0n = 2\nprintln("{f()}")$0`,
      "a read of what a lambda assigns": `let mut n = 1\nlet f = fn() { n = 2 }\n$0f()\nprintln("{n}")$0`,
      "a test whose facts are needed": `fn f(v: str | i64) { if $0v is str$0 { println(v) } }`,
    }),
  )("it is not offered for %s", (_, source) => isRefused(source));
});
