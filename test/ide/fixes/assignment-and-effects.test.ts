import { describe, expect, test } from "vitest";
import { expectChange, titlesAt } from "./fixing.ts";

describe("an assignment to what is not mutable", () => {
  test.each([
    ["a variable", "fn f() -> i64 { let «→mut »n = 0; $0n += 1; n }"],
    ["a part of one", "fn f() -> i64 { let «→mut »p = { x: 1 }; $0p.x = 2; p.x }"],
    ["a tuple's", "fn f() -> i64 { let «→mut »(a, b) = (1, 2); $0a += b; a }"],
    ["the one in scope", "fn f() { let n = 0; { let «→mut »n = 1; $0n += 1 } }"],
    ["one in an earlier run of a script", "let «→mut »n = 0\nfn f() {}\n$0n += 1"],
    ["a captured one", "fn f() is «pure→alloc» { let «→mut »n = 0; let g = fn() { $0n += 1 }; g() }"],
    ["a parameter", "fn f(n: i64) -> i64 { «→let mut new_n = n; »$0«n→new_n» += 1; «n→new_n» }"],
    ["a loop's variable", "for i in 0..3 { «→let mut new_i = i; »$0«i→new_i» += 1 }"],
    [
      "a variable of an arm with no braces",
      "match Some(1) { Some(n) if n > 0 => «→{ let mut new_n = n; »if true { $0«n→new_n» += 1 }«→ }», _ => {} }",
    ],
  ])("%s", (_, source) => expectChange(source));

  test("`self`", () =>
    expectChange(`
      struct P { x: i64 }
      fn P.moved(self) -> P {
          «→let mut copy = self
          »// One step.
          $0«self→copy».x += 1
          «self→copy»
      }`));

  test("has no fix where no variable would help", () =>
    expect(titlesAt("fn f(xs: readonly [i64]) { $0xs[0] = 1 }")).toEqual([]));
});

describe("an effect that is not written", () => {
  test.each([
    ["on a function", 'fn f() is «pure→io» { $0println("x") }'],
    ["beside one that is", "fn f(xs: [i64]) is «panic→alloc, panic» { $0push(xs, 1) }"],
    ["with the others that are missing", "fn f(xs: [i64]) is «pure→alloc, panic» { $0push(xs, 1); assert(true) }"],
    ["on a lambda", 'let g = fn() is «pure→io» => $0println("x")\ng()'],
    [
      "on a lambda and the function that calls it",
      'fn f() is «pure→io» { let g = fn() is «pure→io» { $0print("") }; g() }',
    ],
    ["through a function with inferred effects", 'fn g() { println("x") }\nfn f() is «pure→io» { $0g() }'],
    ["by way of a callback", 'fn f() is «pure→io» { $0map([1], fn(n) => println("{n}")); }'],
  ])("%s", (_, source) => expectChange(source));

  const CALLERS = `
    fn a() is «pure→panic» { $0assert(true) }
    fn b() { a() }
    fn c() is «alloc→alloc, panic» { b() }
    fn d() is «pure→panic» { a() }
    fn e() is pure {}`;

  test("is written on the callers that need it too", () => expectChange(CALLERS));

  test("can be written on the function alone, or inferred", () => {
    expect(titlesAt(CALLERS.replace(/«(\w+)→[^»]*»/g, "$1"))).toEqual([
      "Write `is panic` on `a` and on what relies on it",
      "Write `is panic` on `a` alone",
    ]);
    expectChange('fn f() «is pure →»{ $0println("x") }', "Let the effects of `f` be inferred");
  });

  test("is written on an interface that the method has to fit", () =>
    expectChange(`
      interface Shape { fn area(self) -> i64 is «pure→io» }
      struct Square {}
      fn Square.area(self) -> i64 is «pure→io» { $0println("x"); 1 }
      fn size(shape: Shape) -> i64 is «pure→io» { shape.area() }
      size(Square {})`));
});

describe("a file that is not closed", () => {
  test("is closed on the next line", () =>
    expectChange(`
      fn f() is io {
          let file = $0open("a") // The input.«→
          defer close(file)»
          println(file.read_all() or "")
      }`));

  test("is closed by the `defer` alone", () =>
    expectChange(`
      let file = $0open("a");«→
      defer close(file)»
      println(file.read_all() or "")«
      close(file)→»`));

  test.each([
    ["on one line", 'fn f() { let a = $0open("a")«→; defer close(a)»; a.read_all() or "" }'],
    ["at the end of a block", 'fn f() { let _a = $0open("a")«→; defer close(_a)» }'],
    ["that has no name", 'fn f() { let «_→file» = $0open("a")«→; defer close(file)» }'],
    ["that is a statement", "fn f(file: str) { «→let file2 = »$0open(file)«→; defer close(file2)»; }"],
    [
      "in the middle of an expression",
      'fn f() -> str { «→let file = open("a"); defer close(file); »$0«open("a")→file».read_all() or "" }',
    ],
  ])("%s", (_, source) => expectChange(source));

  test.each([
    'fn f(all: [FileHandle]) { let file = $0open("a"); push(all, file) }',
    'fn f(all: [Option<FileHandle>]) { let file = $0open("a"); push(all, Some(file)) }',
    'fn f(all: [FileHandle]) { all[0] = $0open("a") }',
    'fn f() -> fn() -> Result<str, str> { let file = $0open("a"); fn() => file.read_all() }',
  ])("is not closed while something may keep it: %s", (source) =>
    expect(titlesAt(source)).toEqual(["Allow `unmatched_defer` on this line"]),
  );

  test("is closed after a callback has used it", () =>
    expectChange('fn f() { let a = $0open("a")«→; defer close(a)»; map([1], fn(_n) => a.read_all()); }'));

  test("is not opened earlier than it was", () => {
    const only = ["Allow `unmatched_defer` on this line"];
    expect(titlesAt('fn f(c: bool) -> bool { c && $0open("a").read_all() == Ok("") }')).toEqual(only);
    expect(titlesAt('fn f() { let _ = (write_file("a", ""), $0open("a")) }')).toEqual(only);
  });
});

test("a place is not copied ahead of a loop that stores to it", () => {
  const titles = titlesAt(
    'fn f(xs: [str | None]) { if xs[0] != None { for _i in 0..2 { println($0xs[0]); xs[0] = "b"; pop(xs) } } }',
  );
  expect(titles.filter((title) => title.startsWith("Copy"))).toEqual([]);
  expect(titles).not.toEqual([]);
});
