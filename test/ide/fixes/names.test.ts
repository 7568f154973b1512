import { describe, expect, test } from "vitest";
import { expectChange, fixesAt, titlesAt } from "./fixing.ts";

describe("a near spelling", () => {
  test.each([
    ["a variable", "fn f(count: i64) -> i64 { $0«cuont→count» + 1 }"],
    ["a function after a pipe", "fn f(s: str) -> str { s |> $0«uper→upper» }"],
    ["a name in an interpolation", 'fn f(name: str) -> str { "😀 {$0«nmae→name»}" }'],
    ["a field", "struct P { width: i64 }\nfn f(p: P) -> i64 { p.$0«widht→width» }"],
    ["a field of a struct literal", "struct P { width: i64 }\nfn f() -> P { P { $0«widht→width»: 1 } }"],
    ["fields of a record", "fn f() -> { width: i64, height: i64 } { $0{ «widht→width»: 1, «heigth→height»: 2 } }"],
    ["a method", "struct P {}\nfn P.area(self) -> i64 { 1 }\nfn f(p: P) -> i64 { p.$0«aera→area»() }"],
    ["a variant", "enum D { North, South }\nfn f() -> D { D.$0«Nroth→North» }"],
    ["a pattern", "enum D { North, South }\nfn f(d: D) -> i64 { match d { $0«Nroth→North» => 1, South => 2 } }"],
    ["a type from another language", "fn f(s: $0«String→str») {}"],
    ["a truth from another language", "fn f() -> bool { $0«True→true» }"],
    [
      "a keyword from another language",
      "fn f(n: i64) -> i64 { if n < 0 { 0 } $0«elif→else if» n > 9 { 9 } else { n } }",
    ],
    ["quotes", 'fn f() -> str { $0«“a”→"a"» }'],
    ["a tag", 'fn f() -> "circle" | "square" { $0«"cirlce"→"circle"» }'],
    ["a tag that is compared", 'fn f(k: "circle" | "square") -> bool { k == $0«"cirlce"→"circle"» }'],
    ["a tag in an arm", 'fn f(k: "circle" | "square") -> i64 { match k { $0«"cirlce"→"circle"» => 1, _ => 2 } }'],
    ["the second run of a script", 'let total = 1\nfn f() {}\nprintln("{$0«totl→total»}")'],
  ])("of %s", (_, source) => expectChange(source));

  test("that checks comes before one that is as near and does not", () => {
    const source = "fn f(size1: str, size2: i64, size3: bool) -> i64 { $0size }";
    expect(titlesAt(source)).toEqual(["Change to `size2`", "Change to `size1`", "Change to `size3`"]);
  });

  test("in an import reaches the uses that copied it", () =>
    expectChange(`
      import { $0«tripel→triple» } from "./math.qala"
      fn f() -> i64 { «tripel→triple»(1) }
      //-- math.qala
      pub fn triple(n: i64) -> i64 { n * 3 }`));
});

