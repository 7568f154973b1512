import type { Diagnostic } from "../../text/diagnostic.ts";
import type { FileEdits } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import type { ActionRequest } from "../actions/action.ts";
import { inFreshCaches, type Steps } from "../editing/trials.ts";
import type { Fix, FixProvider } from "./fix.ts";
import { isSameDiagnostic, Problems, type DiagnosticKey } from "./problems.ts";
import { PROVIDERS } from "./providers.ts";

/** A selection may hold thousands, and nobody reads a menu that long. */
const MAX_DIAGNOSTICS = 12;
const SEVERITIES = ["error", "warning", "hint"];

export interface QuickFix {
  readonly title: string;
  readonly edits: FileEdits;
  readonly mends: DiagnosticKey[];
  /** It is the best fix for its diagnostic, and more than a way to silence it. */
  readonly isPreferred: boolean;
}

/**
 * The fixes for the diagnostics in the span, and for those that are `named`, which come first. The `extra` providers
 * are handed in because only a bundle can load one on demand.
 */
export function* quickFixes(
  request: ActionRequest,
  named: readonly DiagnosticKey[] = [],
  extra: readonly FixProvider[] = [],
): Steps<QuickFix[]> {
  const { workspace, path, paths, span } = request;
  yield* workspace.checkInSteps(path);
  const diagnostics = diagnosticsAt(workspace.reported(path), span, named);
  if (diagnostics.length === 0) return [];
  const problems = new Problems(workspace, path, paths);
  const found = new Map<string, QuickFix>();
  for (const diagnostic of diagnostics) {
    const fixes = yield* inFreshCaches(fixesFor(problems, diagnostic, extra));
    for (const fix of fixes) {
      const { title, edits, elsewhere = [], isLastResort } = fix;
      const all: FileEdits = new Map([...(edits.length > 0 ? [[path, edits] as const] : []), ...elsewhere]);
      const key = JSON.stringify([...all]);
      const known = found.get(key) ?? { title, edits: all, mends: [], isPreferred: fix === fixes[0] && !isLastResort };
      if (!known.mends.includes(diagnostic)) known.mends.push(diagnostic);
      found.set(key, known);
    }
  }
  return [...found.values()];
}

function diagnosticsAt(
  all: readonly Diagnostic[],
  { start, end }: Span,
  named: readonly DiagnosticKey[],
): Diagnostic[] {
  const isNamed = (one: Diagnostic): boolean => named.some((key) => isSameDiagnostic(key, one));
  const rankOf = (one: Diagnostic): number => (isNamed(one) ? 0 : SEVERITIES.length) + SEVERITIES.indexOf(one.severity);
  // Under a cursor the narrowest is meant. In a selection they stay in order.
  const widthOf = ({ span }: Diagnostic): number => (start === end ? span.end - span.start : 0);
  return all
    .filter((one) => (one.span.start <= end && start <= one.span.end) || isNamed(one))
    .sort((a, b) => rankOf(a) - rankOf(b) || widthOf(a) - widthOf(b))
    .slice(0, MAX_DIAGNOSTICS);
}

function* fixesFor(problems: Problems, diagnostic: Diagnostic, extra: readonly FixProvider[]): Steps<Fix[]> {
  const fixes: Fix[] = [];
  for (const provider of [...extra, ...PROVIDERS]) {
    const problem = problems.for(provider, diagnostic);
    if (!problem) continue;
    const { site } = problem;
    const example = site.example && site.locate(site.example.node);
    const proposed = provider.propose(problem);
    fixes.push(...("next" in proposed ? yield* proposed : proposed).filter((fix) => !example || !breaks(example, fix)));
  }
  return fixes;
}

/** What follows a line break in an example would be outside its comment. */
function breaks(example: Span, { edits }: Fix): boolean {
  return edits.some(({ start, text }) => example.start < start && start <= example.end && /[\r\n]/.test(text));
}
