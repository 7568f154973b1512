import type { Span } from "./span.ts";

export type Severity = "error" | "warning" | "hint";

/** Another place that helps to understand a diagnostic. */
export interface RelatedLocation {
  readonly path: string;
  readonly span: Span;
  readonly message: string;
}

/** One message about one file. Spans count from the start of their file. */
export interface Diagnostic {
  /** Stable, in snake case. */
  readonly code: string;
  readonly severity: Severity;
  readonly span: Span;
  /** One line. */
  readonly message: string;
  /** The way out, in one line. */
  readonly help?: string | undefined;
  readonly related: readonly RelatedLocation[];
  /** The code in the span does nothing, so an editor fades it. */
  readonly unnecessary: boolean;
}
