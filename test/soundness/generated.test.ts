import { expect, test } from "vitest";
import { runProgram } from "../support/running.ts";
import { Court } from "./court.ts";
import { generate } from "./generate.ts";
import { report, shrunk, trySeeds } from "./trial.ts";

const PROGRAMS = 300;

test("generated programs and their mutants do nothing that the checker ruled out", { timeout: 240_000 }, () => {
  const { counts, findings } = trySeeds(1, PROGRAMS);
  expect(findings.slice(0, 1).map((finding) => report(shrunk(finding)))).toEqual([]);
  // The search is only as good as the programs are busy.
  expect(counts.narrowed / PROGRAMS).toBeGreaterThan(0.5);
  expect(counts.finished / PROGRAMS).toBeGreaterThan(0.9);
  expect(counts.mutants / PROGRAMS).toBeGreaterThan(0.4);
});

test("a seed gives one program, which checks, ends and prints the same each time", () => {
  for (let seed = 1; seed <= 10; seed++) {
    const program = generate(seed);
    expect(generate(seed, new Court())).toBe(program);
    expect(generate(seed + 1)).not.toBe(program);
    const [first, second] = [runProgram(program), runProgram(program)];
    expect([second.output, second.fault]).toEqual([first.output, first.fault]);
    if (first.fault === undefined) expect(first.output).toMatch(/done\n$/);
  }
});
