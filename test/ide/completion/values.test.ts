import { describe, expect, test } from "vitest";
import { fitting, inserted, labels, offer } from "./offers.ts";

const POINT = "struct Point { x: i64, y: i64 }\nfn Point.origin() -> Point { Point { x: 0, y: 0 } }\n";

describe("names in scope", () => {
  test("variables come innermost first, and only those declared so far", () => {
    const found = labels("fn f(a: i64) { let b = 1\n{ let gone = 1 }\nif true { let c = 2\n$0 }\nlet later = 3 }");
    expect(found.slice(0, 4)).toEqual(["c", "b", "a", "f"]);
    expect(found).not.toContain("later");
    expect(found).not.toContain("gone");
  });

  test("a variable has its narrowed type", () => {
    expect(offer("fn f(s: str | None) { if s { $0 } }", "s").detail).toBe("str");
    expect(offer("fn f(s: str | None) { if s { }\n$0 }", "s").detail).toBe("str | None");
    expect(offer("fn f(s: str | None) { s != None && $0 }", "s").detail).toBe("str");
  });

  test("a variable hides an item, and an item hides the prelude's", () => {
    expect(labels("fn f(len: str) { $0 }").filter((label) => label === "len")).toHaveLength(1);
    expect(offer("fn f(len: str) { $0 }", "len").kind).toBe("variable");
    expect(offer("fn trim(n: i64) {}\n$0", "trim").detail).toBe("fn(i64) -> void");
  });

  test("a script's variables are seen across items, but not in them", () => {
    expect(labels("let a = 1\nfn f() {}\n$0")[0]).toBe("a");
    expect(labels("let a = 1\nfn f() { $0 }")).not.toContain("a");
  });

  test("comptime sees no variable from outside, and a constant not itself", () => {
    expect(labels("fn f(a: i64) { comptime $0 }")).not.toContain("a");
    expect(labels("const A = 1\nconst B = $0").slice(0, 2)).toEqual(["A", "abs"]);
  });

  test("a variant that two enums have is qualified", () => {
    expect(labels("enum A { Up }\nenum B { Up }\n$0").slice(0, 4)).toEqual(["A", "B", "A.Up", "B.Up"]);
    expect(fitting("enum A { Up }\nenum B { Up }\nlet b: B = $0")).toEqual(["Up"]);
  });

  test.each(['"a {$0} b"', '"😀 {$0', '"{"{1 + $0}"}"', "[1,\r\n $0"])("in %j", (code) => {
    expect(labels(`let count = 1\r\nlet s = ${code}`)[0]).toBe("count");
  });

  test.each(["// a$0", "/// $0\nfn f() {}", 'let s = "a$0"', 'let s = "{1} $0"', "let n = 1$0", "b'$0'", "#!/bin/$0"])(
    "nothing in %j",
    (source) => expect(labels(source)).toEqual([]),
  );
});

describe("what has the expected type comes first", () => {
  test.each([
    "let x: i64 = $0",
    "two($0)",
    "two(1, $0",
    "two(-$0, 1)",
    "n + $0",
    "n == $0",
    "return $0",
    "let o: Option<i64> = Some($0",
    "Pair($0)",
    "[1][$0",
    "reduce([1], 0, fn(_a, _b) -> i64 => $0)",
  ])("%s", (code) => {
    const source = `enum E { Pair(i64, str) }\nfn two(a: i64, b: i64) {}\nfn f(n: i64, s: str) -> i64 {\n    ${code}\n}`;
    expect(fitting(source)).toEqual(expect.arrayContaining(["n", "f", "len"]));
    expect(fitting(source)).not.toContain("s");
  });

  test.each(["if $0", "if $0 {}", "while $0", "!$0", "match 1 { _ if $0 }"])("a condition: %s", (code) => {
    expect(labels(`fn f(ok: bool, n: i64) {\n    ${code}\n}`).slice(0, 3)).toEqual(["ok", "true", "false"]);
  });

  test("a function that never returns, or returns anything, is no better for it", () => {
    expect(fitting("let p: byte = $0")).toEqual([]);
  });

  test("a struct brings its literal and its constructors", () => {
    const source = `${POINT}let p: Point = $0`;
    expect(fitting(source)).toEqual(["Point {…}", "Point.origin"]);
    expect(inserted(source, "Point {…}")).toBe("Point { x: <x>, y: <y> }");
    expect(inserted(source, "Point.origin")).toBe("Point.origin()");
  });

  test("a function is passed rather than called where one is expected", () => {
    const source = 'fn shout(s: str) -> str { s }\nmap(["a"], $0)';
    expect(fitting(source).slice(0, 2)).toEqual(["fn(x) => …", "shout"]);
    expect(inserted(source, "shout")).toBe("shout");
  });
});

