import type { Span } from "../text/span.ts";
import type { SourceFile } from "./source-file.ts";

/** Something said about a place in a file. */
export interface Remark {
  readonly file: SourceFile;
  readonly span: Span;
  readonly message: string;
}

/** A diagnostic that the command line prints, with its files at hand. */
export interface Problem extends Remark {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly help: string | undefined;
  readonly related: readonly Remark[];
}

export interface Totals {
  files: number;
  errors: number;
  warnings: number;
}

/** One way to print a check. Both methods return text for standard output, which may be empty. */
export interface Format {
  problem(problem: Problem): string;
  end(totals: Totals): string;
}
