// What a program or its file name holds is shown, and never obeyed by a terminal or by GitHub.
import { expect, test } from "vitest";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { qala } from "./run.ts";

const OBEYED = /(?!\n)[\p{Cc}\p{Cf}\p{Zl}]/u;
const NAME = "a\x1b[2J\n::error::b.qala";
const TEXT = "\x1b[2J\x9b\u202e\u2028%0A\\n::warning::";
const WRONG = `let _s:  "a" = "${TEXT}"\nimport * as _m from "./${TEXT}.qala"\n`;

test.each([
  [["check"], WRONG],
  [["check", "--format=short"], WRONG],
  [["check", "--format=github"], WRONG],
  [["fmt", "--check"], WRONG],
  [["search", "$s"], WRONG],
  [["run"], WRONG],
  [["run"], `fail("${TEXT.replace("\\n", "")}")`],
])("%j prints escapes", (args, text) => {
  const { stdout, stderr } = qala(temporaryFolder({ [NAME]: text }), [...args, NAME]);
  expect(stdout + stderr).toContain("\\u{1B}[2J");
  expect(stdout + stderr).not.toMatch(OBEYED);
  expect(stdout + stderr).not.toMatch(/^::(error|warning)::/m);
});

test("github gets one command for each problem, and a written escape stays written", () => {
  const lines = qala(temporaryFolder({ [NAME]: WRONG }), ["check", "--format=github"])
    .stdout.trimEnd()
    .split("\n");
  expect(lines.map((line) => /^::error file=[^:]+,title=(\w+)::/.exec(line)?.[1])).toEqual(["type_mismatch", "import"]);
  expect(lines[0]).toContain("%250A");
});
