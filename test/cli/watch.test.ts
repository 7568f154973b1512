import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { temporaryFolder, writeFile } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

const WRONG = 'pub fn f() -> i64 { "a" }\n';

function watching(cwd, ...args) {
  const [node, launcher] = qalaCommand();
  const child = spawn(node, [launcher, "check", "--watch", "--format=json", ...args], { cwd });
  onTestFinished(() => void child.kill());
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  const last = () =>
    JSON.parse(output.stdout.split("\n").at(-2)).diagnostics.map(({ file, code }) => `${file} ${code}`);
  const until = (check) => vi.waitFor(check, { timeout: 30_000 });
  return { child, output, until, reports: (...expected) => until(() => expect(last()).toEqual(expected)) };
}

/** Runs a check as if both outputs were a terminal, and each look at the clock took `tickMs`. */
function onTerminal(files, tickMs, env = {}) {
  const preload = `process.stdout.isTTY = process.stderr.isTTY = true; process.stderr.columns = 30;
    process.stderr.write = (text) => process.stdout.write(text);
    let now = 0; Date.now = () => (now += ${tickMs});`;
  const root = temporaryFolder({ ...files, "terminal.cjs": preload });
  const settings = { NODE_OPTIONS: "--require ./terminal.cjs", TERM: "xterm", ...env };
  return qala(root, ["check", "--format=short"], settings).stdout;
}

test("--watch reports again as files, imports from outside and settings change", async () => {
  const home = temporaryFolder({
    "p/main.qala": 'import { f } from "../lib.qala"\npub fn g() -> i64 { f() }\n',
    "lib.qala": WRONG,
  });
  const { reports, output, until } = watching(join(home, "p"));
  await reports();
  writeFile(join(home, "p/new/a.qala"), WRONG);
  await reports("new/a.qala type_mismatch");
  rmSync(join(home, "lib.qala"));
  await reports("main.qala import", "new/a.qala type_mismatch");
  writeFile(join(home, "p/qala.json"), '{ "exclude": ["new"] }');
  await reports("main.qala import");
  await until(() => expect(output.stderr).toMatch(/^(Watching for changes since \d\d:\d\d:\d\d\. .*\n){4}$/));
});

test("--watch waits for a file that goes missing, but refuses one that was never there", async () => {
  const root = temporaryFolder({ "a.qala": WRONG });
  const { reports, output, until } = watching(root, "a.qala");
  await reports("a.qala type_mismatch");
  rmSync(join(root, "a.qala"));
  await until(() => expect(output.stderr).toContain("qala-ls: cannot read a.qala: no such file\n"));
  writeFile(join(root, "a.qala"), "");
  await reports();
  expect(qala(root, ["check", "--watch", "b.qala"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "qala-ls: cannot read b.qala: no such file\n",
  });
});

test("--watch ends when nobody reads it any more", async () => {
  const root = temporaryFolder({ "a.qala": "" });
  const { child, reports } = watching(root);
  await reports();
  child.stdout.destroy();
  writeFile(join(root, "a.qala"), WRONG);
  expect(await once(child, "exit")).toEqual([1, null]);
});

test("a long check shows on a terminal how far it is, in one line that is erased before anything else", () => {
  const lines = onTerminal({ "a.qala": WRONG, "b-has-a-very-long-name.qala": "fn main() {}" }, 1000).split("\r\x1b[K");
  expect(lines).toEqual([
    "",
    "Looking for files, 0 so far",
    "Checking 1 of 2: a.qala",
    "a.qala:1:21: error[type_mismatch]: expected i64, found str\n",
    "Checking 2 of 2: b-has-a-very",
    "",
  ]);
});

test("a short check shows no progress, nor does a dumb terminal", () => {
  const files = { "a.qala": "fn main() {}" };
  expect([onTerminal(files, 0), onTerminal(files, 1000, { TERM: "dumb" })]).toEqual(["", ""]);
});
