// What checking one item produces. Spans count from the start of the item.
import type { Severity } from "../text/diagnostic.ts";
import type { Span } from "../text/span.ts";
import type { Cause } from "./causes.ts";
import { Details, type Access, type Referent } from "./details.ts";

export interface Wording {
  readonly code: string;
  readonly message: string;
  readonly help?: string | undefined;
  /** An error, unless it says otherwise. */
  readonly severity?: Severity;
  readonly unnecessary?: boolean;
  /** The name that could not be found. */
  readonly unknown?: string;
  /** It is left out if any other problem of the file has the same message. */
  readonly isLastResort?: boolean;
  readonly cause?: Cause | undefined;
}

export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface Problem extends Wording {
  readonly span: Span;
  readonly related: readonly Note[];
  /** Of the problems in a file that share this key, only the first is shown. */
  readonly once?: string | undefined;
}

export class Findings {
  readonly problems: Problem[] = [];
  readonly details: Details | undefined;
  /** The top-level names that the item mentions. */
  readonly mentions = new Set<string>();

  /** Some pass has met an error, though it may have been thrown away since. */
  stumbled = false;
  /** The expression in which a computed type first ran into a limit. */
  overrunAt: Span | undefined;

  /** Only an editor's questions and the evaluator need more than the problems. */
  constructor(readonly detailed: boolean) {
    this.details = detailed ? new Details() : undefined;
  }

  report({ start, end }: Span, wording: Wording, related: readonly Note[] = [], once?: string): void {
    this.stumbled ||= wording.severity === undefined;
    this.problems.push({ ...wording, span: { start, end }, related, once });
  }

  get hasErrors(): boolean {
    return this.problems.some(({ severity }) => severity === undefined);
  }

  refer(span: Span, referent: Referent): void {
    this.details?.occurrences.push({ span, referent });
  }

  access(span: Span, owner: Access["owner"]): void {
    this.details?.accesses.push({ span, owner });
  }

  /** Returns the way to forget what is found from now on. */
  checkpoint(): () => void {
    return checkpointOf(this.details ? [this.problems, ...this.details.lists] : [this.problems]);
  }
}

/** Returns the way to cut the lists back to the lengths that they have now. */
export function checkpointOf(lists: readonly unknown[][]): () => void {
  const lengths = lists.map((list) => list.length);
  return () =>
    lists.forEach((list, index) => {
      if (list.length !== lengths[index]) list.length = lengths[index] ?? 0;
    });
}
