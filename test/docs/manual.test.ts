// Every `qala` block in the manual is a program, and its trailing comments are claims:
//
//   // error[CODE]: WORDS    that diagnostic starts on this line, and its message has WORDS (`…` skips some)
//   // warning[CODE]: WORDS  the same for a warning, and `hint[CODE]` for a hint
//   // NAME: TYPE            the hover of the last NAME on this line
//   // file: name.qala       on a line of its own, starts another file
//
// Any other error fails the block.
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { LineMap } from "../../server/src/text/line-map.ts";
import { blocksIn, filesIn, filesOf, read, ROOT } from "../support/manual.ts";
import { projectOf } from "../support/project.ts";

function failuresInFile(workspace, path, text) {
  const map = new LineMap(text);
  const lineOf = ({ span }) => map.positionAt(span.start).line;
  const unclaimed = new Set(workspace.diagnostics(path));
  const failures = [];
  text.split("\n").forEach((source, line) => {
    const diagnostic = /\/\/ (error|warning|hint)\[(\w+)\]: (.*)$/.exec(source);
    const typed = /^(\s*[^\s/].*?)\s\/\/ ((\w+): .*)$/.exec(source);
    if (diagnostic) {
      const [, severity, code, words] = diagnostic;
      const here = [...unclaimed].filter((one) => lineOf(one) === line);
      const says = ({ message }) => words.split("…").every((part) => message.includes(part.trim()));
      const found = here.find((one) => one.severity === severity && one.code === code && says(one));
      if (!unclaimed.delete(found)) failures.push(`${source}: found ${here.map((one) => one.message).join("; ")}`);
    } else if (typed) {
      const [, code, claim, name] = typed;
      const column = [...code.matchAll(new RegExp(`\\b${name}\\b`, "g"))].at(-1)?.index;
      const found = column === undefined ? undefined : hover(workspace, path, map.lineSpan(line).start + column)?.code;
      if (found !== claim) failures.push(`${source}: found ${found}`);
    }
  });
  const errors = [...unclaimed].filter(({ severity }) => severity === "error");
  return [...failures, ...errors.map((one) => `${path}:${lineOf(one) + 1}: error[${one.code}]: ${one.message}`)];
}

function failuresInBlock(block) {
  const files = filesOf(block);
  const { workspace } = projectOf(files);
  return Object.entries(files).flatMap(([path, text]) => failuresInFile(workspace, path, text));
}

describe("the examples in the manual", () => {
  for (const page of ["README.md", ...filesIn("docs/", ".md")].filter((path) => existsSync(new URL(path, ROOT)))) {
    for (const { line, code } of blocksIn(read(page))) {
      test(`${page}:${line}`, () => expect(failuresInBlock(code)).toEqual([]));
    }
  }

  test.each([
    ["an error that is not claimed", "let n: i64 = true"],
    ["a claimed error that is not there", "let n = 1 // error[type_mismatch]: expected"],
    ["other words", "let _n: i64 = true // error[type_mismatch]: found str\n"],
    ["another type", "let n = 1 // n: str"],
    ["an error in a second file", "// file: a.qala\nlet a = 1\n// file: b.qala\nlet b = a"],
  ])("a block fails for %s", (_, block) => expect(failuresInBlock(block)).not.toEqual([]));
});

describe("docs/diagnostics.md", () => {
  const source = filesIn("server/src/", ".ts").map(read).join("\n");
  const codes = new Set([...source.matchAll(/(?:\bcode: |\bwarning\(\s*)"([a-z_]+)"/g)].map(([, code]) => code));
  const documented = new Set([...read("docs/diagnostics.md").matchAll(/^### `(\w+)`$/gm)].map(([, code]) => code));

  test("has a section for every code in the source, and for no other", () => {
    expect(codes).toContain("type_mismatch");
    expect([...documented].sort()).toEqual([...codes].sort());
  });
});
