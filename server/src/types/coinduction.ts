import { MAX_DEPTH } from "./members.ts";
import { scopedCache } from "./scoped-cache.ts";
import { HAS_VARIABLE, type Type } from "./type.ts";

class TooDeep extends Error {}

interface Progress {
  /** Pairs taken to hold, in the order in which that was assumed or concluded. */
  readonly assumed: (readonly [Map<Type, boolean>, Type])[];
  depth: number;
}

/**
 * A relation on recursive types: a pair that is met again while it is being decided is taken to hold. A conclusion that
 * rested on a pair which then fails is forgotten, so what stays in the cache is true whatever was asked first.
 */
export class Coinduction {
  private readonly answers = scopedCache<Type, Map<Type, boolean>>();
  private readonly progress = scopedCache<Coinduction, Progress>();

  /** Runs a whole comparison. Nothing, if it went deeper than the limit. */
  decide(comparison: () => boolean): boolean | undefined {
    if (this.progress().has(this)) return comparison();
    const progress: Progress = { assumed: [], depth: 0 };
    this.progress().set(this, progress);
    try {
      return comparison();
    } catch (error) {
      forgetFrom(progress, 0);
      if (error instanceof TooDeep) return undefined;
      throw error;
    } finally {
      this.progress().delete(this);
    }
  }

  /** One step into the structure of a pair, inside `decide`. */
  step(a: Type, b: Type, holds: () => boolean): boolean {
    const row = this.answers().get(a) ?? new Map<Type, boolean>();
    const known = row.get(b);
    const progress = this.progress().get(this);
    if (known !== undefined || !progress) return known ?? false;
    if (progress.depth >= MAX_DEPTH) throw new TooDeep();

    this.answers().set(a, row.set(b, true));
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
