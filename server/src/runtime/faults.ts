// The ways in which an evaluation stops early. None is an `Error`, whose host stack would only cost time.
import type { Span } from "../text/span.ts";

/** A place in the program. */
export interface Site {
  /** The function, lambda, constant or script that it is in, worded for a user. */
  readonly within: string;
  locate(): { readonly path: string; readonly span: Span };
}

export class Fault {
  /** The failing expression, then each call that led there. */
  readonly trace: Site[] = [];

  constructor(
    readonly message: string,
    /** `size` is a limit on what is built, and `kind` a value of another type than the checker gave it. */
    readonly reason: "program" | "size" | "kind" = "program",
  ) {}
}

/** The evaluation reached code that has an error of its own, so there is nothing to add. */
export const ABANDONED = Symbol("abandoned");

export function abandon(): never {
  throw ABANDONED;
}

/** The program has asked to end, or nobody reads its output any more. */
export class Exit {
  constructor(readonly status: number) {}
}

/** The host's own limits are faults too. Anything else passes through as it is. */
export function asFault(thrown: unknown): unknown {
  if (!(thrown instanceof RangeError)) return thrown;
  return thrown.message.includes("stack") ? new Fault("stack overflow") : new Fault("a value grew too large", "size");
}

export function traced(thrown: unknown, site: Site | undefined): unknown {
  const fault = asFault(thrown);
  if (fault instanceof Fault && site) fault.trace.push(site);
  return fault;
}
