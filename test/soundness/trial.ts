// A run of the test over a range of seeds. Each seed stands for one program, so any range can be run alone.
import { Court, type Failure, type Verdict } from "./court.ts";
import { generate } from "./generate.ts";
import { mutate } from "./mutate.ts";
import { Random } from "./random.ts";
import { shrink } from "./shrink.ts";

/** Of this many seeds in a row the first two are generated, and each other is a mutant of the one before. */
const FAMILY = 4;

/** `previous` is the program of the seed before, if that is at hand. */
function programOf(seed: number, court: Court, previous?: string): { program: string; isMutant: boolean } {
  const parent = seed % FAMILY < 2 ? undefined : (previous ?? programOf(seed - 1, court).program);
  const mutant = parent && mutate(court, parent, new Random(seed));
  return { program: mutant ?? generate(seed, court), isMutant: mutant !== undefined };
}

export type Counts = Record<Verdict["ending"] | "programs" | "mutants" | "values" | "narrowed", number>;

export interface Finding extends Failure {
  readonly seed: number;
  readonly program: string;
}

export interface Results {
  readonly counts: Counts;
  readonly findings: Finding[];
}

/** Stops early at a finding that `isEnough`. */
export function trySeeds(first: number, count: number, isEnough?: (finding: Finding) => boolean): Results {
  const court = new Court();
  const endings = { refused: 0, finished: 0, faulted: 0, runaway: 0, excepted: 0, failed: 0 };
  const counts: Counts = { programs: 0, mutants: 0, values: 0, narrowed: 0, ...endings };
  const findings: Finding[] = [];
  let previous: string | undefined;
  for (let seed = first; seed < first + count; seed++) {
    const { program, isMutant } = programOf(seed, court, previous);
    previous = program;
    const { ending, failure, watcher } = court.judge(program);
    counts[ending]++;
    counts.programs++;
    counts.mutants += Number(isMutant);
    counts.values += watcher?.values ?? 0;
    counts.narrowed += Number(watcher?.readNarrowed ?? false);
    if (!failure && ending !== "refused") continue;
    const { kind, message } = failure ?? { kind: "crash", message: "it checked a moment ago, and now does not" };
    findings.push({ kind, message, seed, program });
    if (isEnough?.(findings[findings.length - 1])) break;
  }
  return { counts, findings };
}

export const fails = (program: string): boolean => new Court().judge(program).ending === "failed";

export function shrunk(finding: Finding): Finding {
  const court = new Court();
  if (court.judge(finding.program).failure?.kind !== finding.kind)
    return { ...finding, message: `${finding.message} (but only after other programs, in one workspace)` };
  const program = shrink(finding.program, (text) => court.judge(text).failure?.kind === finding.kind);
  return { ...finding, program, message: court.judge(program).failure?.message ?? finding.message };
}

export function report({ seed, kind, message, program }: Finding): string {
  return `seed ${seed}, ${kind}: ${message}\n\n${program}`;
}
