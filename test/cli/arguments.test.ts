import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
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
  [[], "expected `check` or `--stdio`"],
  [["chekc"], "unknown command `chekc`"],
  [["check", "--fast"], "unknown option `--fast`"],
  [["check", "--toString"], "unknown option `--toString`"],
  [["--node-ipc"], "unknown option `--node-ipc`"],
  [["check", "--format"], "`--format` needs a value"],
  [["check", "--format=xml"], "unknown format `xml`, expected one of pretty, short, github, json"],
  [["check", "--deny-warnings=no"], "`--deny-warnings` takes no value"],
  [["check", "--stdio"], "`--stdio` does not go with `check`"],
  [["--stdio", "--format=json"], "`--format` does not go with `--stdio`"],
  [["a\nb"], "unknown command `a\\u{A}b`"],
])("%j is a wrong call", (args, words) => {
  expect(qala(".", args)).toEqual({ status: 2, stdout: "", stderr: `qala-ls: ${words}; see \`qala-ls --help\`\n` });
});
