import { readFileSync } from "node:fs";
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
