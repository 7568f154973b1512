import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { KEYS } from "../../server/src/workspace/settings/parse.ts";
import { SettingsFiles } from "../../server/src/workspace/settings/settings-files.ts";
import { LEVELS, WARNING_CODES } from "../../server/src/workspace/settings/settings.ts";
import { projectOf } from "../support/project.ts";

const UNUSED = "pub fn f() { let spare = 1 }\n";
const levelsIn = (workspace, path) => workspace.reported(path).map(({ severity, code }) => `${severity}[${code}]`);
const unusedVar = (level) => JSON.stringify({ warnings: { unused_var: level } });

describe("warnings", () => {
  test.each([
    [unusedVar("off"), []],
    [unusedVar("warn"), ["warning[unused_var]"]],
    [unusedVar("error"), ["error[unused_var]"]],
    ["", ["warning[unused_var]"]],
    ['\ufeff// ours\r\n{ "$schema": "x", /* quiet */ "warnings": { "unused_var": "off", }, }', []],
  ])("under %j", (settings, expected) => {
    const { workspace } = projectOf({ "/p/qala.json": settings, "/p/src/a.qala": UNUSED });
    expect(levelsIn(workspace, "/p/src/a.qala")).toEqual(expected);
    expect(workspace.reported("/p/qala.json")).toEqual([]);
  });

  test("a hint can be raised, and an allowed warning stays silent when it is an error", () => {
    const { workspace } = projectOf({
      "/qala.json": '{ "warnings": { "unused_item": "warn", "unused_var": "error" } }',
      "/a.qala": "fn f() {\n  // qala: allow(unused_var)\n  let spare = 1\n}\n",
    });
    expect(levelsIn(workspace, "/a.qala")).toEqual(["warning[unused_item]"]);
  });

  test("only the nearest file counts, as files come, change and go", () => {
    const { workspace, write } = projectOf({ "/qala.json": unusedVar("off"), "/p/src/a.qala": UNUSED });
    const levels = () => levelsIn(workspace, "/p/src/a.qala");
    expect(levels()).toEqual([]);
    const checked = workspace.itemsChecked;
    write("/p/qala.json", "{}");
    expect(levels()).toEqual(["warning[unused_var]"]);
    workspace.setBuffer("/p/qala.json", unusedVar("error"));
    expect(levels()).toEqual(["error[unused_var]"]);
    workspace.closeBuffer("/p/qala.json");
    write("/p/qala.json", undefined);
    expect(levels()).toEqual([]);
    expect(workspace.itemsChecked).toBe(checked);
  });

  test("qala.json cannot be imported", () => {
    const { workspace } = projectOf({ "/qala.json": "{}", "/a.qala": 'import * as _s from "./qala.json"' });
    expect(workspace.reported("/a.qala")).toMatchObject([
      { code: "import", message: expect.stringContaining("it holds settings, not Qala") },
    ]);
  });
});

