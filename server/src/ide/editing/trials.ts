// Finding out what some edits would do to a file's diagnostics, without making them.
import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import type { Effects } from "../../types/effects.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import { originOf } from "../../workspace/file-diagnostics.ts";
import { locate } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** Work that can be put down at each `yield`. */
export type Steps<Result> = Generator<void, Result>;

/** A diagnostic of the edited text, with its spans traced back to the text before the edits. */
export interface Traced {
  readonly code: string;
  readonly span: Span;
  readonly isNew: boolean;
  readonly isError: boolean;
  /** The effect clause that it breaks, and what that would have to say. */
  readonly effects: { readonly clause: Span; readonly needed: Effects } | undefined;
}

export interface Outcome {
  readonly diagnostics: readonly Traced[];
  readonly newErrors: readonly Traced[];
}

const keyOf = (code: string, { start, end }: Span): string => `${code} ${start} ${end}`;

export class Trials {
  private readonly before: ReadonlySet<string>;

  constructor(
    private readonly workspace: Workspace,
    private readonly path: string,
  ) {
    this.before = new Set(workspace.diagnostics(path).map(({ code, span }) => keyOf(code, span)));
  }

  /** It checks again what the edits touch, so it is a step of its own. */
  *of(edits: readonly Edit[]): Steps<Outcome> {
    yield;
    const { workspace, path } = this;
    const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const diagnostics = workspace.trying(new Map([[path, sorted]]), () =>
      workspace.diagnostics(path).map((diagnostic) => this.trace(diagnostic, sorted)),
    );
    return { diagnostics, newErrors: diagnostics.filter(({ isNew, isError }) => isNew && isError) };
  }

  private trace(diagnostic: Diagnostic, edits: readonly Edit[]): Traced {
    const { code, severity } = diagnostic;
    const span = spanBefore(edits, diagnostic.span);
    const { unit, cause } = originOf(diagnostic) ?? {};
    const effects =
      unit && cause?.kind === "effects"
        ? { clause: spanBefore(edits, locate(unit, cause.clause)), needed: cause.needed }
        : undefined;
    return { code, span, isNew: !this.before.has(keyOf(code, span)), isError: severity === "error", effects };
  }
}

/** New text is traced to all that it replaced. The edits are in order. */
function spanBefore(edits: readonly Edit[], span: Span): Span {
  const offsetBefore = (offset: number, side: keyof Span): number => {
    const character = side === "start" ? offset : offset - 1;
    let growth = 0;
    for (const edit of edits) {
      if (character < edit.start + growth) break;
      if (character < edit.start + growth + edit.text.length) return edit[side];
      growth += edit.text.length - (edit.end - edit.start);
    }
    return offset - growth;
  };
  const start = offsetBefore(span.start, "start");
  return { start, end: span.end > span.start ? offsetBefore(span.end, "end") : start };
}

/** What the solver remembers must not outlive a step, after which anything may have been edited. */
export function* inFreshCaches<Result>(steps: Steps<Result>): Steps<Result> {
  for (;;) {
    const step = withFreshCaches(() => steps.next());
    if (step.done) return step.value;
    yield;
  }
}
