import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { mentionsOf } from "../../../server/src/ide/navigation/mentions.ts";
import { finish, scopeOver } from "../../../server/src/ide/navigation/search.ts";
import { prepareRename, rename } from "../../../server/src/ide/rename/rename.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { expectRenamed, marked } from "../navigation/marked.ts";

const LIBRARY = "\n//-- lib.qala\npub fn a() {}\npub fn c() {}";

/** A refusal must leave the workspace as it was. */
function refusal(source, newName) {
  const { scope, workspace, paths, path, offset } = marked(source);
  const state = () => paths.map((one) => [workspace.text(one), workspace.diagnostics(one)]);
  const before = state();
  const { reason } = finish(rename(scope, path, offset, newName));
  expect(state()).toEqual(before);
  return reason;
}

function prepared(source) {
  const { scope, path, offset } = marked(source);
  const found = finish(prepareRename(scope, path, offset));
  return found.reason ?? found;
}

describe("imports", () => {
  test("renaming an item keeps its aliases", () => {
    expectRenamed(`
      import { «a» as b, c as a } from "./lib.qala"
      import * as lib from "./lib.qala"
      b(); a(); lib.«a»()
      //-- plain.qala
      import { «a» } from "./lib.qala"
      «a»()
      //-- lib.qala
      pub fn «a»() {}
      pub fn c() {}`);
  });

  test("renaming an alias leaves its item, even one of the same name", () => {
    expectRenamed(`import { a as «b» } from "./lib.qala"\n«b»()${LIBRARY}`);
    expectRenamed(`import { a as «a» } from "./lib.qala"\nimport * as lib from "./lib.qala"\n«a»(); lib.a()${LIBRARY}`);
    expectRenamed(`import { a as «b» } from "./gone.qala"\n«b»()`);
  });

  test("a type's alias is renamed before its variants and methods", () => {
    expectRenamed(`
      import { E as «F» } from "./lib.qala"
      fn f(e: «F») -> «F» => match e { «F».A => «F».new() }
      //-- lib.qala
      pub enum E { A }
      pub fn E.new() -> E => A`);
  });
});

describe("it goes ahead", () => {
  test("with errors that were there before", () => expectRenamed("fn «f»() -> str => 1\nlet n: i64 = «f»() + nope"));
  test("with a name that another scope has", () => expectRenamed("fn f(«a»: i64) => «a»\nfn g(b: i64) => b", "b"));
  test("with a name of the prelude that is not used", () => expectRenamed("fn «f»() {}\n«f»()", "trim"));
  test("with a word that is a keyword only elsewhere", () => expectRenamed("let p = { «a»: 1 }.«a»", "type"));
  test("with CRLF", () => expectRenamed('let «a» = 1\r\nfn f() {}\r\nprintln("😀{«a»}")\r', "b"));
  test("with the name that it has", () => expectRenamed("let «a» = 1", "a"));
});

describe("prepare", () => {
  test("gives the name, without the quotes of a string", () => {
    expect(prepared("fn f() {}\nlet total$0 = 1")).toEqual({ start: 14, end: 19, text: "total" });
    expect(prepared('let b = "a$0b" in { ab: 1 }')).toEqual({ start: 9, end: 11, text: "ab" });
  });

  test.each([
    ["$0fn f() {}", "`fn` is a keyword, and cannot be renamed."],
    ["struct P {}\nfn P.m(self) => $0self", "`self` is a keyword, and cannot be renamed."],
    ['$0println("")', "`println` belongs to the prelude, and cannot be renamed."],
    ["let o = $0Some(1)", "`Some` belongs to the prelude, and cannot be renamed."],
    ["let n = $0nope", "`nope` cannot be renamed, because its declaration cannot be found."],
    ["let n = { a: 1 }.$0b", "`b` cannot be renamed, because its declaration cannot be found."],
    ['let s = "$0word"', "This string names no field, so it cannot be renamed."],
    ["let n = (1, 2).$00", "There is no name here to rename."],
    ["let n = 1 // $0let", "There is no name here to rename."],
  ])("refuses %s", (source, reason) => {
    expect([prepared(source), refusal(source, "other")]).toEqual([reason, reason]);
  });
});

