import { describe, expect, test } from "vitest";
import { expectChange, fixesAt, titlesAt } from "./fixing.ts";

const D = "enum D { North, South(i64), West }\n";
const TODO = 'fail("todo")';

describe("missing arms", () => {
  test("go on lines of their own, after a comma that may be missing", () =>
    expectChange(`
      enum D { North, South(i64), West }
      fn f(d: D) -> i64 {
          $0match d {
              North => 1«→,» // Up.
              // More to come.«→
              South(_) => fail("todo"),
              West => fail("todo"),»
          }
      }`));

  test("are empty blocks where no value is wanted", () =>
    expectChange(`
      enum D { North, South(i64), West }
      fn f(d: D) is pure {
          $0match d {
              North => {
                  return
              }«→
              South(_) => {},
              West => {},»
          }
      }`));

  test("fill an empty match", () =>
    expectChange(`
      fn f(b: bool) -> i64 {
          $0match b {«→
              true => fail("todo"),
              false => fail("todo"),
          »}
      }`));

  test.each([
    ["on one line", `${D}fn f(d: D) -> i64 { $0match d { North => 1, West => 2«→, South(_) => ${TODO}», } }`],
    ["in an interpolation", `fn f(b: bool) -> str { "{$0match b {«→ true => ${TODO}, false => ${TODO} »}}" }`],
    ["in a pure function", `fn f(b: bool) -> i64 is «pure→panic» { $0match b { true => 1«→, false => ${TODO}» } }`],
    [
      "under a pure caller",
      `fn f(b: bool) => $0match b { true => 1«→, false => ${TODO}» }\nfn g() -> i64 is «pure→panic» { f(true) }`,
    ],
    ["in a pure lambda", `let f = fn(b: bool) is «pure→panic» => $0match b { true => 1«→, false => ${TODO}» }`],
    ["in a lambda with no value", 'let f = fn(b: bool) => $0match b { true => println("t")«→, false => {}» }'],
    ["in a callback", `let ys = map([true], fn(b) => $0match b { true => 1«→, false => ${TODO}» })`],
    ["in a constant", "const B: bool = true\nconst N = $0match B { true => 1«→, false => 0» }"],
    [
      "in what a constant calls",
      'fn f(b: bool) -> str { $0match b { true => "t"«→, false => ""» } }\nconst S = f(true)',
    ],
    ["where `fail` is hidden", "fn f(fail: bool) -> [i64] { $0match fail { true => [1]«→, false => []» } }"],
    [
      "nested",
      `${D}fn f(d: Option<D>) { $0match d { Some(South(_) | West) => {}«→, Some(North) => {}, None => {}» } }`,
    ],
    [
      "of a tuple",
      "fn f(a: bool, b: bool) { $0match (a, b) { (true, _) => {} (_, true) => {}«→, (false, false) => {}» } }",
    ],
    ["qualified", `${D}fn f(d: D) { $0match d { D.North => {}«→, D.South(_) => {}, D.West => {}» } }`],
    ["after a guard", "fn f(n: i64) { $0match n { 1 => {}, m if m > 1 => {}«→, _ => {}» } }"],
    ["of tags", 'fn f(k: "a" | "D" | None) { $0match k { "a" => {}«→, "D" => {}, None => {}» } }'],
    ["of types", "fn f(v: i64 | str | [i64]) { $0match v { is i64 => {}«→, is str => {}, is [i64] => {}» } }"],
    ["of the narrowed type", `${D}fn f(d: D) { if d == West { return } $0match d { North => {}«→, South(_) => {}» } }`],
    ["that no test could tell apart", "fn f(v: bool | [i64] | [str]) { $0match v { is bool => {}«→, _ => {}» } }"],
    ["that two enums share", "enum A { X, Y }\nenum B { X, Z }\nfn f(a: A) { $0match a { Y => {}«→, X => {}» } }"],
  ])("%s", (_, source) => expectChange(source));

  const LIBRARY = `
    //-- dir.qala
    pub enum Dir { North, South(Far) }
    pub enum Far { Near, Away }
    pub struct Spot {}
    enum Secret { Open, Shut }
    pub fn dir() -> Dir { North }
    pub fn spot() -> Spot | i64 { 1 }
    pub fn secret() -> Secret | None { None }`.replaceAll("\n    ", "\n");

  test.each([
    [
      "is not imported",
      'import { «→Dir, »dir } from "./dir.qala"\n$0match dir() {\n    // Which?«→\n    North => {},\n    South(_) => {},»\n}',
    ],
    [
      "has an alias",
      'import { Dir as Way, dir } from "./dir.qala"\n$0match dir() { Way.North => {}«→, Way.South(_) => {}» }',
    ],
    [
      "is in a file imported whole",
      'import * as d from "./dir.qala"\n$0match d.dir() { d.Dir.South(d.Far.Near) => {}«→, d.Dir.North => {}, d.Dir.South(d.Far.Away) => {}» }',
    ],
    ["is a struct", 'import { «→Spot, »spot } from "./dir.qala"\n$0match spot() { is i64 => {}«→, is Spot => {}» }'],
    [
      "would make another variant ambiguous",
      'import { dir } from "./dir.qala"\nenum Mine { North }\nlet _m = North\nif true { $0match dir() {«→ _ => {} »} }',
    ],
    ["is private", 'import { secret } from "./dir.qala"\n$0match secret() { None => {}«→, _ => {}» }'],
    [
      "has a name that is taken",
      'import { dir } from "./dir.qala"\nstruct Dir {}\nif true { $0match dir() {«→ _ => {} »} }',
    ],
  ])("of a type that %s", (_, source) => expectChange(source + LIBRARY));

  test("end with `_` when there are too many to list", () => {
    const variants = Array.from({ length: 30 }, (_, index) => `V${index}`);
    const [fix] = fixesAt(`enum E { ${variants} }\nfn f(e: Option<E>) { $0match e { Some(V0) => {} } }`);
    expect(fix.errors).toEqual([]);
    expect(fix.text).toContain("Some(V16) => {}, None => {}, _ => {} }");
  });

  test("say that they write an effect, and can be one `_`", () =>
    expect(titlesAt(`${D}fn f(d: D) -> i64 is alloc { $0match d { North => 1 } }`)).toEqual([
      "Add the missing arms, and write `is alloc, panic`",
      "Add the arm `_`, and write `is alloc, panic`",
    ]));
});

