// Choosing among the fixes of one provider, by trying them.
import { displayEffects, PURE } from "../../types/effects.ts";
import { widenClauses, writeClause } from "../editing/effect-clauses.ts";
import { encloses } from "../editing/site.ts";
import type { Outcome, Steps, Traced } from "../editing/trials.ts";
import type { Fix, Problem } from "./fix.ts";

export interface Candidate extends Fix {
  /** Its edits add an effect, which is then written wherever the file's clauses forbid it. */
  readonly addsEffect?: boolean;
}

interface Tried {
  readonly fix: Fix;
  /** The problem is gone, and no other error has taken its place. */
  readonly mends: boolean;
  /** Elsewhere they may be separate mistakes that the problem had hidden. */
  readonly newErrors: number;
}

const checks = ({ mends, newErrors }: Tried): boolean => mends && newErrors === 0;
const byMerit = (a: Tried, b: Tried): number => Number(b.mends) - Number(a.mends) || a.newErrors - b.newErrors;

/** For fixes that are all worth offering. */
export function* bestFirst(problem: Problem, candidates: readonly Candidate[]): Steps<readonly Fix[]> {
  if (candidates.length < 2 && !candidates[0]?.addsEffect) return candidates;
  return (yield* tryAll(problem, candidates)).sort(byMerit).map(({ fix }) => fix);
}

/** For fixes that may not fit. */
export function* thoseThatFit(problem: Problem, candidates: readonly Candidate[]): Steps<Fix[]> {
  const mending = (yield* tryAll(problem, candidates)).filter(({ mends }) => mends).sort(byMerit);
  return mending.filter(({ newErrors }) => newErrors === mending[0]?.newErrors).map(({ fix }) => fix);
}

/** Each group holds ways to do one thing, each a fallback for those before it, and gives at most one fix. */
export function* firstThatFits(problem: Problem, ...groups: readonly (readonly Candidate[])[]): Steps<Fix[]> {
  const winners = [];
  for (const group of groups) winners.push(...(yield* tryAll(problem, group, checks)).sort(byMerit).slice(0, 1));
  return winners.sort(byMerit).flatMap(({ fix, mends }) => (mends ? [fix] : []));
}

function* tryAll(
  problem: Problem,
  candidates: readonly Candidate[],
  isEnough?: (tried: Tried) => boolean,
): Steps<Tried[]> {
  const all = [];
  for (const candidate of candidates) {
    const tried = yield* tryOne(problem, candidate);
    all.push(tried);
    if (isEnough?.(tried)) break;
  }
  return all;
}

function* tryOne(problem: Problem, { addsEffect, ...fix }: Candidate): Steps<Tried> {
  const { trials, site } = problem;
  if (!addsEffect) return judge(problem, fix, yield* trials.of(fix.edits));
  const { widenings, outcome } = yield* widenClauses(trials, site.file.source(), fix.edits);
  const written = widenings[0]?.needed ?? PURE;
  const title = written === PURE ? fix.title : `${fix.title}, and write \`is ${displayEffects(written)}\``;
  return judge(problem, { ...fix, title, edits: [...fix.edits, ...widenings.map(writeClause)] }, outcome);
}

function judge({ diagnostic }: Problem, fix: Fix, { diagnostics, newErrors }: Outcome): Tried {
  const { code, span, severity } = diagnostic;
  const remains = diagnostics.some((one) => one.code === code && encloses(one.span, span) && encloses(span, one.span));
  const own = [span, ...fix.edits];
  // Only an error can have hidden another.
  const isOwnFault = (error: Traced): boolean =>
    severity !== "error" || error.code === "syntax" || own.some((part) => encloses(part, error.span));
  return { fix, mends: !remains && !newErrors.some(isOwnFault), newErrors: newErrors.length };
}