describe("it refuses", () => {
  const RULE = "a name has ASCII letters, digits and `_`, and does not start with a digit.";
  test.each([
    ["match", "`match` is a keyword, so it cannot be a name."],
    ["_", "`_` stands for no name, so it cannot be one."],
    ["", `The new name is empty: ${RULE}`],
    ...["1a", "a b", "é", "a\n", "a.*"].map((name) => [name, `\`${name}\` is not a valid name: ${RULE}`]),
  ])("the name %j", (name, reason) => expect(refusal("let $0a = 1", name)).toBe(reason));

  test.each([
    ["an item", "fn b() {}\nfn $0a() {}", "it would collide with the `b` on line 1"],
    ["a later item", "fn $0a() {}\nfn b() {}", "it would collide with the `b` on line 2"],
    ["a parameter", "fn f($0a: i64, b: i64) {}", "it would collide with the `b` on line 1"],
    ["a field", "struct P {\n    $0a: i64,\n    b: i64,\n}", "it would collide with the `b` on line 3"],
    ["a variant", "enum E { $0a, b }", "it would collide with the `b` on line 1"],
    ["a method", "struct P {}\nfn P.$0a(self) {}\nfn P.b(self) {}", "it would collide with the `b` on line 3"],
    [
      "an item of an importer",
      'pub fn $0a() {}\n//-- lib/user.qala\nimport { a } from "../main.qala"\nfn b() {}',
      "it would collide with the `b` on line 2 of lib/user.qala",
    ],
    [
      "a field that would replace a spread one",
      "let p = { $0a: 1 }\nlet q = { ..p, b: 2 }",
      "it would collide with the `b` on line 2",
    ],
    [
      "a field that a test asks for",
      'let p = { $0a: 1 }\nlet has = "b" in p',
      "it would collide with the `b` on line 2",
    ],
    [
      "an optional field that it would come to fill",
      "fn f(p: { b?: i64, .. }) {}\nf({ $0a: 1 })",
      "it would collide with the `b` on line 1",
    ],
    [
      "capturing a use",
      "let b = 1\nlet $0a = 2\nlet c = b",
      "it would capture the `b` on line 3, which means something else",
    ],
    ["being captured", "let $0a = 1\nlet b = 2\nlet c = a", "the `b` on line 3 would be captured by the one on line 2"],
    [
      "an item being captured",
      "fn $0a() {}\nfn f(b: fn() -> void) { a() }",
      "the `b` on line 2 would be captured by the one on line 2",
    ],
    [
      "a type parameter that captures",
      "struct b {}\nfn f<$0a>(v: b) {}",
      "it would capture the `b` on line 2, which means something else",
    ],
    [
      "a method that captures the call of a field",
      "struct P { b: fn() -> void }\nfn P.$0a(self) {}\nfn f(p: P) { p.b() }",
      "it would capture the `b` on line 3, which means something else",
    ],
    [
      "a binding that turns into a variant",
      "enum E { b, c }\nfn f(e: E) => match e { $0a => 1 }",
      "the `b` on line 2 would stand for a variant in its pattern, and no longer bind a variable",
    ],
    [
      "a variant that takes over a binding",
      "enum E { $0a, c }\nfn f(e: E) => match e { c => 0, b => 1 }",
      "the `b` on line 2 would stand for a variant in its pattern, and no longer bind a variable",
    ],
  ])("%s", (_, source, reason) => expect(refusal(source, "b")).toBe(`Cannot rename \`a\` to \`b\`: ${reason}.`));

  test("a capitalised binding", () => {
    expect(refusal("fn f(n: i64) => match n { $0a => a }", "B")).toMatch(/would stand for a variant in its pattern/);
  });

  test("capturing a name of the prelude", () => {
    expect(refusal('fn $0a(s: str) -> str => s\nlet s = trim("")', "trim")).toMatch(
      /would capture the `trim` on line 2/,
    );
  });

  test("a method that has to match the prelude's", () => {
    expect(refusal('interface R { fn $0read_all(self) -> Result<str, str> }\nlet r: R = open("")', "b")).toBe(
      "`read_all` has to match a method of the prelude, which cannot be renamed.",
    );
  });

  test("an error in a file that has neither name", () => {
    const source = `
      pub type Events = { $0click: i64 }
      //-- use.qala
      import { Events } from "./main.qala"
      fn f(key: keyof Events) {}
      let name: "on_{keyof Events}" = "on_click"`;
    expect(refusal(source, "tap")).toMatch(
      /^Cannot rename `click` to `tap`: it would add an error on line 3 of use.qala: expected .*"on_click"/,
    );
  });
});

test("every field and method of an example program can be renamed without adding an error", () => {
  const { workspace } = projectOf(
    readFileSync(new URL("../../../examples/validate-config.qala", import.meta.url), "utf8"),
  );
  const members = workspace
    .module(MAIN)
    .units()
    .flatMap(mentionsOf)
    .filter(({ kind, role, targets }) => role === "declaration" && (kind === "field" || targets[0]?.kind === "method"));
  const offsets = members.map(({ unit, name }) => unit.toFileOffset(name.start));
  const reasons = offsets.map(
    (offset) => finish(rename(scopeOver(workspace, [MAIN]), MAIN, offset, "fresh_name")).reason,
  );
  expect(new Set(reasons)).toEqual(new Set([undefined]));
});

describe("a name that `type_of` gives", () => {
  test.each([
    'struct $0P {}\nfn f(v: any) => type_of(v) == "P"',
    'struct $0P {}\nfn f(v: any) => match type_of(v) { "[P]" => 1, _ => 2 }',
    'enum $0E { A }\nfn f(v: any) => "E::A" != type_of(v)',
    'enum E { $0A }\nfn f(v: any) => type_of(v) == "E::A"',
  ])("is kept while it is tested for: %s", (source) =>
    expect(refusal(source, "Z")).toContain("`type_of` would no longer give the string on line 2; test with `is`"),
  );

  test("is renamed beside other strings", () =>
    expectRenamed('struct «P» {}\nfn f(v: any) { if type_of(v) == "E::P" { println("P") } }'));
});

test("a file outside the search is edited if one inside imports it", () => {
  const files = {
    [MAIN]: 'import { g } from "./gen.qala"\ng()',
    "/gen.qala": 'import { a } from "./lib.qala"\npub fn g() => a()',
    "/lib.qala": "pub fn a() {}",
  };
  const scope = scopeOver(projectOf(files).workspace, [MAIN, "/lib.qala"]);
  const edits = finish(rename(scope, "/lib.qala", 7, "b"));
  expect(edits.reason ?? edits.get("/gen.qala").map(({ start }) => start)).toEqual([9, 45]);
});
