import { expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { MAIN, projectOf } from "../support/project.ts";

const LIBRARY = "/library.qala";
const FILES = {
  [LIBRARY]: `pub struct Point { x: i64, y: i64 }

pub fn double(n: i64) -> i64 { n * 2 }

pub fn guessed(n: i64) => n + 100

pub fn norm(p: Point) -> i64 { double(p.x) + p.y }

pub fn apart() -> str { "apart" }
`,
  [MAIN]: `import { double, guessed, apart } from "./library.qala"

fn caller() -> i64 is pure { double(3) }

fn callers_caller() -> i64 { caller() + 1 }

fn trusting() -> i64 { guessed(4) }

fn bystander() -> str { apart() }

println("{callers_caller()} {trusting()} {bystander()}")
`,
};

/** Checks the project, edits one file, and checks it again: how many items that took, and the codes of the errors. */
function afterEdit(path, from, to) {
  const { workspace } = projectOf(FILES);
  const errors = () =>
    [LIBRARY, MAIN]
      .flatMap((file) => workspace.diagnostics(file))
      .filter(({ severity }) => severity === "error")
      .map(({ code }) => code);
  expect(errors()).toEqual([]);
  expect(FILES[path]).toContain(from);
  const before = workspace.itemsChecked;
  workspace.setBuffer(path, FILES[path].replace(from, to));
  return { errors: errors(), checked: workspace.itemsChecked - before };
}

test("an edit to a body checks one item", () => {
  expect(afterEdit(LIBRARY, "n * 2", "n * 3")).toEqual({ checked: 1, errors: [] });
  expect(afterEdit(LIBRARY, "n * 2", "typo")).toEqual({ checked: 1, errors: ["undefined_name"] });
});

test("an unclosed brace or string checks one item", () => {
  expect(afterEdit(LIBRARY, "n * 2", "{ n * 2")).toEqual({ checked: 1, errors: ["syntax"] });
  expect(afterEdit(LIBRARY, '"apart"', '"apart')).toEqual({ checked: 1, errors: ["syntax"] });
});

test("an inferred signature that comes out the same spares its callers", () => {
  expect(afterEdit(LIBRARY, "n + 100", "n + 101")).toEqual({ checked: 1, errors: [] });
});

test("an inferred signature that changes checks its callers", () => {
  expect(afterEdit(LIBRARY, "n + 100", "n > 100")).toEqual({ checked: 2, errors: ["type_mismatch"] });
});

test("a new effect reaches a contract in another file without checking it again", () => {
  expect(afterEdit(LIBRARY, "n * 2", 'println("!"); n * 2')).toEqual({ checked: 1, errors: ["effect_violation"] });
});

test("an edit to the script checks only the script", () => {
  expect(afterEdit(MAIN, "println", "print")).toEqual({ checked: 1, errors: [] });
});

test.each([
  ["an empty line", "\n"],
  ["a comment", "// A note.\n"],
])("%s at the top checks no item but the first", (_, line) => {
  for (const path of [LIBRARY, MAIN]) {
    const { checked, errors } = afterEdit(path, "", line);
    expect(errors).toEqual([]);
    expect(checked).toBeLessThanOrEqual(1);
  }
});

test("a new item is the only one checked", () => {
  const added = "pub fn added() -> i64 { 1 }\n\n";
  expect(afterEdit(LIBRARY, "pub fn norm", `${added}pub fn norm`)).toEqual({ checked: 1, errors: [] });
  expect(afterEdit(MAIN, "fn trusting", `${added}fn trusting`)).toEqual({ checked: 1, errors: [] });
});

test("a changed signature checks the function and its callers, and not theirs", () => {
  expect(afterEdit(LIBRARY, "double(n: i64)", "double(n: i64, _by: i64)")).toEqual({
    checked: 3,
    errors: ["arity", "arity"],
  });
});

test("a changed field checks the struct and the items that read it", () => {
  expect(afterEdit(LIBRARY, "y: i64", "z: i64")).toEqual({ checked: 2, errors: ["no_member"] });
});

test("the same text again checks nothing", () => {
  expect(afterEdit(LIBRARY, "", "")).toEqual({ checked: 0, errors: [] });
});

test("a hover in a fresh workspace checks one item", () => {
  const { workspace } = projectOf(FILES);
  expect(hover(workspace, LIBRARY, FILES[LIBRARY].indexOf("p.x")).code).toBe("p: Point");
  expect(workspace.itemsChecked).toBe(1);
});