describe("calls", () => {
  const DRAW = "fn draw(x: i64, y: i64, scale: i64 = 1) {}\n";

  test("have a blank for each parameter without a default", () => {
    expect(inserted(`${DRAW}dr$0`, "draw")).toBe("draw(<x>, <y>)");
    expect(inserted("$0", "read_line")).toBe("read_line()");
    expect(inserted("enum S { Rect(f64, f64) }\n$0", "Rect")).toBe("Rect(<f64>, <f64>)");
  });

  test("get no second pair of parentheses", () => {
    expect(inserted(`${DRAW}dr$0(1, 2)`, "draw")).toBe("draw");
  });
});

describe("after a pipe", () => {
  const OWN = "fn shout(s: str) -> str { s }\nfn pad(s: str, width: i64) {}\nfn twice(n: i64) -> i64 { n }\n";

  test("only the functions that take the value", () => {
    const found = labels(`${OWN}let quiet = fn(s: str) => s\n"a"\n    |> shout\n    |> $0`);
    expect(found.slice(0, 3)).toEqual(["quiet", "pad", "shout"]);
    expect(found).toEqual(expect.arrayContaining(["trim", "len", "println", "type_of", "Some"]));
    for (const other of ["twice", "map", "sqrt", "let", "args"]) expect(found).not.toContain(other);
  });

  test("without the parameter that the pipe fills", () => {
    expect(inserted(`${OWN}"a" |> p$0`, "pad")).toBe("pad(<width>)");
    expect(inserted(`${OWN}"a" |> s$0`, "shout")).toBe("shout");
  });

  test("with the overload that takes it", () => {
    expect(offer("1.5 |> $0", "abs").detail).toBe("fn(f64) -> f64");
    expect(labels("fn f(n: i64 | f64) { n |> $0 }")).toContain("abs");
    expect(labels("let xs = [1]\nxs |> $0")).toEqual(expect.arrayContaining(["map", "sort", "push"]));
    expect(labels("[1] |> $0")).not.toContain("join");
  });

  test("the narrowed type counts", () => {
    expect(labels("fn f(s: str | None) { s |> $0 }")).not.toContain("trim");
    expect(labels("fn f(s: str | None) { if s { s |> $0 } }")).toContain("trim");
  });
});

describe("after a dot", () => {
  const METHODS = `${POINT}fn Point.moved(self, by: i64) -> Point { self }\n`;

  test("the fields and methods, those of the expected type first", () => {
    expect(labels(`${METHODS}fn f(p: Point) { p.$0 }`)).toEqual(["x", "y", "moved"]);
    expect(labels(`${METHODS}fn f(p: Point) -> Point { p. $0 }`)).toEqual(["moved", "x", "y"]);
    expect(labels(`${METHODS}fn f(p: Point) { p.$0.x }`)).toEqual(["x", "y", "moved"]);
    expect(inserted(`${METHODS}fn f(p: Point) { "{p.m$0}" }`, "moved")).toBe("moved(<by>)");
  });

  test("what every member of the narrowed type has", () => {
    const event = 'type E = { kind: "key", code: i64 } | { kind: "click", x: i64 }\n';
    expect(labels(`${event}fn f(e: E) { e.$0 }`)).toEqual(["kind"]);
    expect(labels(`${event}fn f(e: E) { if e.kind == "key" { e.$0 } }`)).toEqual(["kind", "code"]);
    expect(labels("let t = (1, true)\nt.$0")).toEqual(["0", "1"]);
  });

  test("a method has the receiver's type arguments", () => {
    const source = "struct Box<T> { v: T }\nfn Box.get<T>(self) -> T { self.v }\nfn f(b: Box<str>) -> str { b.$0 }";
    expect(fitting(source)).toEqual(["v", "get"]);
  });

  test("an interface's methods", () => {
    expect(inserted("interface S { fn scale(self, by: f64) }\nfn f(s: S) { s.$0 }", "scale")).toBe("scale(<by>)");
  });

  test("a type's variants and functions", () => {
    expect(labels(`${METHODS}Point.$0`)).toEqual(["origin", "moved"]);
    expect(labels("enum Side { Left, Right }\nSide.$0")).toEqual(["Left", "Right"]);
  });
});
