import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Span } from "../../text/span.ts";
import { originOf } from "../../workspace/file-diagnostics.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { Site } from "../editing/site.ts";
import { Trials } from "../editing/trials.ts";
import type { FixProvider, Problem } from "./fix.ts";

/** What tells one diagnostic of a file from the others. */
export interface DiagnosticKey {
  readonly code: string;
  readonly span: Span;
}

export function isSameDiagnostic(a: DiagnosticKey, b: DiagnosticKey): boolean {
  return a.code === b.code && a.span.start === b.span.start && a.span.end === b.span.end;
}

export function handles({ codes }: FixProvider, diagnostic: Diagnostic): boolean {
  return typeof codes === "function" ? codes(diagnostic) : codes.includes(diagnostic.code);
}

/** The problems of one file. */
export class Problems {
  readonly trials: Trials;

  constructor(
    private readonly workspace: Workspace,
    private readonly path: string,
    private readonly paths: () => readonly string[],
  ) {
    this.trials = new Trials(workspace, path);
  }

  /** It is looked up afresh each time, since a trial replaces the trees and variables that a cause points to. */
  of(shown: Diagnostic): Problem | undefined {
    const { workspace, path, trials, paths } = this;
    const alike = (one: Diagnostic): boolean => isSameDiagnostic(one, shown) && one.message === shown.message;
    const diagnostic = workspace.diagnostics(path).find(alike) ?? shown;
    const origin = originOf(diagnostic);
    const site = origin ? new Site(workspace, origin.unit, origin.span) : Site.at(workspace, path, diagnostic.span);
    return site && { diagnostic, cause: origin?.cause, site, trials, paths };
  }
}
