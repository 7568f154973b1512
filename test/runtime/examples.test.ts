import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { examplesOf } from "../../server/src/syntax/examples.ts";
import { PURE } from "../../server/src/types/effects.ts";
import { valueOf } from "../../server/src/workspace/evaluation.ts";
import { PRELUDE_PATH } from "../../server/src/workspace/workspace.ts";
import { fixture } from "../support/cursor.ts";
import { expectMarks, expectQuiet } from "../support/marks.ts";
import { errorsIn, projectOf } from "../support/project.ts";

test("a false example shows both sides of an ==", () =>
  expectMarks(`
    /// example: twice(2) == 4
    /// example: twice(2) == 5 //~ error example_failed at \`twice(2) == 5\` "the left side is \`4\`, and the right side is \`5\`"
    /// example: (["a"] == split("b", ",")) //~ error example_failed "\`["a"]\`, and the right side is \`["b"]\`"
    ///example: twice(2) < 0 // a note //~ error example_failed at \`twice(2) < 0\` "this example is false"
    fn twice(n: i64) => n * 2
  `));

test("each mistake in an example is one error on its line", () =>
  expectMarks(`
    /// example: half(0) == 1 //~ error comptime "division by zero" //~ related \`10 / n\`
    /// example: half(1) //~ error type_mismatch "expected bool, found i64"
    /// example: half(n) == 1 //~ error undefined_name at \`n\`
    /// example: half(1) == "a" //~ error no_overlap
    /// example: half(1 == 1 //~ error syntax
    /// example: half(1) == 10 half //~ error syntax
    /// example: //~ error syntax
    /// example: "open //~ error syntax
    /// example: half(_) == 1 //~ error hole
    /// example: read_line() == None //~ error comptime "must be pure"
    /// example: { while true {} } //~ error comptime "100,000 steps"
    /// example: 1 == comptime half(0) //~ error comptime at \`half(0)\` "division by zero"
    /// example: half(1) == 10
    fn half(n: i64) => 10 / n
    const STILL = half(5) //~ STILL: i64 = 2
  `));

test("an example may stand on anything that has documentation", () =>
  expectMarks(`
    /// example: two() == 3 //~ error example_failed
    import { two } from "./lib.qala"
    /// example: false //~ error example_failed
    struct Point {
        /// example: Point { x: 1 }.x == two() //~ error example_failed
        x: i64,
    }
    enum Sign {
        /// example: [Plus] == [Minus] //~ error example_failed
        Plus,
        Minus,
    }
    /// example: ONE == 2 //~ error example_failed
    const ONE = 1
    /// example: local == 1 //~ error undefined_name
    let local = 1
    //-- lib.qala
    pub fn two() => 2
  `));

test("other comments are no examples", () =>
  expectMarks(`
    // example: false
    //// example: false
    /// For example: false
    fn f() => "/// example: false" /// example: false
  `));

test("an example uses an import", () =>
  expectQuiet(`
    import { two } from "./lib.qala"
    /// example: one() < two()
    pub fn one() => 1
    //-- lib.qala
    pub fn two() => 2
  `));

test("an example whose type is lost to another error is silent", () =>
  expectMarks(`
    struct Pair { both: Typo } //~ error unknown_type
    /// example: make().both
    /// example: make().both == 1
    /// example: !make().both
    fn make() => Pair { both: (1, 2) }
  `));

test("the span is right after CRLF and emoji", () => {
  const source = '/// 😀\r\n/// example: len("😀") == 2\r\nfn f() {}\r\n';
  expect(errorsIn(source).map(({ span }) => source.slice(span.start, span.end))).toEqual(['len("😀") == 2']);
});

test("a hover shows examples as code, where they stand", () => {
  const { workspace, path, offset } = fixture(`
    /// Doubles.
    /// example: twice(2) == 2 * 2
    /// example: twice(3) == 3 * 2
    /// Even zero.
    /// example: twice(0) == 0
    fn $0twice(n: i64) -> i64 is pure { n * 2 }
  `);
  expect(hover(workspace, path, offset).notes).toEqual([
    "Doubles.\n\nExamples:\n```qala\ntwice(2) == 2 * 2\ntwice(3) == 3 * 2\n```\nEven zero.\n\nExample:\n```qala\ntwice(0) == 0\n```",
  ]);
});

describe("the prelude", () => {
  const { workspace } = projectOf({});

  test("has no diagnostics", () => expect(workspace.diagnostics(PRELUDE_PATH)).toEqual([]));

  test("has, for each pure function, an example that calls that very overload and is true", () => {
    const units = workspace.prelude().units();
    const pure = units.filter((unit) => unit.kind === "function" && unit.signature().written === PURE);
    const isShown = (unit) => {
      const examples = examplesOf(unit.item());
      return (
        workspace.inspect(unit).invocations.some(({ chosen }) => chosen?.target.callable.symbol === unit) &&
        examples.every(({ node }) => valueOf(unit, node.value).value === true)
      );
    };
    expect(pure.length).toBeGreaterThan(50);
    expect(pure.filter((unit) => !isShown(unit)).map((unit) => unit.item().text)).toEqual([]);
  });
});
