import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { parseArguments } from "../../server/src/cli/arguments.ts";
import { qala } from "./run.ts";

test("--version prints the package's version", () => {
  for (const flag of ["--version", "-V"]) {
    expect(qala(".", [flag])).toEqual({ status: 0, stdout: `qala-ls ${manifest.version}\n`, stderr: "" });
  }
});

test("--help names every command and option, also after a command", () => {
  const help = qala(".", ["--help"]);
  expect(help).toMatchObject({ status: 0, stderr: "" });
  for (const name of ["check", "--stdio", "--format", "--deny-warnings", "--version"]) {
    expect(help.stdout).toContain(name);
  }
  expect(qala(".", ["check", "-h"])).toEqual(help);
});

test.each([
  [[], "expected a command, such as `check`, or `--stdio`"],
  [["toString"], "unknown command `toString`"],
  [["chekc"], "unknown command `chekc`"],
  [["check", "--fast"], "unknown option `--fast`"],
  [["check", "--toString"], "unknown option `--toString`"],
  [["--node-ipc"], "unknown option `--node-ipc`"],
  [["check", "--format"], "`--format` needs a value"],
  [["check", "--format=xml"], "unknown format `xml`, expected one of pretty, short, github, json"],
  [["check", "--format", "-1"], "unknown format `-1`, expected one of pretty, short, github, json"],
  [["a.qala"], "expected `run`, `check` or another command before `a.qala`"],
  [["check", "--deny-warnings=no"], "`--deny-warnings` takes no value"],
  [["check", "--stdio"], "`--stdio` does not go with `check`"],
  [["--stdio", "--format=json"], "`--format` does not go with `--stdio`"],
  [["a\nb"], "unknown command `a\\u{A}b`"],
])("%j is a wrong call", (args, words) => {
  expect(qala(".", args)).toEqual({ status: 2, stdout: "", stderr: `qala-ls: ${words}; see \`qala-ls --help\`\n` });
});

const TABLE = {
  launch: { needs: ["FILE"], passesArguments: true, options: { limit: { value: "N" } } },
  show: { needs: ["CODE"], maxOperands: 1, options: { limit: {} } },
};

test("what follows the first operand of a command that passes arguments is not read as options", () => {
  const { call } = parseArguments(["--limit=3", "launch", "a.qala", "--help", "--", "--limit=4", "-x"], TABLE);
  expect(call.operands).toEqual(["a.qala", "--help", "--", "--limit=4", "-x"]);
  expect(call.value("limit")).toBe("3");
  expect(parseArguments(["launch", "--limit", "3", "--", "-a", "b"], TABLE).call.operands).toEqual(["-a", "b"]);
  expect(parseArguments(["launch", "--help", "a.qala"], TABLE)).toEqual({ kind: "help" });
});

test("operands are counted, and an option means what its own command says", () => {
  expect(parseArguments(["launch"], TABLE).problem).toMatch(/^`launch` needs FILE;/);
  expect(parseArguments(["show", "a", "b"], TABLE).problem).toMatch(/^unexpected argument `b`;/);
  expect(parseArguments(["show", "--limit", "a"], TABLE).call.operands).toEqual(["a"]);
});
