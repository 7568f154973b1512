import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Rules } from "../../../server/src/ide/rewriting/rules.ts";
import { RULE_KEYS } from "../../../server/src/workspace/settings/rules.ts";
import { Workspace } from "../../../server/src/workspace/workspace.ts";
import { MAIN } from "../../support/project.ts";

const SETTINGS = "/qala.json";
const EMPTY = { name: "empty", match: "len($s:str) == 0", replace: '$s == ""', message: "compare it" };

function workspaceWith(settings, code = "", load = undefined) {
  const disk = { read: () => ({ problem: "no such file" }), resolve: (_, relative) => relative };
  const fail = (error) => {
    throw error;
  };
  const workspace = new Workspace(disk, fail, load ?? ((rules) => new Rules(rules, () => [workspace.module(MAIN)])));
  workspace.setBuffer(SETTINGS, JSON.stringify(settings));
  workspace.setBuffer(MAIN, code);
  return workspace;
}

const reported = (workspace, path) =>
  workspace.reported(path).map(({ severity, code, span, message }) => {
    return `${severity}[${code}] ${workspace.text(path).slice(span.start, span.end)}: ${message}`;
  });

test("each match is a warning, unless it is allowed", () => {
  const code =
    "pub fn f(s: str) -> bool {\n  // qala: allow(empty)\n  len(s + s) == 0 ||\n  len(s) == 0 || len([1]) == 0\n}\nexit(1)";
  const rules = [EMPTY, { name: "no-exit", match: "exit($c)" }];
  expect(reported(workspaceWith({ rules }, code), MAIN)).toEqual([
    "warning[empty] len(s) == 0: compare it",
    "warning[no-exit] exit(1): this matches `exit($c)`",
  ]);
  expect(reported(workspaceWith({ rules, warnings: { empty: "error", "no-exit": "off" } }, code), MAIN)).toEqual([
    "error[empty] len(s) == 0: compare it",
  ]);
});

test("an edit matches only its own item again, and a new signature those that use it", () => {
  const code = (type, n) =>
    `pub fn a(s: str) => len(s) == ${n}\npub fn b() => len(c()) == 0\npub fn c() -> ${type} { fail("") }\n`;
  const workspace = workspaceWith({ rules: [EMPTY] }, code("str", 1));
  expect(workspace.reported(MAIN)).toHaveLength(1);
  const before = workspace.itemsChecked;
  workspace.setBuffer(MAIN, code("str", 0));
  expect(workspace.reported(MAIN)).toHaveLength(2);
  expect(workspace.itemsChecked - before).toBe(2);
  workspace.setBuffer(MAIN, code("[i64]", 0));
  expect(reported(workspace, MAIN)).toEqual(["warning[empty] len(s) == 0: compare it"]);
});

test("the files are not looked for on account of a type that the prelude knows", () => {
  const load = (rules) => new Rules(rules, () => expect.unreachable());
  expect(reported(workspaceWith({ rules: [EMPTY] }, "", load), SETTINGS)).toEqual([]);
});

test("a `//` in a string of a replacement is no comment", () => {
  const rules = [{ name: "a", match: "f($x)", replace: '"http://{$x}"' }];
  expect(reported(workspaceWith({ rules }), SETTINGS)).toEqual([]);
});

test("nothing is loaded where there are no rules", () => {
  const workspace = workspaceWith({ rules: [] }, "exit(1)", () => expect.unreachable());
  expect([...workspace.reported(MAIN), ...workspace.reported(SETTINGS)]).toEqual([]);
});

