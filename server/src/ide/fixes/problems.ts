import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Span } from "../../text/span.ts";
import { originOf } from "../../workspace/file-diagnostics.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { exampleAt } from "../editing/examples.ts";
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

const keyOf = ({ code, span, message }: Diagnostic): string => `${span.start} ${span.end} ${code} ${message}`;

/** The problems of one file. */
export class Problems {
  readonly trials: Trials;
  private index: { readonly all: readonly Diagnostic[]; readonly byKey: ReadonlyMap<string, Diagnostic> } | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly path: string,
    private readonly paths: () => readonly string[],
  ) {
    this.trials = new Trials(workspace, path);
  }

  /** The diagnostic as the checker now has it: with its cause, and its severity before the settings. */
  private behind(shown: Diagnostic): Diagnostic {
    const all = this.workspace.diagnosticsWithRules(this.path);
    if (this.index?.all !== all) this.index = { all, byKey: new Map(all.map((one) => [keyOf(one), one])) };
    return this.index.byKey.get(keyOf(shown)) ?? shown;
  }

  /** It is made afresh for each provider, since a trial replaces the trees and variables that a cause points to. */
  for({ codes }: FixProvider, shown: Diagnostic): Problem | undefined {
    if (typeof codes !== "function" && !codes.includes(shown.code)) return undefined;
    const { workspace, path, trials, paths } = this;
    const diagnostic = this.behind(shown);
    if (typeof codes === "function" && !codes(diagnostic)) return undefined;
    const origin = originOf(diagnostic);
    const site = origin
      ? new Site(workspace, origin.unit, origin.span, exampleAt(origin.unit.item(), origin.span.start))
      : Site.at(workspace, path, diagnostic.span);
    return site && { diagnostic, cause: origin?.cause, site, trials, paths };
  }
}