describe("an import", () => {
  test("comes before a spelling guess", () => {
    const source =
      "fn tripled() {}\nfn f() -> i64 { $0triple(1) }\n//-- lib/math.qala\npub fn triple(n: i64) -> i64 { n }";
    expect(titlesAt(source)).toEqual(['Import `triple` from "./lib/math.qala"', "Change to `tripled`"]);
  });

  test("that fits comes before a nearer one that does not", () =>
    expectChange(`
      «→import { parse } from "./deep/er/b.qala"

      »fn f() -> i64 { $0parse("1") }
      //-- a.qala
      pub fn parse(s: str) -> str { s }
      //-- deep/er/b.qala
      pub fn parse(s: str) -> i64 { 1 }`));

  test("of a variant names its enum", () =>
    expectChange(`
      import { «→Dir, »turn } from "./dir.qala"
      fn f() -> i64 { match turn() { $0North => 1, _ => 2 } }
      //-- dir.qala
      pub enum Dir { North, South }
      pub fn turn() -> Dir { North }`));

  test("of a type passes over functions", () => {
    const source = "fn f(p: $0Point) {}\n//-- a.qala\npub fn Point() {}\n//-- b.qala\npub struct Point {}";
    expect(titlesAt(source)).toEqual(['Import `Point` from "./b.qala"']);
  });

  test("is not needed for a file that is imported whole, or a name that has an alias", () => {
    const math = "\n//-- math.qala\npub fn triple(n: i64) -> i64 { n * 3 }";
    expectChange(`import * as math from "./math.qala"\nfn f() -> i64 { $0«triple→math.triple»(1) }${math}`);
    expectChange(`import { triple as x3 } from "./math.qala"\nfn f() -> i64 { $0«triple→x3»(1) }${math}`);
  });

  test("is not offered for the owner of a method", () =>
    expect(titlesAt("fn $0Point.x(self) {}\n//-- b.qala\npub struct Point {}")).toEqual([]));

  test("of a private item can make it public", () => {
    const [fix] = fixesAt('import { $0f } from "./a.qala"\nf()\n//-- a.qala\n/// Does it.\nfn f() {}');
    expect(fix).toMatchObject({ title: 'Make `f` public in "./a.qala"', errors: [], isPreferred: false });
    expect(fix.files["/a.qala"]).toBe("/// Does it.\npub fn f() {}\n");
  });
});

test("a variable that is assigned and never declared gets its `let`", () => {
  expectChange("fn f() -> i64 { «→let »$0total = 1; total }");
  expectChange("fn f() -> i64 { «→let mut »$0total = 1; total += 1; total }");
});

test("a variant of several enums is qualified, first by the one that checks", () =>
  expectChange("enum A { X }\nenum B { X }\nfn g(b: B) {}\nlet v = $0«X→B.X»\ng(v)"));

describe("a field of a literal that is too short to have a near spelling", () => {
  const POINT = "struct P { x: i64, y: i64 }\n";

  test.each([
    "let _p = P { x: 1, «$0yy→y»: 2 }",
    "let _p = P { x: 1, «$0height→y»: 2 }",
    "let _p: { x: i64, y: i64 } = «$0{ x: 1, yy→{ x: 1, y»: 2 }",
  ])("becomes the one that is left: %s", (source) => expectChange(POINT + source));

  test("becomes the one that starts alike", () =>
    expect(titlesAt(`${POINT}let _p = P { $0yy: 1 }`)).toEqual(["Change to `y`"]));

  test("is not guessed among several, or when none is left", () => {
    expect(titlesAt(`${POINT}let _p = P { $0z: 1 }`)).toEqual([]);
    expect(titlesAt(`${POINT}let _p = P { x: 1, y: 2, $0yy: 3 }`)).toEqual([]);
  });
});

describe("an import that leads nowhere", () => {
  const FILES = "\na()\n//-- util/shapes.qala\npub fn a() {}\n//-- shapes.qala\npub fn b() {}";

  test.each(["./util/shpaes.qala", "./utils/shapes.qala", "./util/shapes", "util/shapes.qala"])(
    "is led to the file of that name or a near one, that has what it asks for: %s",
    (path) => expectChange(`import { a } from "$0«${path}→./util/shapes.qala»"${FILES}`),
  );

  test("has no fix if no name is near", () => expect(titlesAt(`import { a } from "$0./far.qala"${FILES}`)).toEqual([]));
});

describe("in an example", () => {
  const ITEMS = "\npub fn f(p: P, n: i64) -> bool => true\npub struct P { x: i64, y: i64 }";

  test.each([
    "f(P { x: 1, «$0yy→y»: 2 }, 0)",
    "f($0P { x: 1«→, y: 0» }, 0)",
    'f(P { x: 1, y: 2 }, $0parse_int("1")«→ or 0»)',
  ])("code is mended as elsewhere: %s", (code) => expectChange(`/// example: ${code}${ITEMS}`));
});
