// What running a piece of code touches, and so which other code it can change places with.
import type { Local } from "../../binder/bindings.ts";

/** It has an effect that the language names. */
export const ACTS = 1;
/** It changes a list, a dictionary, or a variable that a lambda or a `defer` can see. */
export const MUTATES = 2;
/** It looks at one of those. */
export const INSPECTS = 4;
/** It may fault, as an index and a division do, or never end. */
export const FAULTS = 8;
/** It may overflow an integer. That may change places with another fault, since the run ends at either. */
export const OVERFLOWS = 16;
export const RETURNS = 32;
export const PROPAGATES = 64;
/** It breaks or continues a loop around it. */
export const JUMPS = 128;
/** It makes a list, a dictionary or a closure, which a second run would make again. */
export const CREATES = 256;
/** It may overflow the stack. Any call may, so that only keeps it from running where it did not. */
export const CALLS = 512;

export const LEAVES = RETURNS | PROPAGATES | JUMPS;
export const ANY_CALL = ACTS | MUTATES | INSPECTS | FAULTS | OVERFLOWS | CALLS;
const ORDERED = ACTS | FAULTS | LEAVES;

export class Footprint {
  /** Only variables that are assigned somewhere. */
  readonly reads = new Set<Local>();
  readonly writes = new Set<Local>();

  constructor(public traits = 0) {}

  has(traits: number): boolean {
    return (this.traits & traits) !== 0;
  }

  add(other: Footprint, without = 0): this {
    this.traits |= other.traits & ~without;
    for (const local of other.reads) this.reads.add(local);
    for (const local of other.writes) this.writes.add(local);
    return this;
  }

  without(traits: number): Footprint {
    return new Footprint().add(this, traits);
  }

  /** Running it twice differs from running it once. */
  get changesThings(): boolean {
    return this.has(ACTS | MUTATES | LEAVES) || this.writes.size > 0;
  }

  /** Running it once differs from not running it. */
  get isNoticeable(): boolean {
    return this.changesThings || this.has(FAULTS | OVERFLOWS);
  }

  /** Its value depends on when it runs. */
  get isVolatile(): boolean {
    return this.has(INSPECTS) || this.reads.size > 0;
  }

  commutesWith(other: Footprint): boolean {
    return !(this.has(ORDERED) && other.has(ORDERED)) && !this.disturbs(other) && !other.disturbs(this);
  }

  private disturbs(other: Footprint): boolean {
    if (this.has(OVERFLOWS) && other.has(ACTS | LEAVES)) return true;
    if (this.has(MUTATES) && other.has(MUTATES | INSPECTS | LEAVES)) return true;
    return [...this.writes].some((local) => other.has(LEAVES) || other.reads.has(local) || other.writes.has(local));
  }
}
