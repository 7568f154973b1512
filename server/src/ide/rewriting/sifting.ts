// Finds the candidates that would add an error, by checking the program with many of them rewritten at once.
import type { Span } from "../../text/span.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Steps } from "../editing/trials.ts";
import { Draft, groupBy, type Candidate } from "./draft.ts";
import type { Template } from "./template.ts";

/** Those that were set aside together get this many more chances. */
const MAX_PASSES = 12;

/** An error, at its place in the text before any rewrite. */
export interface Failure {
  readonly key: string;
  readonly code: string;
  readonly path: string;
  readonly span: Span;
  readonly message: string;
}

export class Sifter {
  private readonly known: ReadonlySet<string>;

  /** Errors count in the `watched` files. */
  constructor(
    private readonly workspace: Workspace,
    private readonly replacement: Template,
    private readonly watched: readonly string[],
  ) {
    this.known = new Set(this.errorsWith(new Map()).map(({ key }) => key));
  }

  draftsOf(candidates: readonly Candidate[]): Map<string, Draft> {
    const files = [...groupBy(candidates, ({ path }) => path)];
    return new Map(
      files.map(([path, own]) => [path, new Draft(this.workspace.text(path) ?? "", this.replacement, own)]),
    );
  }

  /** Without the candidates that it gives, the others add no error. */
  *rejected(candidates: readonly Candidate[]): Steps<Map<Candidate, Failure>> {
    const guilty = new Map<Candidate, Failure>();
    let doubted = new Map<Candidate, Failure>();
    let suspects = candidates;
    for (let pass = 0; pass < MAX_PASSES && suspects.length > 0; pass++) {
      const active = candidates.filter((one) => !guilty.has(one));
      doubted = yield* this.setAside(active, suspects, guilty);
      suspects = [...doubted.keys()];
    }
    return new Map([...guilty, ...doubted]);
  }

  /**
   * Takes away the suspects that are nearest to each new error, twice as many at each try, until none is left. One that
   * alone makes an error go is guilty. It gives the others that it took.
   */
  private *setAside(
    active: readonly Candidate[],
    suspects: readonly Candidate[],
    guilty: Map<Candidate, Failure>,
  ): Steps<Map<Candidate, Failure>> {
    const doubted = new Map<Candidate, Failure>();
    const isLeft = (one: Candidate): boolean => !doubted.has(one) && !guilty.has(one);
    const tries = new Map<string, number>();
    for (let alone = new Map<Candidate, Failure>(); ;) {
      yield;
      const added = this.errorsWith(this.draftsOf(active.filter(isLeft))).filter(({ key }) => !this.known.has(key));
      const keys = new Set(added.map(({ key }) => key));
      // Code that cannot be read may be the cause of the other errors.
      const unreadable = added.filter(({ code }) => code === "syntax" || code === "limit");
      const failures = unreadable.length > 0 ? unreadable : added;
      for (const [one, failure] of alone) if (!keys.has(failure.key) && doubted.delete(one)) guilty.set(one, failure);
      const left = (suspects.some(isLeft) ? suspects : active).filter(isLeft);
      if (failures.length === 0 || left.length === 0) return doubted;
      alone = new Map();
      const byPlace = new Map(left.map((one) => [`${one.path} ${one.span.start} ${one.span.end}`, one]));
      for (const failure of new Map(failures.map((one) => [one.key, one])).values()) {
        const tried = tries.get(failure.key) ?? 0;
        tries.set(failure.key, tried + 1);
        const count = Math.min(2 ** tried, Math.ceil(left.length / 2));
        const own = count === 1 && byPlace.get(`${failure.path} ${failure.span.start} ${failure.span.end}`);
        for (const one of own ? [own] : nearest(left, failure, count)) {
          if (count === 1 && !alone.has(one)) alone.set(one, failure);
          doubted.set(one, failure);
        }
      }
    }
  }

  private errorsWith(drafts: ReadonlyMap<string, Draft>): Failure[] {
    const { workspace } = this;
    const errorsIn = (path: string): Failure[] =>
      workspace.diagnostics(path).flatMap(({ severity, code, message, span: found }) => {
        if (severity !== "error") return [];
        const span = drafts.get(path)?.trace(found) ?? {
          start: found.start,
          end: Math.max(found.end, found.start + 1),
        };
        return [{ key: `${path} ${code} ${span.start} ${span.end}`, code, path, span, message }];
      });
    const edits = new Map([...drafts].map(([path, draft]) => [path, draft.edits]));
    return workspace.trying(edits, () => this.watched.flatMap(errorsIn));
  }
}

/** Those around the error come first, the innermost of them before the others. */
function nearest(candidates: readonly Candidate[], { path, span }: Failure, count: number): Candidate[] {
  const distanceOf = (one: Candidate): number => {
    const { start, end } = one.span;
    if (one.path !== path) return Infinity;
    if (start <= span.start && span.end <= end) return -1 / (end - start);
    return Math.max(0, span.start - end, start - span.end);
  };
  if (count === 1) return [candidates.reduce((best, one) => (distanceOf(one) < distanceOf(best) ? one : best))];
  return candidates.toSorted((a, b) => distanceOf(a) - distanceOf(b) || 0).slice(0, count);
}
