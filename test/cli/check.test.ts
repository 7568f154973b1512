import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

const CLEAN = "pub fn f() -> i64 { 1 }\n";
const WRONG = 'pub fn f() -> i64 { "a" }\n';
const UNUSED = "pub fn f() { let spare = 1 }\n";
const mismatchIn = (name) => `${name}:1:21: error[type_mismatch]: expected i64, found str\n`;
const short = (root, ...args) => qala(root, ["check", "--format=short", ...args]);

test("a clean folder has status 0 and a summary", () => {
  const root = temporaryFolder({ "a.qala": CLEAN, "lib/b.qala": "" });
  expect(qala(root, ["check"])).toEqual({ status: 0, stdout: "Checked 2 files: no problems.\n", stderr: "" });
  expect(short(root)).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("an error has status 1 and an excerpt", () => {
  const { status, stdout } = qala(temporaryFolder({ "a.qala": WRONG }), ["check"]);
  expect(status).toBe(1);
  expect(stdout).toContain("error[type_mismatch]: expected i64, found str\n  ┌─ a.qala:1:21\n");
  expect(stdout).toContain(`1 │ ${WRONG}`);
  expect(stdout).toContain(`  │ ${" ".repeat(20)}^^^\n`);
  expect(stdout).toMatch(/\n\nChecked 1 file: 1 error\.\n$/);
});

test("files are named as the user reached them, and checked once", () => {
  const root = temporaryFolder({ "b.qala": WRONG, "lib/a.qala": WRONG, "node_modules/c.qala": WRONG, script: WRONG });
  symlinkSync("b.qala", join(root, "link.qala"));
  expect(short(root).stdout).toBe(mismatchIn("b.qala") + mismatchIn("lib/a.qala"));
  expect(short(root, "lib", "script", ".", "link.qala").stdout).toBe(
    ["lib/a.qala", "script", "b.qala"].map(mismatchIn).join(""),
  );
  expect(short(join(root, "lib"), "../b.qala").stdout).toBe(mismatchIn("../b.qala"));
});

test("a path after -- may look like an option", () => {
  expect(short(temporaryFolder({ "-h.qala": WRONG }), "--", "-h.qala").stdout).toBe(mismatchIn("-h.qala"));
});

test("a warning fails the check only with --deny-warnings", () => {
  const root = temporaryFolder({ "a.qala": UNUSED });
  const stdout = expect.stringMatching(/^a\.qala:1:18: warning\[unused_var\]: .*\n$/);
  expect(short(root)).toEqual({ status: 0, stdout, stderr: "" });
  expect(short(root, "--deny-warnings")).toEqual({ status: 1, stdout, stderr: "" });
});

test("a hint is neither printed nor counted", () => {
  const root = temporaryFolder({ "a.qala": "fn never_called() {}\nfn main() {}\n" });
  expect(short(root, "--deny-warnings")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("imports are followed, and only the files asked for are reported", () => {
  const root = temporaryFolder({
    "main.qala": 'import { f } from "./lib/a.qala"\npub fn g() -> str { f() }\n',
    "lib/a.qala": WRONG,
  });
  expect(short(root, "main.qala").stdout).toBe("main.qala:2:21: error[type_mismatch]: expected str, found i64\n");
});

test("a mark, UTF-16 and any line end give the same place, in code points", () => {
  const source = '// é\n/// 😀\npub fn f(a: str = "😀") -> i64 { "a" }';
  const root = temporaryFolder({
    "a.qala": `\ufeff${source.replaceAll("\n", "\r\n")}`,
    "b.qala": Buffer.from(`\ufeff${source.replaceAll("\n", "\r")}`, "utf16le"),
  });
  expect(short(root).stdout.match(/^\S+/gm)).toEqual(["a.qala:3:33:", "b.qala:3:33:"]);
});

test("a missing path has status 2 and one line, and nothing is checked", () => {
  expect(qala(temporaryFolder({ "a.qala": WRONG }), ["check", "a.qala", "b.qala"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "qala-ls: cannot read b.qala: no such file\n",
  });
});

test("a file that is not text has status 2 and one line, and the others are still checked", () => {
  const root = temporaryFolder({ "a.qala": Buffer.alloc(8), "b.qala": WRONG });
  const stderr = "qala-ls: cannot read a.qala: the file is binary, not text\n";
  expect(short(root)).toEqual({ status: 2, stdout: mismatchIn("b.qala"), stderr });
  expect(qala(root, ["check", "a.qala"])).toEqual({ status: 2, stdout: "", stderr });
});

test("github and json reach standard output", () => {
  const root = temporaryFolder({ "a.qala": WRONG });
  expect(qala(root, ["check", "--format", "github"]).stdout).toMatch(
    /^::error file=a\.qala,line=1,endLine=1,col=21,endColumn=23,title=type_mismatch::expected i64, found str.*\n$/,
  );
  expect(JSON.parse(qala(root, ["check", "--format=json"]).stdout)).toMatchObject({
    diagnostics: [{ code: "type_mismatch", file: "a.qala", start: { line: 1, column: 21 } }],
    summary: { files: 1, errors: 1, warnings: 0 },
  });
});

test("colour can be forced on a pipe, and NO_COLOR wins", () => {
  const root = temporaryFolder({ "a.qala": WRONG });
  expect(qala(root, ["check"], { FORCE_COLOR: "1" }).stdout).toContain("\x1b[1;31merror[type_mismatch]\x1b[0m");
  expect(qala(root, ["check"], { FORCE_COLOR: "1", NO_COLOR: "1" }).stdout).not.toContain("\x1b");
});

test("a closed pipe ends the output quietly and keeps the status", async () => {
  const [node, launcher] = qalaCommand();
  const child = spawn(node, [launcher, "check"], { cwd: temporaryFolder({ "a.qala": WRONG, "b.qala": WRONG }) });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect({ stderr, status }).toEqual({ stderr: "", status: 1 });
});

test.runIf(process.platform === "linux")("a name in a legacy code page is given as the cause", () => {
  const root = temporaryFolder({ "\uFFFD.qala": CLEAN });
  writeFileSync(Buffer.concat([Buffer.from(root), Buffer.from("/café.qala", "latin1")]), CLEAN);
  expect(qala(root, ["check"])).toEqual({
    status: 2,
    stdout: "Checked 1 file: no problems.\n",
    stderr: "qala-ls: cannot read caf\uFFFD.qala: its name is not UTF-8; rename it\n",
  });
});

test.skipIf(process.platform === "win32").each(["check", "fmt", "run"])("%s in a deleted folder says so", (name) => {
  const args = ["-c", 'rmdir "$PWD" && exec "$@"', "sh", ...qalaCommand(), name, "a.qala"];
  if (name !== "run") args.pop();
  expect(spawnSync("sh", args, { cwd: temporaryFolder({}), encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: "qala-ls: cannot read the current folder: no such file\n",
  });
});

test("the files in which macOS keeps attributes are not taken for programs", () => {
  const root = temporaryFolder({ "a.qala": CLEAN, "._a.qala": "\x00\x05\x16\x07" });
  expect(qala(root, ["check"])).toEqual({ status: 0, stdout: "Checked 1 file: no problems.\n", stderr: "" });
});
