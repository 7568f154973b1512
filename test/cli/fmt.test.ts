import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

const [UNTIDY, TIDY, BROKEN] = ["fn f( ){1}", "fn f() { 1 }\n", "fn g( ) { let x = }\n"];
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

function piped(input, ...options) {
  const [node, launcher] = qalaCommand();
  const { status, stdout, stderr } = spawnSync(node, [launcher, "fmt", "-", ...options], { input });
  return { status, stdout: typeof input === "string" ? String(stdout) : stdout, stderr: String(stderr) };
}

test("it formats the current folder, and does not write a file that is tidy", () => {
  const folder = temporaryFolder({ "lib/a.qala": UNTIDY, "b.qala": TIDY, "c.txt": UNTIDY, "d.qala": utf16("a;b\r\n") });
  const { ino, mtimeMs } = statSync(join(folder, "b.qala"));
  const stdout = "Formatted d.qala\nFormatted lib/a.qala\nRead 3 files: 2 changed.\n";
  expect(qala(folder, ["fmt"])).toEqual({ status: 0, stdout, stderr: "" });
  expect([read(folder, "lib/a.qala"), read(folder, "c.txt")]).toEqual([TIDY, UNTIDY]);
  expect(readFileSync(join(folder, "d.qala"))).toEqual(utf16("a\r\nb\r\n"));
  expect(statSync(join(folder, "b.qala"))).toMatchObject({ ino, mtimeMs });
});

test("--check names the files and writes none", () => {
  const folder = temporaryFolder({ "a.qala": UNTIDY, "b.qala": TIDY });
  const stdout = "Would format a.qala\nRead 2 files: 1 would change.\n";
  expect(qala(folder, ["fmt", "--check"])).toEqual({ status: 1, stdout, stderr: "" });
  expect(read(folder, "a.qala")).toBe(UNTIDY);
  expect(qala(folder, ["fmt", "b.qala", "--check"])).toEqual({
    status: 0,
    stdout: "Read 1 file: none would change.\n",
    stderr: "",
  });
});

test("an item with a syntax error is named and left, and the rest is formatted", () => {
  const folder = temporaryFolder({ "a.qala": BROKEN + UNTIDY });
  expect(qala(folder, ["fmt", "a.qala"])).toEqual({
    status: 1,
    stdout: "Formatted a.qala\nRead 1 file: 1 changed, 1 with errors.\n",
    stderr: "qala-ls: a.qala:1:18: item not formatted: expected an expression after `=`\n",
  });
  expect(read(folder, "a.qala")).toBe(BROKEN + TIDY);
});

test("a file that cannot be read or written does not stop the others", () => {
  const folder = temporaryFolder({ "a.qala": Buffer.from([0, 1, 2, 3, 4]), "b.qala": UNTIDY, "c.qala": UNTIDY });
  chmodSync(join(folder, "b.qala"), 0o444);
  expect(qala(folder, ["fmt"])).toEqual({
    status: 2,
    stdout: "Formatted c.qala\nRead 2 files: 1 changed.\n",
    stderr:
      "qala-ls: cannot read a.qala: the file is binary, not text\nqala-ls: cannot write b.qala: the file is read-only\n",
  });
});

test("a file over the size limit is left", () => {
  const folder = temporaryFolder({ "a.qala": " ".repeat(2 ** 24 + 1) });
  expect(qala(folder, ["fmt"])).toMatchObject({
    status: 1,
    stderr: "qala-ls: a.qala: not formatted: the file is larger than the limit of 16 MiB\n",
  });
  expect(statSync(join(folder, "a.qala")).size).toBe(2 ** 24 + 1);
});

test.each([
  ["missing.qala", "cannot read missing.qala: no such file"],
  ["-", "`-` does not go with other paths; see `qala-ls --help`"],
])("with the further path %s nothing is done", (path, problem) => {
  const folder = temporaryFolder({ "a.qala": UNTIDY });
  expect(qala(folder, ["fmt", "a.qala", path])).toEqual({ status: 2, stdout: "", stderr: `qala-ls: ${problem}\n` });
  expect(read(folder, "a.qala")).toBe(UNTIDY);
});

test("`-` formats standard input, in its own encoding", () => {
  expect(piped(UNTIDY)).toEqual({ status: 0, stdout: TIDY, stderr: "" });
  expect(piped(utf16(UNTIDY))).toEqual({ status: 0, stdout: utf16(TIDY), stderr: "" });
  expect(piped(UNTIDY, "--check")).toEqual({ status: 1, stdout: "Would format <stdin>\n", stderr: "" });
  expect(piped(TIDY, "--check")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("input that cannot be formatted comes back as it was", () => {
  expect(piped(BROKEN)).toMatchObject({ status: 1, stdout: BROKEN, stderr: expect.stringContaining("<stdin>:1:18") });
  const legacy = Buffer.from("// é\n", "latin1");
  expect(piped(legacy)).toMatchObject({ status: 2, stdout: legacy, stderr: expect.stringContaining("not UTF-8") });
});
