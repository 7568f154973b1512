import { expect, test } from "vitest";
import { qala } from "../cli/run.ts";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { DOUBLING_TUPLES, hugeFile, PAST_A_LIMIT } from "./programs.ts";

const on = (text, ...args) => qala(temporaryFolder({ "a.qala": text }), [...args, "a.qala"]);
const problemsIn = (text) => JSON.parse(on(text, "check", "--format=json").stdout).diagnostics;
const limit = (words) => ({ code: "limit", message: expect.stringContaining(words) });

test.each(Object.entries(PAST_A_LIMIT))("%s: one error, and the rest is still checked", (_, [text, words]) => {
  expect(problemsIn(`${text}pub fn later() -> str { 0 }\n`)).toMatchObject([
    limit(words),
    { code: "type_mismatch", message: "expected str, found i64" },
  ]);
});

test("a file of 17 MiB is one error, and is neither run nor formatted", () => {
  const text = hugeFile();
  expect(problemsIn(text)).toMatchObject([limit("16 MiB")]);
  for (const command of ["run", "fmt"])
    expect(on(text, command)).toMatchObject({ status: 1, stderr: expect.stringContaining("limit of 16 MiB") });
});

test.each(Object.entries(DOUBLING_TUPLES))("a tuple that doubles by way %s is checked, and shown short", (_, text) => {
  expect(problemsIn(text)).toMatchObject([
    { code: "type_mismatch", message: expect.stringMatching(/^expected str, found \(.{1,500}$/) },
  ]);
});

test("of a huge line the terminal shows only the part around the mistake", () => {
  const ones = "1, ".repeat(50_000);
  const { stdout } = on(`pub fn f() -> [i64] { [${ones}"two", ${ones}] }`, "check");
  const [, place, source, marks] = stdout.split("\n");
  expect(place).toContain("a.qala:1:150024");
  expect(source).toMatch(/^1 │ ….{40}"two".{115}…$/);
  expect(source.indexOf('"two"')).toBe(marks.indexOf("^^^^^"));
});

test.each([
  ["name", `println(${"n".repeat(1e6)})`],
  ["string", `let _s: "a" = "${"s".repeat(1e6)}"`],
  ["number", `let _n = ${"9".repeat(1e6)}`],
  ["path", `import * as _far from "./${"p".repeat(1e6)}.qala"`],
])("a huge %s does not flood the terminal", (_, text) => {
  const { status, stdout } = on(text, "check");
  expect(status).toBe(1);
  expect(stdout.length).toBeLessThan(3000);
});
