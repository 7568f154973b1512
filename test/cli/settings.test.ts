import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

const WRONG = 'pub fn f() -> i64 { "a" }\n';
const UNUSED = "pub fn f() { let spare = 1 }\n";
const short = (root, ...args) => qala(root, ["check", "--format=short", ...args]);
const places = ({ stdout }) => stdout.match(/^\S+ \w+\[\w+\]/gm) ?? [];

test("a warning that is raised fails the check, from any folder and in any encoding", () => {
  const settings = Buffer.from('\ufeff{ "warnings": { "unused_var": "error" } }', "utf16le");
  const result = short(join(temporaryFolder({ "qala.json": settings, "src/a.qala": UNUSED }), "src"));
  expect([result.status, places(result)]).toEqual([1, ["a.qala:1:18: error[unused_var]"]]);
});

test("an excluded or ignored file can be imported, and is checked when it is named", () => {
  const root = temporaryFolder({
    "qala.json": '{ "exclude": ["vendor"] }',
    ".gitignore": "build\n",
    "main.qala": 'import { f } from "./vendor/a.qala"\npub fn g() -> str { f() }\n',
    "vendor/a.qala": WRONG,
    "build/b.qala": WRONG,
  });
  expect(places(short(root))).toEqual(["main.qala:2:21: error[type_mismatch]"]);
  expect(places(short(root, "vendor/a.qala", "build"))).toEqual([
    "vendor/a.qala:1:21: error[type_mismatch]",
    "build/b.qala:1:21: error[type_mismatch]",
  ]);
});

test("a mistake is reported once, on the file as it was reached, and the defaults apply", () => {
  const root = temporaryFolder({ "qala.json": '{\n  "exlude": ["src"]\n}', "src/a.qala": UNUSED, "src/b.qala": "" });
  const expected = (folder) => [
    `${folder}qala.json:2:3: error[settings]`,
    `${folder}src/a.qala:1:18: warning[unused_var]`,
  ];
  expect(places(short(root))).toEqual(expected(""));
  expect(places(short(root, "qala.json", "src/a.qala", "src/b.qala"))).toEqual(expected(""));
  expect(places(short(root, join(root, "src")))).toEqual(expected(`${root}/`));
  expect(qala(root, ["check"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /2 │ {3}"exlude": \["src"\]\n {2}│ {3}\^{8}\n[^]*Checked 2 files: 1 error and 1 warning/,
    ),
  });
});

test("settings that cannot be decoded are an error on that file", () => {
  const root = temporaryFolder({ "qala.json": Buffer.from("// caf\xe9\n{}", "latin1") });
  expect(short(root)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^qala\.json:1:1: error\[unreadable\]: .*not UTF-8 \(byte 0xE9 on line 1\)/),
  });
});

test("fmt touches no excluded file, and none at all under faulty settings", () => {
  const root = temporaryFolder({ "qala.json": '{ "exclude": ["b.qala"] }', "a.qala": "f( )", "b.qala": "f( )" });
  expect(qala(root, ["fmt"]).stdout).toBe("Formatted a.qala\nRead 1 file: 1 changed.\n");
  expect(qala(root, ["fmt", "qala.json"]).stderr).toBe("qala-ls: cannot read qala.json: it holds settings, not Qala\n");
  writeFileSync(join(root, "qala.json"), '{\n"exclude": ["b.qala"');
  expect(qala(root, ["fmt"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "qala-ls: cannot read qala.json: line 2: expected `]` to close the list\n",
  });
});
