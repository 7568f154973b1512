import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatch, parsePatch } from "diff";
import { expect, test } from "vitest";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

const EMPTY = ["len($s:str) == 0", '$s == ""'];
const read = (root, name) => readFileSync(join(root, name), "utf8");

test("search prints each match with its place, as inert text", () => {
  const root = temporaryFolder({ "a.qala": 'let _a = ["😀" == "", len("\x1b[2J") ==\n  0, len([1]) == 0]\n' });
  expect(qala(root, ["search", EMPTY[0]])).toEqual({
    status: 0,
    stdout: 'a.qala:1:22: len("\\u{1B}[2J") == 0\n',
    stderr: "Searched 1 file: 1 match.\n",
  });
});

test("rewrite prints a patch, and makes the same change only with --write", () => {
  const text = '\ufefflet _a = len("a") == 0\r\nlet _b = 1';
  const root = temporaryFolder({ "src/a b.qala": text });
  const { status, stdout, stderr } = qala(root, ["rewrite", ...EMPTY]);
  expect([status, stderr]).toEqual([0, "Would rewrite 1 match in 1 file. Add --write to change the files.\n"]);
  expect(stdout).toMatch(/^--- a\/src\/a b\.qala\t\n\+\+\+ b\/src\/a b\.qala\t\n@@/);
  expect(read(root, "src/a b.qala")).toBe(text);
  expect(qala(root, ["rewrite", "--write", ...EMPTY, "src"]).stderr).toBe("Rewrote 1 match in 1 file.\n");
  expect(read(root, "src/a b.qala")).toBe('\ufefflet _a = "a" == ""\r\nlet _b = 1');
  expect(applyPatch(text, parsePatch(stdout))).toBe(read(root, "src/a b.qala"));
});

test("a match that would break a file outside the paths is skipped and reported", () => {
  const root = temporaryFolder({
    "qala.json": "{}",
    "lib/a.qala": "pub fn f() => abs(1)\n",
    "main.qala": 'import { f } from "./lib/a.qala"\nlet _n: i64 = f()\n',
  });
  expect(qala(root, ["rewrite", "abs($x)", "to_f64($x)", "lib"])).toEqual({
    status: 0,
    stdout: "",
    stderr:
      `${join("lib", "a.qala")}:1:15: skipped: it would add an error to main.qala: expected i64, found f64\n` +
      "Would rewrite 0 matches in 0 files, skipped 1.\n",
  });
});

test.each([
  [["search", "f("], "bad pattern: expected `)` to close this call (at its end)"],
  [["search", "$x:string"], "bad pattern: in the type of `$x`: cannot find the type `string`; did you mean `str`?"],
  [["rewrite", "f($x)", "$y"], "bad replacement: `$y` is not in the pattern"],
  [["rewrite", "1", "2", "gone"], "cannot read gone: no such file"],
  [["rewrite", "--learn", "f(1)", "g(1)", "f(2)"], "`--learn` needs an AFTER for each BEFORE; see `qala-ls --help`"],
  [["rewrite", "--learn", "a.qala", "b.qala"], "cannot read b.qala: no such file"],
])("%j is refused", (args, problem) => {
  expect(qala(temporaryFolder({ "a.qala": "" }), args)).toEqual({
    status: 2,
    stdout: "",
    stderr: `qala-ls: ${problem}\n`,
  });
});

test("a rule that was learnt from text and from files works in qala.json", () => {
  const examples = temporaryFolder({ "old.qala": "let _a = len(b) == 0\n", "new.qala": 'let _a = b == ""\n' });
  const { stdout } = qala(examples, [
    "rewrite",
    "--learn",
    "len(a) == 0",
    'a == ""',
    "--learn",
    "old.qala",
    "new.qala",
  ]);
  const root = temporaryFolder({ "qala.json": `{ "rules": [${stdout}] }`, "a.qala": 'let _a = len("a") == 0\n' });
  expect(qala(root, ["check", "--format=short"]).stdout).toBe(
    'a.qala:1:10: warning[avoid_len]: write `$a == ""` instead\n',
  );
});

test("check reports a rule's type that no file of the project knows, whichever files it is asked for", () => {
  const rules = ["Point", "Pont"].map((name) => ({ name, match: `$p:${name}.x` }));
  const root = temporaryFolder({
    "qala.json": JSON.stringify({ rules }),
    "a.qala": "",
    "lib/b.qala": "pub struct Point { x: i64 }\n",
  });
  expect(qala(root, ["check", "--format=short", "a.qala"])).toMatchObject({
    status: 1,
    stdout:
      "qala.json:1:72: error[settings]: bad pattern: in the type of `$p`: cannot find the type `Pont`; did you mean `Point`?\n",
  });
});
