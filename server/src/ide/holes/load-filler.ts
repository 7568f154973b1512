import type { FixProvider } from "../fixes/fix.ts";

/** Stands for `fillHole`, whose search is large and seldom wanted. */
export const fillHoleOnDemand: FixProvider = {
  codes: ["hole"],
  propose(problem) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only a quick fix at a hole loads it.
    const { fillHole }: typeof import("./fill-hole.ts") = require("./fill-hole.ts");
    return fillHole.propose(problem);
  },
};
