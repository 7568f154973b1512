// The calls that are under way, and what each has promised about its effects.
import type { Callable, Value } from "../../../server/src/runtime/values.ts";
import { EFFECT, type Effects } from "../../../server/src/types/effects.ts";

export interface Account {
  readonly name: string;
  /** Missing where nothing is promised, as by a lambda with no `is`. */
  readonly allowed: Effects | undefined;
}

interface Frame extends Account {
  readonly callable: Callable;
  /** Its arguments and those of the functions around it: whoever passed a function has paid for it. */
  readonly prepaid: readonly Value[];
}

export class Ledger {
  private readonly frames: Frame[] = [];

  get depth(): number {
    return this.frames.length;
  }

  /** `run`, with each call of it entered. A lambda is made while the function around it is the innermost call. */
  track(account: Account, run: Callable, isLambda = false): Callable {
    const around = (isLambda && this.frames.at(-1)?.prepaid) || [];
    const callable: Callable = (depth, ...args) => {
      this.frames.push({ ...account, callable, prepaid: [...around, ...args] });
      try {
        return run(depth, ...args);
      } finally {
        this.frames.pop();
      }
    };
    return callable;
  }

  /** The innermost call that may not have this effect now. */
  overdrawnBy(effect: Effects): Account | undefined {
    return this.frames.findLast(
      ({ allowed, prepaid }, index) =>
        allowed !== undefined &&
        !(allowed & (effect | EFFECT.io)) &&
        !this.frames.slice(index + 1).some(({ callable }) => prepaid.includes(callable)),
    );
  }
}
