import { describe, expect, test } from "vitest";
import { fitting, inserted, labels, offer } from "./offers.ts";

const TYPES = `struct Point { x: i64, y: i64 }
enum Shape { Circle(f64), Rect(f64, f64), Dot }
type Mode = "fast" | "slow"
type Event = { kind: "key", code: i64, mode?: Mode } | { kind: "click", at: Point }
fn run(mode: Mode, times: i64) {}
fn on(event: Event, times: i64) {}
`;
const inBody = (code, params = "") => `${TYPES}fn f(${params}) {\n    ${code}\n}`;

describe("missing fields", () => {
  test.each([
    ["Point { $0 }", ["x", "y"]],
    ["Point { $0", ["x", "y"]],
    ["Point { x: 1, $0 }", ["y"]],
    ["Point {\n        x: 1\n        $0\n    }", ["y"]],
    ["Point {\n        $0\n        x: 1,\n    }", ["y"]],
    ["on({ $0 })", ["kind", "code", "at", "mode"]],
    ["on({ $0", ["kind", "code", "at", "mode"]],
    ['on({ kind: "key", $0 })', ["code", "mode"]],
    ["on({ $0\n        code: 1 })", ["kind", "mode"]],
    ['on({ kind: "click", at: Point { y: 1, $0', ["x"]],
  ])("%j", (code, expected) => expect(labels(inBody(code))).toEqual(expected));

  test("come with their type, and with a colon unless there is one", () => {
    expect(offer(inBody("on({ $0 })"), "mode").detail).toBe("Mode (optional)");
    expect(inserted(inBody("Point { $0 }"), "x")).toBe("x: ");
    expect(inserted(inBody("Point { $0x: 1 }"), "y")).toBe("y");
    expect(offer("struct Box<T> { v: T }\nlet b: Box<str> = Box { $0 }", "v").detail).toBe("str");
    expect(offer("struct Box<T> { v: T }\nlet b = Box { $0 }", "v").detail).toBe("T");
  });

  test("braces where a record is expected may still be a block", () => {
    const found = labels(inBody("let e: Event = match 1 { _ => { $0 } }", "last: Event"));
    expect(found.slice(0, 5)).toEqual(["kind", "code", "at", "mode", "last"]);
  });
});

describe("in a string where a literal type is expected", () => {
  test.each([
    'run("$0")',
    'run("s$0',
    'run("f$0)',
    'run("fa$0st", 1)',
    'on({ kind: "key", mode: "$0" })',
    'if m == "$0" {}',
    'if m != "$0',
    'if "$0" == m {}',
    'let o: Option<Mode> = Some("$0',
    'let d: [Mode: i64] = [:]\n    d["$0',
    'let ms: [Mode] = ["fast", "$0"]',
    '"{run("$0")}"',
    'm is "$0"',
    'match m { "$0" }',
  ])("%j", (code) => expect(labels(inBody(code, "m: Mode"))).toEqual(["fast", "slow"]));

  test("a tag has the values that are still possible", () => {
    expect(labels(inBody('e.kind == "$0"', "e: Event"))).toEqual(["key", "click"]);
    expect(labels(inBody('if e.kind == "key" {} else if e.kind == "$0" {}', "e: Event"))).toEqual(["click"]);
  });

  test("the keys of a record, and what `type_of` gives", () => {
    expect(labels(inBody('"$0" in e', "e: Event"))).toEqual(["kind", "code", "mode", "at"]);
    expect(labels(inBody('r["$0"]', "r: { a: i64, b: str }"))).toEqual(["a", "b"]);
    expect(labels(`${TYPES}type X = Point["$0"]`)).toEqual(["x", "y"]);
    expect(labels(inBody('type_of(v) == "$0"', "v: any"))).toEqual(["i64", "f64", "bool", "str", "byte", "void", "fn"]);
  });

  test("the bound of a type parameter", () => {
    expect(labels(`${TYPES}fn f<M extends Mode>(m: M) {}\nf("$0")`)).toEqual(["fast", "slow"]);
    expect(labels(`${TYPES}struct S<M extends Mode> { m: M }\nlet s: S<"$0`)).toEqual(["fast", "slow"]);
  });

  test.each([
    ['type X = Pick<Point, "$0">', ["x", "y"]],
    ['type X = Pick<Point, "x" | "$0', ["y"]],
    ['type X = Omit<Partial<Point>, "$0">', ["x", "y"]],
    ['type X = Exclude<Mode, "$0">', ["fast", "slow"]],
    ['type X<T extends Point> = T["$0"]', ["x", "y"]],
    ['type X<M extends Mode> = M extends "$0" ? 1 : 2', ["fast", "slow"]],
    ['let k: keyof Point = "$0"', ["x", "y"]],
    ['let k: "on_{Mode}" = "$0', ["on_fast", "on_slow"]],
    ['fn get<T, K extends keyof T>(r: T, k: K) => r[k]\nget({ a: 1, b: 2 }, "$0")', ["a", "b"]],
    ["let p: Partial<Point> = { x: 1, $0 }", ["y"]],
    ['fn f(p: Pick<Point, "y">) { p.$0 }', ["y"]],
    ["const C = { a: { b: 1 } }\ntype X = typeof C.$0", ["a"]],
    ["const C = { a: { b: 1 } }\ntype X = typeof C.a.$0", ["b"]],
    ["fn f(p: Point) { let a: typeof p.$0 = 1 }", ["x", "y"]],
  ])("computed types: %j", (code, expected) => expect(labels(TYPES + code)).toEqual(expected));

  test("the text is escaped, and an open string is closed", () => {
    const source = 'fn f(a: "say \\"\\{hi}\\"") {}\nf("$0';
    expect(inserted(source, 'say \\"\\{hi}\\"')).toBe('say \\"\\{hi}\\""');
  });

  test("outside a string they come with their quotes", () => {
    expect(fitting(inBody("run($0)"))).toEqual(['"fast"', '"slow"']);
  });
});

