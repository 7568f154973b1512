import { Court } from "./court.ts";
import { draftProgram } from "./generator/program.ts";
import { tidy } from "./nodes.ts";
import { Random } from "./random.ts";
import { repair } from "./repair.ts";

const MAX_DRAFTS = 50;

let sharedCourt: Court | undefined;

/**
 * The text of a one-file program that checks, ends, reads nothing from the world, and prints. A few end in a fault of
 * their own, such as a failed `assert`. The same seed gives the same program.
 */
export function generate(seed: number, court = (sharedCourt ??= new Court())): string {
  for (let draft = 0; draft < MAX_DRAFTS; draft++) {
    const program = repair(court, tidy(draftProgram(new Random(seed, draft << 20))));
    if (program?.includes("\nprintln(")) return program;
  }
  throw new Error(`the checker refused ${MAX_DRAFTS} drafts in a row from seed ${seed}`);
}
