import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Court } from "./court.ts";
import { repair } from "./repair.ts";
import { patched, RULES } from "./rules.mjs";
import { shrink } from "./shrink.ts";

test("shrinking keeps only what the failure needs", () => {
  const court = new Court();
  const program = `fn unused() {}
fn first(_label: str, xs: [i64]) -> i64 is pure { xs[0] }
let words = ["a", "b"]
if len(words) == 2 {
    println("{first(words[1], [])}")
}
`;
  expect(shrink(program, (text) => court.judge(text).ending === "faulted").replace(/\s+/g, " ")).toBe(
    "fn first(xs: [i64]) { xs[0] } first([]) ",
  );
});

test("repair takes out what is refused, and then what depended on it", () => {
  const draft = 'fn f() is pure { println("a") }\nlet n: i64 = "one"\nlet _ = n\nf()\n';
  expect(repair(new Court(), draft)).toBe('fn f()  { println("a") }\nf()\n');
});

test.each(RULES)("the patch that turns off a rule still applies: $rule", (patch) => {
  const source = readFileSync(new URL(`../../server/src/${patch.file}`, import.meta.url), "utf8");
  expect(patched(source, patch)).not.toBe(source);
  expect(() => patched("", patch)).toThrow("no longer applies");
});

function soundness(...args: string[]) {
  const script = fileURLToPath(new URL("../../scripts/soundness.mjs", import.meta.url));
  return spawnSync(process.execPath, [script, ...args], { encoding: "utf8" });
}

test("the command prints its counts", () => {
  const { status, stdout } = soundness("4", "--seed=4");
  expect(stdout).toMatch(/^Programs that check +4 +100.0%\n +mutants +2 +50.0%\n[^]* failed +0 /);
  expect(status).toBe(0);
});

test("and refuses a count that is no number", () => {
  const { status, stderr } = soundness("many");
  expect([status, stderr.split("\n")[0]]).toEqual([
    2,
    "the count must be a whole number from 1 to 999999999, and is `many`",
  ]);
});
