// Property tests run a fixed sample, so that CI is quick and repeatable. To search further:
//
//   QALA_RUNS=50 QALA_SEED=7 npx vitest run test/types test/workspace     50 times the runs, from another seed
import fc from "fast-check";
import { expect } from "vitest";

const FACTOR = Number(process.env.QALA_RUNS ?? 1);
const SEED = Number(process.env.QALA_SEED ?? 1);

/** Each test has a sample of its own, so that together they see more. */
const seedOf = (name) => [...name].reduce((seed, letter) => (seed * 31 + letter.codePointAt(0)) | 0, SEED);

/** For `test`: a longer search may take longer. */
export const SEARCH = { timeout: 180_000 * Math.max(FACTOR, 1) };

/** Checks `property` on a sample of `arbitrary`, and gives the share of the runs in which it returned "exercised". */
export function holdsFor(arbitrary, runs, property) {
  const numRuns = Math.ceil(runs * FACTOR);
  let exercised = 0;
  const run = (value) => {
    if (property(value) === "exercised") exercised++;
  };
  fc.assert(fc.property(arbitrary, run), {
    seed: seedOf(expect.getState().currentTestName),
    numRuns,
    includeErrorInReport: true,
  });
  return exercised / numRuns;
}