describe("patterns that no other arm covers come first", () => {
  test.each([
    ["match s { $0 }", ["Circle", "Rect", "Dot"]],
    ["match s {\n        $0", ["Circle", "Rect", "Dot"]],
    ["match s { Circle(_) => 1, $0 }", ["Rect", "Dot"]],
    ["match s {\n        Dot => 1\n        R$0\n    }", ["Circle", "Rect"]],
    ["match s {\n        $0\n        Dot => 1,\n        _ => 2,\n    }", ["Circle", "Rect"]],
    ["match s { Circle(r) if r > 1.0 => 1, Rect(_, _) => 2, $0 }", ["Circle", "Dot"]],
    ["match s { Dot | $0 }", ["Circle", "Rect"]],
    ["match s { Dot => 1, Shape.$0 }", ["Circle", "Rect"]],
    ["if s is Dot { return }\n    match s { $0 }", ["Circle", "Rect"]],
    ["match Some(s) { Some(Dot) => 1, Some($0) }", ["Circle", "Rect"]],
    ["match Some(s) { Some(Dot) => 1, None => 2, $0 }", ["Some"]],
    ["match (s, b) { $0 }", ["(_, _)"]],
    ["match (s, b) { (Dot, _) => 1, ($0) }", ["Circle", "Rect"]],
    ["match (s, b) { (Dot, true) => 1, (Dot, $0) }", ["false"]],
    ['match m { "fast" => 1, $0 }', ['"slow"']],
    ['match m { "fast" => 1, "$0" }', ["slow"]],
    ["match v { is str => 1, $0 }", ["is Point", "None"]],
  ])("%j", (code, expected) => {
    expect(fitting(inBody(code, "s: Shape, b: bool, m: Mode, v: str | Point | None"))).toEqual(expected);
  });

  test("then the wildcard and the rest, and no value", () => {
    const source = inBody("match s { Dot => 1, $0 }", "s: Shape");
    expect(labels(source)).toEqual(["Circle", "Rect", "_", "Dot", "Shape"]);
    expect(inserted(source, "Rect")).toBe("Rect(<_>, <_>)");
  });

  test("a subject that may be anything takes every variant", () => {
    expect(labels(inBody("match v { $0 }", "v"))).toContain("Dot");
    expect(labels(inBody("match v { $0 }", "v: any"))).toEqual(expect.arrayContaining(["Dot", "Some", "is"]));
  });
});
