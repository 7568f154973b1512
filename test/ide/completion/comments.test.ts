import { describe, expect, test } from "vitest";
import { fixture } from "../../support/cursor.ts";
import { completionsIn, fitting, labels, offer } from "./offers.ts";

const ITEMS = `
struct Point { x: i64, y: i64 }
enum Side { Left, Right }
const ORIGIN = Point { x: 0, y: 0 }
fn turn(side: Side, mode: "fast" | "slow") -> Side => side`;
const example = (code) => `/// example: ${code}\nfn double(count: i64) -> i64 => count * 2${ITEMS}`;

describe("an example", () => {
  test.each([
    "$0",
    "dou$0",
    "double($0",
    "double(1) == $0",
    "turn($0",
    "turn(Left, $0) == Left",
    'turn(Left, "$0',
    'turn(Left, "f$0") == Left',
    "ORIGIN.$0",
    "double(ORIGIN.$0",
    "Side.$0",
    "Point { $0",
    "Point { x: 1, $0 } == ORIGIN",
    "1 |> $0",
    "ORIGIN is $0",
    "ORIGIN $0",
    "match Left { $0",
    "all([ORIGIN], fn(point) => $0",
    "all([ORIGIN], fn(point) => point.$0)",
    '"{$0}" == ""',
  ])("gets what a constant gets: %s", (code) => {
    const constant = `const TEST: bool = ${code}\nfn double(count: i64) -> i64 => count * 2${ITEMS}`;
    expect(labels(example(code))).toEqual(labels(constant));
    expect(fitting(example(code))).toEqual(fitting(constant));
  });

  test("sees its function and its own variables, but no parameter", () => {
    const found = labels(example("all([1], fn(each) => $0"));
    expect(found).toEqual(expect.arrayContaining(["double", "each", "ORIGIN"]));
    expect(found).not.toContain("count");
  });

  test("sees no type parameter of its function", () =>
    expect(labels("/// example: 1 is $0\nfn f<T>(v: T) {}")).not.toContain("T"));

  test("may be one of several, be indented, and touch its label", () => {
    expect(labels(example("true\n/// example: ORIGIN.$0\n/// example: false"))).toEqual(["x", "y"]);
    expect(fitting(`struct S {\n    ///example:turn($0\n    n: i64,\n}${ITEMS}`)).toEqual(["Left", "Right", "turn"]);
  });

  test("leaves the item below it as it was", () =>
    expect(labels(example("true").replace("* 2", "* $0"))[0]).toBe("count"));

  test("adds an import above the documentation", () => {
    const { imports } = offer("/// example: tri$0\nfn f() {}\n//-- lib.qala\npub fn triple() {}", "triple");
    expect(imports.edits).toEqual([{ start: 0, end: 0, text: 'import { triple } from "./lib.qala"\n\n' }]);
  });

  test.each([
    "/// exam$0ple: true",
    "/// an example: $0",
    "// example: $0",
    "/// example: true // $0",
    "f() /// example: $0",
  ])("is not %s", (line) => expect(labels(`${line}\nfn f() {}`)).toEqual([]));
});

describe("`allow`", () => {
  const allowing = (codes) => `fn f() {\n    // qala: allow(${codes}\n    // Why.\n    let n = 1\n    let n = 2\n}`;

  test("lists the codes, those of the line below first", () => {
    expect(fitting(allowing("$0"))).toEqual(["unused_var"]);
    expect(labels(allowing("un$0)"))).toEqual(expect.arrayContaining(["shadowed_var", "unused_import"]));
  });

  test("leaves out those that it has, but for the one at the cursor", () => {
    const found = labels(allowing("unused_var, unused_$0item, shadowed_var)"));
    expect(["unused_var", "unused_item", "shadowed_var"].filter((code) => found.includes(code))).toEqual([
      "unused_item",
    ]);
  });

  test("has the project's rules, and replaces a whole name with a hyphen", () => {
    const project = fixture(`
      // qala: allow(no-$0pr)
      let n = 1
      //-- qala.json
      { "rules": [{ "name": "no-print", "match": "print($s)" }] }`);
    const { items, span } = completionsIn(project, project.path, project.offset);
    expect(items.map(({ label }) => label)).toContain("no-print");
    expect(span).toEqual({ start: 15, end: 20 });
  });

  test.each(["// qala: allow(unused_var) $0", "// qala: $0allow()", "let n = 1 // qala: allow($0"])(
    "is not %s",
    (line) => expect(labels(line)).toEqual([]),
  );
});
