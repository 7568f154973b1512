import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

function run(program, { files = {}, args = [], env = {}, input = "" } = {}) {
  return qala(temporaryFolder({ "main.qala": program, ...files }), ["run", "main.qala", ...args], env, input);
}

/** A run whose pipes the test holds. */
function start(program) {
  const [node, launcher] = qalaCommand();
  const child = spawn(node, [launcher, "run", "main.qala"], { cwd: temporaryFolder({ "main.qala": program }) });
  onTestFinished(() => void child.kill());
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  return {
    child,
    output: async () => `${await once(child.stdout, "data")}`,
    ended: once(child, "close").then(([status]) => ({ status, stderr })),
  };
}

const printing = (stdout) => ({ status: 0, stdout, stderr: "" });
const failing = (stderr, stdout = "") => ({ status: 1, stdout, stderr });

describe("before the run", () => {
  test("warnings are not shown, whatever qala.json makes of them", () => {
    const files = { "qala.json": '{ "warnings": { "unused_var": "error" } }' };
    expect(run('#!/usr/bin/env qala-ls\nlet unused = 1\nprint("é😀")', { files })).toEqual(printing("é😀"));
  });

  test("an error in any imported file refuses it, on standard error", () => {
    const files = { "a.qala": 'import * as b from "./lib/b.qala"', "lib/b.qala": "fn _f() { typo }" };
    const { status, stdout, stderr } = run('import * as a from "./a.qala"\nprintln("ran")', { files });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^error\[undefined_name\].*\n.*lib\/b\.qala:1:11\n/);
    expect(stderr).toMatch(/\nqala-ls: main\.qala was not run, because of this error\n$/);
  });

  test.each([
    ["fn other() {}", "it has no statements and no `fn main`"],
    ["fn main(name: str) {}", "its `main` takes parameters; a program reads its arguments with `args()`"],
  ])("%s is nothing to run", (program, why) => {
    expect(run(program)).toEqual(failing(`qala-ls: cannot run main.qala: ${why}\n`));
  });

  test("an empty file does nothing", () => expect(run("// Nothing yet.\n")).toEqual(printing("")));

  test.each([
    [["run"], "`run` needs FILE; see `qala-ls --help`"],
    [["run", "missing.qala"], "cannot read missing.qala: no such file"],
    [["run", "."], "cannot read .: it is a folder"],
  ])("%j is a wrong call", (args, problem) => {
    expect(qala(temporaryFolder(), args)).toEqual({ status: 2, stdout: "", stderr: `qala-ls: ${problem}\n` });
  });
});

describe("the world", () => {
  test("whatever follows the file is an argument", () => {
    const args = ["--help", "-V", "--", "--format", "", "a b", "é", "--inspect", "--stdio"];
    expect(run('print(join(args(), "|"))', { args })).toEqual(printing(args.join("|")));
  });

  test("the environment has only what was set", () => {
    const program = 'print("{map(["QALA_SET", "QALA_UNSET", "__proto__", "toString", ""], fn(n) => env(n) or "-")}")';
    expect(run(program, { env: { QALA_SET: "é=1" } })).toEqual(printing("[é=1, -, -, -, -]"));
  });

  test("exit gives its status, after all the output", () => {
    expect(run('for _n in 0..1000 { print("ab") }\neprintln("bye")\nprint("!")\nexit(42)')).toEqual({
      status: 42,
      stdout: `${"ab".repeat(1000)}!`,
      stderr: "bye\n",
    });
  });

  const ECHO = 'while true { print("<{read_line() or break}>") }\nprint("{read_line()}")';
  const long = "é😀".repeat(30_000);

  test.each([
    ["none", "", ""],
    ["each line end", "a\nb\r\nc\r\r\n\nlast", "<a><b><c><><><last>"],
    ["a UTF-8 mark", "\ufeffa\n\ufeffb\n", "<a><\ufeffb>"],
    ["UTF-16", Buffer.from("\ufeffa😀\r\nb", "utf16le"), "<a😀><b>"],
    ["a line longer than a read", `${long}\n`, `<${long}>`],
  ])("standard input: %s", (_, input, lines) => expect(run(ECHO, { input })).toEqual(printing(`${lines}Option::None`)));

  test.each([
    ["a legacy code page", "61e90a"],
    ["UTF-32", "fffe000061000000"],
  ])("standard input in %s is a fault", (_, hex) => {
    expect(run(ECHO, { input: Buffer.from(hex, "hex") }).stderr).toMatch(
      /^main\.qala:1:23: fault: cannot read standard input: it is not UTF-8\n/,
    );
  });

  test("a prompt shows before the read, and a CR ends its line without waiting for an LF", async () => {
    const { child, output, ended } = start('print("name? ")\nprint(read_line()?)\nprint("{read_line()}")');
    expect(await output()).toBe("name? ");
    child.stdin.write("Ada\r");
    expect(await output()).toBe("Ada");
    child.stdin.end("\n");
    expect(await output()).toBe("Option::None");
    expect(await ended).toEqual({ status: 0, stderr: "" });
  });

  test("files are relative to the current folder, and are read as they are", () => {
    const program = `write_file("out.txt", read_file("in.txt")? + read_file("wide.txt")?)?
for path in ["missing", "bin", "latin.txt", "a\\0b"] { println("{read_file(path)}") }
println("{write_file("no/folder.txt", "")}")`;
    const root = temporaryFolder({
      "bin/main.qala": program,
      "in.txt": "\ufeffa\r\n",
      "wide.txt": Buffer.from("\ufeff😀", "utf16le"),
      "latin.txt": Buffer.from([0xe9]),
    });
    expect(qala(root, ["run", "bin/main.qala"]).stdout.split("\n")).toEqual([
      "Result::Err(cannot read missing: no such file)",
      "Result::Err(cannot read bin: it is a folder)",
      expect.stringContaining("Result::Err(cannot read latin.txt: the file is not UTF-8"),
      "Result::Err(cannot read a\0b: not a valid file name)",
      "Result::Err(cannot write no/folder.txt: no such file)",
      "",
    ]);
    expect(readFileSync(join(root, "out.txt"), "utf8")).toBe("a\r\n😀");
  });

  test("a closed pipe ends it quietly", async () => {
    const { child, output, ended } = start('while true { println("y") }');
    await output();
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, stderr: "" });
  });

  test("a fault keeps its status when nobody reads standard error", async () => {
    const { child, ended } = start('read_line()\nfail("unheard")');
    child.stderr.destroy();
    child.stdin.end();
    expect((await ended).status).toBe(1);
  });
});

