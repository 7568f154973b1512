import { describe, expect, test } from "vitest";
import { fitting, labels, offers } from "./offers.ts";

describe("where only a keyword or a new name can come", () => {
  test.each([
    ["fn f() $0 {}", "is"],
    ["fn f() -> Option<i64> i$0 {}", "is"],
    ["interface A { fn m(self) $0 }", "is"],
    ["fn f() is $0 {}", "pure io alloc panic"],
    ["fn f() -> Json is $0 {}", "pure io alloc panic"],
    ["let f = fn(x) is p$0 {}", "pure io alloc panic"],
    ["fn f() is alloc, $0 {}", "io panic"],
    ["fn f() is pure, $0 {}", ""],
    ["fn f<T $0>() {}", "extends"],
    ["struct P {}\nfn P.m($0) {}", "self"],
    ["interface A { $0 }", "fn"],
    ["pub $0", "fn struct enum interface type const"],
    ["let m$0", "mut"],
    ["for x $0", "in"],
    ["if true {} $0", "else"],
    ["if true {} else $0", "if"],
    ['let a = parse_int("1") $0', "or is in"],
    ["let a = 1 $0", "is in"],
    ["match 1 { n $0 }", "if is"],
    ["import { a $0 }", "as"],
    ["import { a } fr$0", "from"],
    ["import * $0", "as"],
    ["import * as all $0", "from"],
    ...["fn $0", "fn f($0) {}", "fn f(a $0) {}", "struct $0", "struct A { $0 }", "enum A { $0 }"].map((one) => [
      one,
      "",
    ]),
    ...["let mut $0", "let (a, $0) = (1, 2)", "for $0", "type A = { $0 }", "import { a as $0 }"].map((one) => [
      one,
      "",
    ]),
  ])("%j", (source, expected) => expect(labels(source).join(" ")).toBe(expected));
});

describe("keywords among names", () => {
  const VALUE = "if match fn true false comptime";
  const STATEMENT = `let for while defer ${VALUE}`;

  test.each([
    ["const A = $0", VALUE],
    ["fn f() { let a = $0 }", `${VALUE} return`],
    ["fn f() { $0 }", `${STATEMENT} return`],
    ["fn f() { while true { br$0 } }", `${STATEMENT} return break continue`],
    ["fn f() { for x in $0 {} }", `${VALUE} return`],
    ["fn f() { for x in [1] { fn() { $0 } } }", `${STATEMENT} return`],
    ["fn f() { for x in [1] { defer { $0 } } }", STATEMENT],
    ["fn f() {\n    if true {}\n    el$0\n}", `else ${STATEMENT} return`],
    ["fn f() {}\n$0", `${STATEMENT} return struct enum interface type const pub import`],
  ])("%j", (source, expected) => {
    const found = offers(source).flatMap(({ kind, label }) => (kind === "keyword" ? label : []));
    expect(found.join(" ")).toBe(expected);
  });
});

describe("types", () => {
  const ITEMS = "struct Point { x: i64 }\nenum Side { Left, Right }\nfn helper() {}\n";

  test.each([
    "fn f(a: $0) {}",
    "fn f(a: Option<[$0",
    "fn f() -> $0",
    "fn f(v: any) -> v is $0 {}",
    "fn f<T extends $0>() {}",
    "struct S { a: P$0 }",
    "enum E { A($0) }",
    "type A = i64 | $0",
    "type A = fn($0) -> i64",
    'type A = "on_{$0}"',
    "let a: { b: $0 } = 1",
  ])("and no values in %j", (code) => {
    const found = labels(ITEMS + code);
    expect(found).toEqual(expect.arrayContaining(["Point", "Side", "str", "Option", "None", "readonly"]));
    for (const other of ["helper", "println", "if", "io"]) expect(found).not.toContain(other);
  });

  test("type parameters come first", () => {
    expect(labels("interface I<T> { fn m<U>(self) -> $0 }").slice(0, 2)).toEqual(["U", "T"]);
    expect(labels("fn f<T>() { let a: $0 }")[0]).toBe("T");
    expect(labels("type M<T> = { [K in keyof T]: $0 }").slice(0, 2)).toEqual(["K", "T"]);
    expect(labels("type E<T> = T extends [infer U] ? $0 : never").slice(0, 2)).toEqual(["U", "T"]);
  });

  test("`infer` and the words of a predicate stand only in their places", () => {
    expect(labels("type E<T> = T extends [$0] ? 1 : 2")).toContain("infer");
    expect(labels("fn f(a: any, b: any) -> asserts $0 {}")).toEqual(["a", "b"]);
    expect(labels("fn f() -> $0 {}")).toContain("asserts");
    for (const word of ["infer", "asserts"]) expect(labels("type E = $0")).not.toContain(word);
  });

  test("after `is`, what the value can be", () => {
    expect(fitting(`${ITEMS}fn f(v: str | Point | Side) { if v is $0 {} }`)).toEqual(["str", "Point", "Left", "Right"]);
    expect(fitting(`${ITEMS}fn f(v: str | Point) { match v { p is $0 } }`)).toEqual(["str", "Point"]);
  });

  test("an enum's variants after its dot, and values after `typeof`", () => {
    expect(labels(`${ITEMS}fn Side.flip(self) {}\nlet a: Side.$0`)).toEqual(["Left", "Right"]);
    expect(labels(`${ITEMS}type A = typeof $0`)[0]).toBe("helper");
    expect(labels("fn f(n: i64) { let a: typeof $0 = 1 }")[0]).toBe("n");
  });
});