describe("a mistake", () => {
  test.each([
    ['{ "exclude": [] «"warnings"»: {} }', "expected `,` before this"],
    ["{ «exclude»: [] }", 'this is not JSON; a key or a text goes in straight double quotes, as in "off"'],
    ['{ "exclude": [«"a»\n] }', 'this string is not closed with `"`'],
    ['{ "exclude": []«»', "expected `}` to close the object"],
    ['{«\u00a0»"exclude": [] }', "this is a special space (U+00A0); write an ordinary space"],
    ['{ "exclude"«\u200b»: [] }', "there is an invisible character here (U+200B); remove it"],
    ["«#» ours\n{}", "a comment starts with `//`, not `#`"],
    ['{ "warnings": { «"rule_loop"»: "off" } }', '"rule_loop" has no level; mend the rule instead'],
    ["«[]»", "expected an object of settings, found a list"],
    ['{ «"exlcude"»: [] }', 'unknown setting "exlcude"; did you mean "exclude"?'],
    ['{ «"constructor"»: 1 }', 'unknown setting "constructor"'],
    ['{ "exclude": [], «"exclude"»: [] }', '"exclude" is set twice'],
    ['{ "exclude": «"vendor"» }', 'expected a list of globs, such as ["vendor"], found a string'],
    ['{ "exclude": [«1»] }', "expected a glob in double quotes, found a number"],
    ['{ "exclude": [«""»] }', "this glob names nothing"],
    ['{ "exclude": [«"!keep"»] }', "a glob cannot start with `!`: what another has excluded stays excluded"],
    ['{ "exclude": [«"/a"»] }', "a glob starts from the folder of qala.json, so it cannot be an absolute path"],
    ['{ "exclude": [«"../a"»] }', "a glob cannot reach outside the folder of qala.json with `..`"],
    ['{ "exclude": [«"a\\\\b"»] }', "a glob has `/` between its parts, on every system"],
    ['{ "exclude": [«"*.{a,b"»] }', "this glob is malformed; check its brackets and braces"],
    ['{ "warnings": «null» }', 'expected an object such as { "unused_var": "off" }, found null'],
    ['{ "warnings": { «"unused_vars"»: "off" } }', '"unused_vars" is not a warning; did you mean "unused_var"?'],
    ['{ "warnings": { «"arity"»: "off" } }', '"arity" is not a warning, and errors cannot be silenced'],
    ['{ "warnings": { "unused_var": «false» } }', 'expected "off", "warn" or "error", found a boolean'],
    [
      '{ "warnings": { "unused_var": «"warning"» } }',
      'expected "off", "warn" or "error", found "warning"; did you mean "warn"?',
    ],
    [`«»${"[".repeat(100_000)}`, "the brackets are nested too deeply"],
  ])("case %# is one error at its place", (marked, message) => {
    const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
    const { workspace } = projectOf({ "/qala.json": marked.replace(/[«»]/g, "") });
    expect(workspace.reported("/qala.json")).toMatchObject([{ code: "settings", severity: "error", span, message }]);
  });

  test("brings back all the defaults, and hides no other mistake", () => {
    const settings = '{ "warnings": { "unused_var": "off", "x": "off" }, "other": 1 }';
    const { workspace } = projectOf({ "/qala.json": settings, "/a.qala": UNUSED });
    expect(workspace.reported("/qala.json").map(({ help }) => help)).toEqual([
      expect.stringMatching(/^the warnings are "unused_var", .* and "unused_item"$/),
      expect.stringMatching(/^there are "exclude".* "warnings"/),
    ]);
    expect(levelsIn(workspace, "/a.qala")).toEqual(["warning[unused_var]"]);
  });
});

describe("the search for qala.json", () => {
  function pathsRead(...files) {
    const asked = [];
    const settings = new SettingsFiles((path) => (asked.push(path), { problem: "no such file" }));
    for (const file of files) settings.of(file);
    return asked;
  }

  test("looks into each folder once, and not at all for a buffer on no disk", () => {
    expect(pathsRead("/a/b/x.qala", "/a/b/y.qala", "/a/c/z.qala", "untitled:/a/1")).toEqual(
      ["/a/b/", "/a/", "/", "/a/c/"].map((folder) => `${folder}qala.json`),
    );
  });

  test("ends at a drive or a share", () => {
    expect(pathsRead("C:\\a\\x.qala")).toEqual(["C:\\a\\qala.json", "C:\\qala.json"]);
    expect(pathsRead("\\\\host\\share\\x.qala")).toEqual(["\\\\host\\share\\qala.json"]);
  });
});

test("the schema and the manual list the same keys, levels and warnings", () => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  const { properties, definitions } = JSON.parse(read("schema/qala.schema.json"));
  expect(Object.keys(properties)).toEqual(["$schema", ...KEYS]);
  expect(definitions.level.enum).toEqual(LEVELS);
  expect(Object.keys(properties.warnings.properties)).toEqual(WARNING_CODES);
  const section = /^## Warnings$[^]*?^## /m.exec(read("docs/diagnostics.md"))[0];
  expect([...section.matchAll(/^### `(\w+)`$/gm)].map(([, code]) => code)).toEqual(WARNING_CODES);
});
