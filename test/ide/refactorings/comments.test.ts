import { describe, expect, test } from "vitest";
import { Rules } from "../../../server/src/ide/rewriting/rules.ts";
import { Workspace } from "../../../server/src/workspace/workspace.ts";
import { MAIN } from "../../support/project.ts";
import { actionCalled, refactorings } from "./refactored.ts";

const SETTINGS = JSON.stringify({ rules: [{ name: "no_abs", match: "abs($x)" }] });
const ALLOW = "// qala: allow(no_abs)";

/** The text after the action on what stands between `«` and `»`. It has no warning, before or after. */
function after(title, source) {
  const disk = { read: () => ({ problem: "no such file" }), resolve: (_, relative) => relative };
  const workspace = new Workspace(disk, expect.unreachable, (rules) => new Rules(rules, () => []));
  const warningsIn = (text) => {
    workspace.setBuffer(MAIN, text);
    return workspace.reported(MAIN).flatMap(({ severity, message }) => (severity === "hint" ? [] : [message]));
  };
  workspace.setBuffer("/qala.json", SETTINGS);
  expect(warningsIn(source.replace(/[«»]/g, ""))).toEqual([]);
  const span = { start: source.indexOf("«"), end: source.indexOf("»") - 1 };
  const [, text] = [...refactorings({ workspace, path: MAIN, span })].find(([own]) => own.startsWith(title));
  expect(warningsIn(text)).toEqual([]);
  return text;
}

describe("an `allow`", () => {
  test("goes with a variable's value to each line that gets it", () => {
    expect(
      after(
        "Inline the variable",
        `${ALLOW} why\nlet «»n = abs(1)\nlet _a = n + n\nif true {\n  let _b = n\n}\n`.replace("abs(1)", "abs(1.5)"),
      ),
    ).toBe(`${ALLOW} why\nlet _a = abs(1.5) + abs(1.5)\nif true {\n  ${ALLOW} why\n  let _b = abs(1.5)\n}\n`);
  });

  test("does not stay behind to silence the next line", () => {
    expect(after("Inline the variable", `${ALLOW}\r\nlet «»n = abs(1.5)\r\nlet _a = 1\r\nlet _b = n\r\n`)).toBe(
      `let _a = 1\r\n${ALLOW}\r\nlet _b = abs(1.5)\r\n`,
    );
  });

  test("goes with the `let` that it was about, and leaves its reason", () => {
    const source = (comment) => `${comment}\nlet «»n: i64 = 1\nlet _a = n\n`;
    expect(after("Inline the variable", source("// qala: allow(redundant_annotation)"))).toBe("let _a = 1\n");
    expect(after("Inline the variable", source("// qala: allow(redundant_annotation): for clarity"))).toBe(
      "// for clarity\nlet _a = 1\n",
    );
  });

  test("follows the rest of its line past a value of several lines", () => {
    expect(after("Inline the variable", `let «»n = max(\n  1,\n  2,\n)\n${ALLOW}\nlet _a = n + abs(1)\n`)).toBe(
      `let _a = max(\n  1,\n  2,\n${ALLOW}\n) + abs(1)\n`,
    );
  });

  test("comes with an inlined body, and goes with an argument that gets a `let`", () => {
    const size = `${ALLOW}\nfn size(n: i64) => abs(n)\n`;
    expect(after("Inline this call", `${size}let _a = «»size(1)\n`)).toBe(`${size}${ALLOW}\nlet _a = abs(1)\n`);
    const square = "fn square(n: i64) => n * n\n";
    expect(after("Inline this call", `${square}${ALLOW}\nlet _a = «»square(abs(1))\n`)).toBe(
      `${square}${ALLOW}\nlet n = abs(1)\nlet _a = n * n\n`,
    );
  });

  test("covers the code that replaces a call", () => {
    const wrapper = 'fn load() => read_file("a")\n// qala: allow(unused_result)\n';
    expect(after("Inline this call", `${wrapper}«»load();\n`)).toBe(`${wrapper}read_file("a");\n`);
  });

  test("goes with extracted code, and stays too if its line still needs it", () => {
    expect(after("Extract a variable", `${ALLOW}\nlet _a = «abs(1)» + abs(2)\n`)).toMatch(
      /^\/\/ qala.*\nlet (\w+) = abs\(1\)\n\/\/ qala.*\nlet _a = \1 \+ abs\(2\)\n$/,
    );
    expect(after("Extract a function", `fn main() {\n  // qala: allow(unused_var)\n  «let spare = 1»\n}\n`)).toBe(
      "fn main() {\n  extracted()\n}\n\nfn extracted() {\n  // qala: allow(unused_var)\n  let spare = 1\n}\n",
    );
  });

  test("stays on a line that stays, though it silences nothing", () => {
    expect(after("Inline the variable", `let «»n = 1\n${ALLOW}\nlet _a = n\n`)).toBe(`${ALLOW}\nlet _a = 1\n`);
  });
});

describe("comments keep their order", () => {
  const { gives } = actionCalled("Inline this");

  test("between and inside the arguments", () => {
    const add = "fn add(a: i64, b: i64) => a + b\n";
    gives(
      `${add}let n = $0add( // one\n  max( // two\n    1, 2), // three\n  3,\n)`,
      `${add}// one\nlet n = max( // two\n  1, 2) + 3\n// three`,
    );
  });

  test("inside and after the body's last expression", () => {
    const pick = "fn pick() -> i64 {\n  max(1, // one\n    2) // two\n}\n";
    gives(`${pick}let n = $0pick()`, `${pick}let n = max(1, // one\n  2)\n// two`);
  });

  test("all through an applied lambda and behind it", () => {
    gives(
      `let n = ($0fn(x: i64) => { // a\n  max(x, // b\n    1) // c\n})( // d\n  2) // e`,
      `// a\nlet n = max(2, // b\n  1) // c\n// d\n// e`,
    );
  });

  test("and one in parentheses that go is kept", () => {
    gives(`let n = ($0fn(x: i64) => 1 + ( // why\n  x))(2)`, `// why\nlet n = 1 + 2`);
  });
});