describe("missing fields", () => {
  const P = "struct P { x: i64, y: str }\n";

  test("go on lines of their own", () =>
    expectChange(`
      struct P { x: i64, y: str, z: bool }
      fn f() -> P {
          $0P {
              y: "a"«→,
              x: fail("todo"),
              z: fail("todo"),»
          }
      }`));

  test.each([
    ["on one line", `${P}fn f() -> P { $0P { x: 1«→, y: ${TODO}» } }`],
    ["in an empty literal", `${P}fn f() -> P { $0P {«→ x: ${TODO}, y: ${TODO} »} }`],
    ["in an empty literal on two lines", `${P}{\n    $0P {«→\n        x: ${TODO},\n        y: ${TODO},»\n    }\n}`],
    ["in a pure method", `${P}fn P.new() -> P is «pure→panic» { $0P { x: 1«→, y: ${TODO}», } }`],
    ["of a generic struct", `struct Box<T> { size: i64, value: T }\nlet b = $0Box { size: 1«→, value: ${TODO}» }`],
    [
      "in a constant",
      `${P}enum E { A(E), B(f64) }\nstruct Q { p: P, e: E, o: Option<i64>, t: (bool, byte), a: [i64; 2] }\n` +
        `const C = $0Q {«→ p: P { x: 0, y: "" }, e: B(0.0), o: None, t: (false, b'\\0'), a: [0; 2] »}`,
    ],
    ["of a record", `fn f() -> { a: i64, b: str, c?: i64 } { $0{ a: 1«→, b: ${TODO}» } }`],
    ["of an empty record", `let r: { a: i64 } = $0{«→ a: ${TODO} »}`],
    ["after a spread", `fn f(p: { a: i64 }) -> { a: i64, b: i64 } { $0{ ..p«→, b: ${TODO}» } }`],
    [
      "of the record that its tag picks",
      `type S = { kind: "a", n: i64 } | { kind: "b", s: str }\nlet s: S = $0{ kind: "b"«→, s: ${TODO}» }`,
    ],
    ["that are a tag", 'type S = { kind: "a", n: i64 }\nlet s: S = $0{ n: 1«→, kind: "a"» }'],
  ])("%s", (_, source) => expectChange(source));
});