describe("faults", () => {
  test("the place, the message and the calls, after the earlier output", () => {
    const files = { "lib/at.qala": 'pub fn at(xs: [str], i: i64) -> str { "😀" + xs[i] }' };
    const program = 'import { at } from "./lib/at.qala"\nfn main() {\n    println("before")\n    at(["a"], 3)\n}';
    const report = `lib/at.qala:1:45: fault: index out of range: the index is 3, and the length is 1
  in at, at lib/at.qala:1:45
  in main, at main.qala:4:5
`;
    expect(run(program, { files })).toEqual(failing(report, "before\n"));
  });

  test("a message cannot drive the terminal", () => {
    expect(run('fail("a\\u{1b}[2J\\nb")').stderr).toMatch(/^main\.qala:1:1: fault: a[ -~\u00a0-\uffff]+\[2J\nb\n/);
  });

  test("recursion 10,000 deep, also through map, lambdas, methods, defer and data", () => {
    const program = `enum List { End, Link(List) }
fn List.count(self) -> i64 { match self { End => 0, Link(rest) => 1 + rest.count() } }
fn build(n: i64) -> List { if n == 0 { End } else { Link(build(n - 1)) } }
fn mapped(n: i64) -> i64 { if n == 0 { 0 } else { map([n], fn(m) => 1 + mapped(m - 1))[0] } }
fn sorted(n: i64) -> i64 { if n > 0 { sort_by([n], fn(m) => sorted(m - 1)); } n }
fn late(n: i64) { defer if n > 0 { late(n - 1) } }
late(10000)
let list = build(10000)
print("{list.count()} {mapped(10000)} {sorted(10000)} {list == build(10000)} {len("{list}")}")`;
    expect(run(program)).toEqual(printing("10000 10000 10000 true 120009"));
  });

  test("endless recursion", () => {
    const report = `main.qala:1:23: fault: stack overflow: more than 100,000 nested calls
  in f, at main.qala:1:23 (100000 times)
  in the script, at main.qala:2:1
`;
    expect(run("fn f(n: i64) -> i64 { f(n) + 1 }\nf(0)")).toEqual(failing(report));
  });

  test("a long trace is shown by its two ends", () => {
    const { status, stderr } = run("fn f() -> [i64] { map([1], fn(_) => len(f())) }\nf()");
    const lines = stderr.trimEnd().split("\n");
    expect([status, lines.length]).toEqual([1, 26]);
    expect(lines[0]).toMatch(/^main\.qala:1:\d+: fault: stack overflow/);
    expect(lines[13]).toMatch(/^ {2}… \d+ more$/);
    expect(lines[25]).toBe("  in the script, at main.qala:2:1");
  });

  test("running out of memory", () => {
    const program = 'println("before")\nlet kept: [any] = []\nwhile true { push(kept, 0..100) }';
    expect(run(program, { env: { NODE_OPTIONS: "--max-old-space-size=64" } })).toEqual(
      failing("qala-ls: main.qala: fault: out of memory\n", "before\n"),
    );
  });
});
