import { describe, expect, test } from "vitest";
import { signatureHelp } from "../../server/src/ide/signature-help.ts";
import { fixture } from "../support/cursor.ts";

const ITEMS = `/// Draws *it*.
fn draw(x: i64, name: str, scale: f64 = 1.0) is io {}
struct Box<T> { v: T }
fn Box.with<T>(self, v: T) -> Box<T> { self }
enum Shape {
    /// Wide and high.
    Rect(f64, f64),
    Dot,
}
interface Scaled<T> {
    /// Grows.
    fn scale(self, by: T) -> bool is pure
}
`;

function helpAt(source) {
  const { workspace, path, offset } = fixture(source);
  return signatureHelp(workspace, path, offset);
}

const inBody = (code) => `${ITEMS}fn f(b: Box<str>, s: Scaled<f64>, test: fn(i64, str) -> bool) {\n    ${code}\n}`;

/** The active signature, with its active parameter between `«` and `»`. */
function shown(source) {
  const help = helpAt(source);
  if (!help) return undefined;
  const { label, params, active } = help.signatures[help.active];
  const span = params[active];
  return span ? `${label.slice(0, span.start)}«${label.slice(span.start, span.end)}»${label.slice(span.end)}` : label;
}

const active = (code) => /«(.*)»/.exec(shown(inBody(code)))?.[1];

describe("the active parameter", () => {
  test.each([
    ["draw($0)", "x: i64"],
    ["draw($0", "x: i64"],
    ["draw(1$0, 2)", "x: i64"],
    ["draw(1 $0, 2)", "x: i64"],
    ["draw(1,$0)", "name: str"],
    ["draw(1,   $0", "name: str"],
    ["draw(1, $0, 2.0)", "name: str"],
    ["draw(,$0)", "name: str"],
    ['draw(1, "a, b$0, c")', "name: str"],
    ['draw(1, "a, $0', "name: str"],
    ["draw(1 // a, b\n        $0)", "x: i64"],
    ["draw(\r\n        1,\r\n        $0\r\n    )", "name: str"],
    ['draw([1, 2][0], "😀", $0)', "scale: f64 = 1.0"],
    ["draw(1 + $0", "x: i64"],
    ['draw(1, "a", 1.0, $0)', undefined],
    ["1 |> draw($0)", "name: str"],
    ['1 |> draw("a", $0', "scale: f64 = 1.0"],
    ["draw(1, trim($0))", "text: str"],
    ["draw(1, trim($0", "text: str"],
    ['draw(1, trim("a")$0)', "name: str"],
    ['draw(1, trim("a"), $0', "scale: f64 = 1.0"],
    ["draw(1, tr$0im())", "name: str"],
    ["draw(1, nothing($0))", "name: str"],
    ['"a {draw(1, $0)}"', "name: str"],
    ["map([1], fn(x) => x + $0)", "f: fn(T) -> U"],
  ])("%j", (code, expected) => expect(active(code)).toBe(expected));

  test.each([
    "dr$0aw(1)",
    "draw$0(1)",
    "draw(1)$0",
    "draw(1) $0",
    "1 |> draw$0",
    '1$0 |> draw("a")',
    "(1, $0)",
    "Dot($0)",
    "map([1], fn(x) { $0 })",
    "draw(1\n    let a = $0",
  ])("there is no help at %j", (code) => expect(helpAt(inBody(code))).toBeUndefined());

  test("in a script, up to the end of the file", () => {
    expect(shown("let a = 1\nfn f() {}\nsqrt($0")).toBe("fn sqrt(«x: f64») -> f64 is pure");
  });
});

describe("the signature", () => {
  test.each([
    ["draw($0)", "fn draw(«x: i64», name: str, scale: f64 = 1.0) is io", "Draws *it*."],
    ["b.with($0)", "fn Box.with<T>(self, «v: T») -> Box<T>", undefined],
    ["Box.with($0)", "fn Box.with<T>(«self», v: T) -> Box<T>", undefined],
    ["s.scale($0", "fn Scaled.scale(self, «by: T») -> bool is pure", "Grows."],
    ["Shape.Rect(1.0, $0)", "Shape.Rect(f64, «f64»)", "Wide and high."],
    ["Some($0", "Option.Some(«T»)", "There is a value."],
    ["test(1, $0)", "fn test(i64, «str») -> bool", undefined],
    ["[test][0]($0)", "fn(«i64», str) -> bool", undefined],
    ["let add = fn(a: i64, c: i64) => a\n    add(1, $0)", "fn add(a: i64, «c: i64») -> i64", undefined],
  ])("of %j", (code, label, documentation) => {
    expect(shown(inBody(code))).toBe(label);
    expect(helpAt(inBody(code)).signatures[0].documentation).toBe(documentation);
  });

  test("of another file's function, with inferred types", () => {
    const source = 'import * as lib from "./lib.qala"\nlib.twice($0)\n//-- lib.qala\npub fn twice(n: i64) => n * 2';
    expect(shown(source)).toBe("fn twice(«n: i64») -> i64");
  });
});

describe("of overloads, the one that fits is active", () => {
  test.each([
    ["min($0)", 0],
    ["min(1.5, $0)", 1],
    ["min(1.5, $0", 1],
    ["min($0, 1.5)", 1],
    ["min(lo$0, 1.5)", 1],
    ['min(1.5, "a$0")', 1],
    ["1.5 |> min($0)", 1],
    ["min(1, 2$0)", 0],
    ["slice([1], $0", 1],
  ])("%j", (code, index) => {
    expect(helpAt(code)).toMatchObject({ active: index, signatures: { length: 2 } });
  });
});
