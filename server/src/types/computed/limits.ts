import { scopedValue } from "../scoped-cache.ts";

export const MAX_TAIL_STEPS = 1000;
export const MAX_MEMBERS = 100_000;

/** Why an evaluation was given up. Its result is poison, so the checker has to report it. */
export type Overrun = "depth" | "steps" | "members" | "length" | "cycle";

export class GivenUp {
  constructor(
    readonly why: Overrun,
    /** The same for every type that leads into one cycle. */
    readonly cycle?: number,
  ) {}
}

/** The first of the current query. */
export const overruns = scopedValue<{ first: Overrun | undefined }>(() => ({ first: undefined }));
