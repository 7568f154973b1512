import { describe, expect, test } from "vitest";
import { expectChange, fixesAt, titlesAt } from "./fixing.ts";

describe("an unused variable", () => {
  test.each([
    ["goes with its line", "fn f() -> i64 {\n«    let $0x = [1, 2];\n\n→»    3\n}"],
    ["goes from a shared line", "fn f() -> i64 { «let $0x = Some(1); →»3 }"],
    ["leaves its comments", "fn f() {\n    «let $0x = 1 →»// Why.\n}"],
    ["leaves the comments inside it", "fn f() {\n    «let $0x = [\n        1, // One.\n    ]→// One.»\n}"],
    ["goes with a lambda that is never called", 'fn f() {« let $0g = fn() => println("x")→» }'],
    ["goes with its assignments", "fn f() {\n«    let mut $0x = 1\n    x = 2\n→»    «x = →»len(args())\n}"],
    ["keeps a call", "fn f() { «let $0x = →»args() }"],
    ["keeps a `?`", "fn f(o: Option<i64>) -> Option<i64> { «let $0x = →»o?; None }"],
    ["keeps a Result from being dropped unseen", 'fn f() { let $0«x→_» = read_file("a") }'],
    ["keeps what may fault", "fn f(xs: [i64]) { let $0«x→_» = xs[0] + 1 }"],
    ["keeps a type that its value needs", "fn f() { let $0«x→_»: ([i64], [str]) = ([], args()) }"],
    ["of a tuple becomes `_`", "fn f() -> i64 { let (a, $0«b→_») = (1, 2); a }"],
    ["does not make its call a lambda's result", "let g = fn() { «let $0x = →»args()«→;» }\ng()"],
    ["does not make the line above a lambda's result", "let g = fn() {\n    args()«→;»\n«    let $0x = 1\n→»}\ng()"],
  ])("%s", (_, source) => expectChange(source));

  test("can be marked with `_`, where it is assigned too", () => {
    expectChange("fn f() { let mut $0«x→_x» = 1; «x→_x» = 2 }", "Rename to `_x`");
    expectChange("fn f(_x: i64) -> i64 { let $0«x→_x2» = 1; _x }", "Rename to `_x2`");
  });
});

describe("dead code", () => {
  test.each([
    ["after a return", "fn f() -> i64 {\n    return 1\n«\n    $0let x = 2\n    x\n→»}"],
    ["on one line", 'fn f() { return;« $0println("a"); println("b");→» }'],
    ["leaves its comments", 'fn f() {\n    return\n«    $0println("a")\n→»    // Later.\n«    println("b")\n→»}'],
    ["that is a block", "fn f() { return;« $0{ args(); }→» }"],
    ["around an item", 'exit(0)\n«$0println("a")\n→»pub fn f() {}«\nprintln("b")→»'],
    [
      "that is an arm",
      "fn f(b: bool) {\n    match b {\n        true => {},\n«        $0true => {},\n→»        false => {},\n    }\n}",
    ],
    ["that is every arm after `_`", "fn f(n: i64) -> i64 { match n { _ => 1«, $02 => 2, 3 => 3→» } }"],
    ["that is a repeated arm", "fn f(n: i64) -> i64 { match n { a if a > 1 => 1, «$0b if b > 1 => 2, →»_ => 3 } }"],
  ])("%s", (_, source) => expectChange(source));

  test("stays if the live code takes a type from it", () =>
    expect(titlesAt('fn f() { let xs = []; println("{xs}"); return; $0push(xs, 1) }')).toEqual([
      "Allow `unreachable_code` on this line",
    ]));

  test("that is an unused item goes with its documentation and methods", () =>
    expectChange(`
      pub fn f() {}

      «/// A point.
      struct $0P {
          // Across.
          x: i64,
      }

      fn P.new() -> P { P { x: 0 } }

      →»pub fn g() {}`));
});

test.each([
  "fn f() -> i64 { let n«: $0i64→» = 1; n }",
  "fn f() -> i64 { let mut n «: ($0i64) →»= 1; n }",
  "fn f(o: Option<i64>) => { let n«: $0Option<i64>→ »= o; n }",
])("a redundant annotation goes: %s", (source) => expectChange(source));

describe("an unused import", () => {
  const LIBRARY = "\n//-- a.qala\npub fn a() {}\npub fn b() {}\npub fn c() {}";

  test.each([
    ["first in its list", 'import { «$0a, →»b } from "./a.qala"\nb()'],
    ["last in its list", 'import { a«, b as $0x→» } from "./a.qala"\na()'],
    ["on a line of its own", 'import {\n    a, // First.\n«    $0b,\n→»} from "./a.qala"\na()'],
    ["alone in its import", '«import * as $0lib from "./a.qala";\n\n→»println("")'],
  ])("%s", (_, source) => expectChange(source + LIBRARY));

  test("can go with all the others", () =>
    expectChange(
      `import { «$0a, →»b«, c→» } from "./a.qala"\n«import * as lib from "./a.qala"\n→»b()${LIBRARY}`,
      "Remove all unused imports",
    ));
});

describe("allowing a warning", () => {
  const title = "Allow `shadowed_var` on this line";

  test("writes a directive above its line", () =>
    expectChange("fn f(n: i64) -> i64 {\n    «→// qala: allow(shadowed_var)\n    »let $0n = 1\n    n\n}", title));

  test("extends the directive that is there", () =>
    expectChange("fn f(n: i64) {\n    // qala: allow(unused_var«→, shadowed_var»)\n    let $0n = 1\n}", title));

  test("works below the documentation of a one-line function", () =>
    expectChange("/// One.\n«→// qala: allow(shadowed_var)\n»pub fn f(n: i64) -> i64 { let $0n = 1; n }", title));

  test("comes last, and is never preferred", () => {
    const preferences = (source) => fixesAt(source).map(({ title, isPreferred }) => [title, isPreferred]);
    expect(preferences("let $0n = 1")).toEqual([
      ["Remove `n`", true],
      ["Rename to `_n`", false],
      ["Allow `unused_var` on this line", false],
    ]);
    expect(preferences("pub fn f(n: i64) -> i64 { let $0n = 1; n }")).toEqual([[title, false]]);
  });

  test("is not offered for an error", () => expect(titlesAt("let _n: i64 = $0true")).toEqual([]));
});

test("the settings decide which warnings have fixes, and one that counts as an error can still be allowed", () => {
  const withLevel = (level) => `let $0n = 1\n//-- qala.json\n{ "warnings": { "unused_var": "${level}" } }`;
  expect(titlesAt(withLevel("off"))).toEqual([]);
  expect(titlesAt(withLevel("error"))).toEqual(["Remove `n`", "Rename to `_n`", "Allow `unused_var` on this line"]);
});
