import { Fault } from "./faults.ts";

export interface Limits {
  readonly steps: number;
  readonly depth: number;
  /** Of one string or list. */
  readonly size: number;
}

export const WHILE_CHECKING: Limits = { steps: 100_000, depth: 500, size: 1_000_000 };
export const WHILE_RUNNING: Limits = { steps: Infinity, depth: 100_000, size: 100_000_000 };

/** Copying and comparing are no calls or rounds, but must not be free, or 100,000 steps could take an hour. */
const ELEMENTS_IN_A_STEP = 100;
const CHARACTERS_IN_A_STEP = 1000;

const grouped = (amount: number): string => `${amount}`.replace(/\B(?=(\d{3})+$)/g, ",");

export class Budget {
  left: number;

  constructor(readonly limits: Limits) {
    this.left = limits.steps;
  }

  step(count = 1): void {
    if ((this.left -= count) < 0) throw new Fault(`it takes more than ${grouped(this.limits.steps)} steps`);
  }

  /** Pays for going over so many elements. */
  touch(elements: number): void {
    this.step(elements / ELEMENTS_IN_A_STEP);
  }

  scan(text: string): string {
    this.step(text.length / CHARACTERS_IN_A_STEP);
    return text;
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

  overflow(): never {
    throw new Fault(`stack overflow: more than ${grouped(this.limits.depth)} nested calls`);
  }
}