test.each([
  [[{ name: "a" }], '{"name":"a"}: this rule needs "match"'],
  [[{ name: "a", mach: "1" }], '"mach": unknown key "mach" in a rule; did you mean "match"?'],
  [[{ name: "a b", match: "1" }], '"a b": a rule is named by one word, such as "no_debug_print"'],
  [[{ name: "unused_var", match: "1" }], '"unused_var": "unused_var" is already the code of a warning'],
  [[EMPTY, EMPTY], '"empty": there is already a rule named "empty"'],
  [[{ name: "a", match: 1 }], "1: expected a string, found a number"],
  [[{ name: "a", match: "f(" }], '"f(": bad pattern: expected `)` to close this call (at its end)'],
  [[{ name: "a", match: "f($x)", replace: "$y" }], '"$y": bad replacement: `$y` is not in the pattern'],
  [
    [{ name: "a", match: "f(${x: [Missing]})" }],
    '"f(${x: [Missing]})": bad pattern: in the type of `$x`: cannot find the type `Missing`',
  ],
  ...["$x // why", "// why\n$x", "g( // why\n$x)"].map((replace) => [
    [{ name: "a", match: "f($x)", replace }],
    `${JSON.stringify(replace)}: bad replacement: it cannot hold a comment, since a match may stand in the middle of a line`,
  ]),
])("the mistake in %j", (rules, mistake) => {
  expect(reported(workspaceWith({ rules }), SETTINGS)).toEqual([`error[settings] ${mistake}`]);
});

function conflictsOf(texts) {
  const rules = texts.map((text, index) => {
    const [match, replace] = text.split(" ~> ");
    return { name: `r${index}`, match, replace };
  });
  return workspaceWith({ rules })
    .reported(SETTINGS)
    .map(({ code, message }) => `${code}: ${message}`);
}

const loop = (name, cause = "it keeps matching its own replacement") =>
  `rule_loop: the rule \`${name}\` has not settled after 20 rounds: ${cause}`;
const overlap = (results) => `rule_overlap: the rules \`r0\` and \`r1\` overlap with different results: ${results}`;

test.each([
  [["$a + $b ~> $b + $a"], [loop("r0")]],
  [["f($x) ~> f(g($x))"], [loop("r0")]],
  [["f($x) ~> f(f([$x, $x, $x, $x]))"], [loop("r0")]],
  [["f($x:str) ~> f(trim($x))"], [loop("r0")]],
  [["$x:str ~> trim($x)"], [loop("r0")]],
  [
    ["f($x) ~> g($x)", "g($y) ~> f($y)"],
    [loop("r0", "its replacement goes on through `r1`"), loop("r1", "its replacement goes on through `r0`")],
  ],
  [["f($x, 0) ~> $x", "f(1, $y) ~> $y"], [overlap("`f(1, 0)` becomes `1` or `0`")]],
  [["f(g($x)) ~> $x", "g($x + 1) ~> h($x)"], [overlap("`f(g($x + 1))` becomes `$x + 1` or `f(h($x))`")]],
  [["f($x:str) ~> 1", "f($y) ~> 2"], [overlap("`f($x)` becomes `1` or `2`")]],
  [
    ["f(f($x)) ~> g($x)"],
    [
      "rule_overlap: the rule `r0` overlaps itself with different results: `f(f(f($x)))` becomes `g(f($x))` or `f(g($x))`",
    ],
  ],
  [["f($x) ~> g($x)", "g($x) ~> h($x)"], []],
  [['f($x:i64) ~> f("{$x}")'], []],
  [["!!$x ~> $x"], []],
  [["$x + 0 ~> $x", "0 + $x ~> $x"], []],
  [["f($x:str) ~> 1", "f($x:i64) ~> 2"], []],
  [["f($x, $x) ~> 1", "f($y, g($y)) ~> 2"], []],
  [["f($x) ~> 1", "f(0) ~> g(0)", "g($x) ~> 1"], []],
  [["f($x) ~> 1", "f($x)"], []],
])("the conflicts of %j", (rules, conflicts) => {
  expect(conflictsOf(rules)).toEqual(conflicts);
});

test("the schema lists the keys of a rule", () => {
  const { properties } = JSON.parse(readFileSync(new URL("../../../schema/qala.schema.json", import.meta.url), "utf8"));
  expect(Object.keys(properties.rules.items.properties)).toEqual(RULE_KEYS);
});
