import { Fault } from "./faults.ts";

export interface Limits {
  /** Calls and rounds of loops. */
  readonly steps: number;
  /** All else, in the units of `COST`. Without this, 100,000 steps could take an hour. */
  readonly work: number;
  /** Of calls. */
  readonly depth: number;
  /** Of one string or list. */
  readonly size: number;
  /** Of a value that is compared, tested or written. The host's stack must hold that on top of the calls. */
  readonly nesting: number;
}

export const WHILE_CHECKING: Limits = { steps: 100_000, work: 100_000_000, depth: 500, size: 1_000_000, nesting: 1000 };

export const WHILE_RUNNING: Limits = {
  steps: Infinity,
  work: Infinity,
  depth: 100_000,
  size: 100_000_000,
  nesting: 1_000_000,
};

/** A unit of work is about a byte of memory or a nanosecond, whichever comes to more. */
export const COST = { character: 1, operation: 4, element: 8, object: 80, dictionary: 240 } as const;

/** The host looks for a text of up to this length in linear time. */
const QUICK_SEARCH = 250;

const grouped = (amount: number): string => `${amount}`.replace(/\B(?=(\d{3})+$)/g, ",");

export class Budget {
  /** Steps. */
  left: number;
  private workLeft: number;

  constructor(readonly limits: Limits) {
    this.left = limits.steps;
    this.workLeft = limits.work;
  }

  renew(): void {
    this.left = this.limits.steps;
    this.workLeft = this.limits.work;
  }

  step(count = 1): void {
    if ((this.left -= count) < 0) throw new Fault(`it takes more than ${grouped(this.limits.steps)} steps`);
  }

  work(units: number): void {
    if ((this.workLeft -= units) < 0) throw new Fault("its steps compute, copy or compare more than the budget allows");
  }

  /** Pays for going over so many elements. */
  touch(elements: number): void {
    this.work(elements * COST.element);
  }

  /** Pays for making so many small values. */
  create(objects: number): void {
    this.work(objects * COST.object);
  }

  /** Pays for reading the value, if it is a string. */
  scan<Held>(value: Held): Held {
    if (typeof value === "string") this.work(value.length * COST.character);
    return value;
  }

  search(whole: string, part: string): void {
    this.touch(whole.length + part.length);
    if (part.length > QUICK_SEARCH) this.work(Math.max(0, whole.length - part.length) * part.length);
  }

  /** To be called before something of this size is made. */
  allow(size: number): void {
    if (size > this.limits.size)
      throw new Fault(`it builds a string or a list past the limit of ${grouped(this.limits.size)} elements`, "size");
  }

  build(size: number): void {
    this.allow(size);
    this.touch(size);
  }

  /** To be called on the way into a value. Gives the level of its parts. */
  inside(level: number): number {
    const { nesting } = this.limits;
    if (level >= nesting) throw new Fault(`stack overflow: a value is nested more than ${grouped(nesting)} deep`);
    this.create(1);
    return level + 1;
  }

  overflow(): never {
    throw new Fault(`stack overflow: more than ${grouped(this.limits.depth)} nested calls`);
  }
}
