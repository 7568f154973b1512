// Widening the written effects of a file until they permit what its functions do.
import type { EffectClause } from "../../syntax/ast.ts";
import { replace, type Edit } from "../../text/edits.ts";
import { shift, type Span } from "../../text/span.ts";
import { displayEffects, EFFECT, PURE, type Effects } from "../../types/effects.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Outcome, Steps, Trials } from "./trials.ts";

/** Each round reaches the callers of the last. */
const MAX_ROUNDS = 40;

export interface Widening {
  /** In the file. */
  readonly clause: Span;
  readonly needed: Effects;
}

export interface Widened {
  readonly widenings: readonly Widening[];
  readonly outcome: Outcome;
}

export function writeClause({ clause, needed }: Widening): Edit {
  return replace(clause, `is ${displayEffects(needed)}`);
}

/** The clauses that the edits would break, and those that widening them would, starting with `own`. */
export function* widenClauses(
  trials: Trials,
  source: SourceFile,
  edits: readonly Edit[],
  own?: Widening,
): Steps<Widened> {
  const byStart = new Map(own ? [[own.clause.start, own]] : []);
  const widen = ({ clause, needed }: Widening): boolean => {
    const known = byStart.get(clause.start)?.needed ?? PURE;
    byStart.set(clause.start, { clause, needed: known | needed });
    return (known | needed) !== known;
  };
  for (let round = 1; ; round++) {
    const widenings = [...byStart.values()];
    const outcome = yield* trials.of([...edits, ...widenings.map(writeClause)]);
    const broken = outcome.diagnostics.flatMap(({ effects, isNew }) =>
      effects && (isNew || effects.clause.start === own?.clause.start) ? [effects] : [],
    );
    const stoppedFitting = outcome.newErrors.some(({ code }) => code === "type_mismatch");
    const interfaces = stoppedFitting ? widenings.flatMap((widening) => inInterfaces(source, widening)) : [];
    if (round === MAX_ROUNDS || [...broken, ...interfaces].filter(widen).length === 0) return { widenings, outcome };
  }
}

/** A method fits an interface only while it writes no more effects than the interface does. */
function inInterfaces(source: SourceFile, { clause, needed }: Widening): Widening[] {
  const placed = source.itemAt(clause.start);
  const method = placed?.item.node;
  if (!placed || method?.kind !== "function" || !method.owner) return [];
  if (method.effects?.start !== clause.start - placed.start) return [];
  return source.items.flatMap(({ item: { node }, start }) =>
    (node.kind === "interface" ? node.methods : []).flatMap(({ name, effects }) =>
      effects && name.text === method.name.text
        ? [{ clause: shift(effects, start), needed: needed | effectsOf(effects) }]
        : [],
    ),
  );
}

function effectsOf({ effects }: EffectClause): Effects {
  return effects.reduce((all, name) => all | EFFECT[name], PURE);
}
