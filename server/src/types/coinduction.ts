import { scopedValue } from "./scoped-cache.ts";
import { HAS_VARIABLE, MAX_DEPTH, type Type } from "./type.ts";

class TooDeep extends Error {}

interface Progress {
  readonly answers: Map<Type, Map<Type, boolean>>;
  /** Pairs taken to hold, in the order in which that was assumed or concluded. */
  assumed: (readonly [Map<Type, boolean>, Type])[];
  /** -1 between comparisons. */
  depth: number;
}

/**
 * A relation on recursive types: a pair that is met again while it is being decided is taken to hold. A conclusion that
 * rested on a pair which then fails is forgotten, so what stays in the cache is true whatever was asked first.
 */
export class Coinduction {
  private readonly progress = scopedValue<Progress>(() => ({ answers: new Map(), assumed: [], depth: -1 }));

  /** Runs a whole comparison. Nothing, if it went deeper than the limit. */
  decide(comparison: () => boolean): boolean | undefined {
    const progress = this.progress();
    if (progress.depth >= 0) return comparison();
    progress.depth = 0;
    try {
      return comparison();
    } catch (error) {
      forgetFrom(progress, 0);
      if (error instanceof TooDeep) return undefined;
      throw error;
    } finally {
      progress.depth = -1;
      if (progress.assumed.length > 0) progress.assumed = [];
    }
  }

  /** One step into the structure of a pair, inside `decide`. */
  step(a: Type, b: Type, holds: () => boolean): boolean {
    const progress = this.progress();
    const row = progress.answers.get(a) ?? new Map<Type, boolean>();
    const known = row.get(b);
    if (known !== undefined) return known;
    if (progress.depth >= MAX_DEPTH) throw new TooDeep();

    progress.answers.set(a, row.set(b, true));
    const mark = progress.assumed.push([row, b]) - 1;
    progress.depth++;
    const answer = holds();
    progress.depth--;
    const mayChange = ((a.flags | b.flags) & HAS_VARIABLE) !== 0;
    if (!answer || mayChange) forgetFrom(progress, mark);
    if (!answer && !mayChange) row.set(b, false);
    return answer;
  }
}

function forgetFrom({ assumed }: Progress, mark: number): void {
  for (const [row, key] of assumed.splice(mark)) row.delete(key);
}
