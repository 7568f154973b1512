// What docs/compatibility.md promises. Add to these lists freely; taking from one breaks somebody's script.
import { expect, test } from "vitest";
import { COMMANDS } from "../../server/src/cli/commands.ts";
import { DEFAULT_HINT_SETTINGS } from "../../server/src/ide/inlay-hints.ts";
import { WARNING_CODES } from "../../server/src/workspace/settings/settings.ts";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { CLEAN, startEditor, WRONG } from "../lsp/editor.ts";
import { read } from "../support/manual.ts";
import { qala } from "./run.ts";

const words = (text) => text.trim().split(/\s+/);
const including = (text) => expect.arrayContaining(words(text));

const OPTIONS = {
  check: ["format", "deny-warnings", "watch"],
  fmt: ["check"],
  run: [],
  search: [],
  rewrite: ["write", "learn"],
  explain: [],
};

const ERRORS = `syntax undefined_name unknown_type ambiguous_name duplicate type_mismatch arity no_member missing_field
  missing_return non_exhaustive effect_violation recursive_type immutable no_overlap untestable bad_predicate bad_pattern
  bad_declaration misplaced_jump cannot_infer comptime import example_failed hole limit settings unreadable internal`;

const WARNINGS = `unused_var shadowed_var redundant_annotation unreachable_code unmatched_defer overlapping_guards
  unused_result unused_import unused_item`;

const FILES = {
  "clean.qala": CLEAN,
  "wrong.qala": WRONG,
  "warned.qala": "let  spare = 1\n",
  "fault.qala": "assert(false)\n",
  "exit.qala": "exit(7)\n",
};

test("the commands and their options, which the page lists too", () => {
  const actual = Object.entries(COMMANDS).map(([name, { options = {} }]) => [name, Object.keys(options)]);
  const listed = [...read("docs/compatibility.md").matchAll(/^\| `(\w+)` +\|(.*)$/gm)].map(([, name, rest]) => [
    name,
    rest.match(/(?<=`--)[\w-]+/g) ?? [],
  ]);
  expect(Object.fromEntries(actual)).toEqual(OPTIONS);
  expect(Object.fromEntries(listed)).toEqual(OPTIONS);
  expect(COMMANDS.check.options.format.choices).toEqual(including("pretty short github json"));
});

test.each([
  ["check warned.qala", 0],
  ["check wrong.qala", 1],
  ["check --deny-warnings warned.qala", 1],
  ["check missing.qala", 2],
  ["fmt --check warned.qala", 1],
  ["run fault.qala", 1],
  ["run exit.qala", 7],
  ["search nothing() clean.qala", 0],
  ["rewrite ( 1", 2],
])("`qala-ls %s` has status %i", (line, status) => {
  expect(qala(temporaryFolder(FILES), words(line)).status).toBe(status);
});

test.each([
  ["check --format=short wrong.qala", /^wrong\.qala:1:21: error\[type_mismatch\]: .+\n$/],
  [
    "check --format=github wrong.qala",
    /^::error file=wrong\.qala,line=1,endLine=1,col=21,endColumn=23,title=type_mismatch::.+\n$/,
  ],
  ["search 1 clean.qala", /^clean\.qala:1:21:/],
  ["rewrite 1 2 clean.qala", /^--- a\/clean\.qala\n\+\+\+ b\/clean\.qala\n@@ /],
])("the shape of `qala-ls %s`", (line, shape) => {
  expect(qala(temporaryFolder(FILES), words(line)).stdout).toMatch(shape);
});

test("the fields of the JSON format", () => {
  const folder = temporaryFolder({ "a.qala": "pub fn f() is pure { g() }\nfn g() { exit(1) }\n" });
  const place = { file: "a.qala", message: expect.any(String) };
  const { diagnostics, summary } = JSON.parse(qala(folder, ["check", "--format=json"]).stdout);
  expect(summary).toMatchObject({ files: 1, errors: 1, warnings: 0 });
  expect(diagnostics).toMatchObject([
    { ...place, severity: "error", code: "effect_violation", start: { line: 1, column: 22 } },
  ]);
  expect(Object.keys(diagnostics[0])).toEqual(including("end help"));
  expect(diagnostics[0].related).toContainEqual({ ...place, start: { line: 2, column: 10 }, end: expect.anything() });
});

// The manual's test holds these codes to those in the source.
test("the diagnostic codes", () => {
  const [errors, warnings] = qala(".", ["explain"]).stdout.split("Warnings:");
  expect(errors.match(/(?<=^ {2})\w+/gm)).toEqual(including(ERRORS));
  expect(warnings.match(/(?<=^ {2})\w+/gm)).toEqual(including(`${WARNINGS} rule_loop rule_overlap`));
  expect(WARNING_CODES).toEqual(including(WARNINGS));
});

test("the settings of a project", () => {
  const settings = {
    exclude: ["wrong.qala"],
    warnings: { unused_var: "error", unused_item: "warn", shadowed_var: "off" },
    rules: [{ name: "seven", match: "exit(7)", replace: "exit(1)", message: "not seven" }],
  };
  const allowed = "// qala: allow(unused_var)\nlet spare = 1\n";
  const folder = temporaryFolder({ ...FILES, "allowed.qala": allowed, "qala.json": JSON.stringify(settings) });
  expect(qala(folder, ["check", "--format=short"]).stdout).toMatch(
    /^exit\.qala:1:1: warning\[seven\]: not seven\nwarned\.qala:1:6: error\[unused_var\]: .*\n$/,
  );
});

test("the settings, commands and requests of editors", async () => {
  const { commands, configuration } = JSON.parse(read("client-vscode/package.json")).contributes;
  expect(commands.map(({ command }) => command)).toEqual(
    including("qala.run qala.search qala.rewrite qala.restartServer"),
  );
  expect(Object.keys(configuration.properties)).toContain("qala.trace.server");
  expect(Object.keys(DEFAULT_HINT_SETTINGS)).toEqual(
    including("variableTypes lambdaTypes signatureTypes parameterNames effects maxLength"),
  );
  const { client } = await startEditor({ "a.qala": CLEAN });
  expect(Object.keys(await client.request("qala/search", { pattern: "1" }))).toEqual(including("matches notes"));
  expect(Object.keys(await client.request("qala/rewrite", { pattern: "1", replacement: "2" }))).toEqual(
    including("edit rewritten skipped notes"),
  );
});
