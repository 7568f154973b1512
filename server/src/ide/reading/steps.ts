// Going over much of a file in steps, each of which checks about one item.
import type { EffectTable } from "../../checker/effects.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import { lastStartingAt, type Span } from "../../text/span.ts";
import { effectTableFor } from "../../workspace/file-diagnostics.ts";
import type { Module } from "../../workspace/module.ts";
import type { Engine } from "../../workspace/queries.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";
import type { Unit } from "../../workspace/unit.ts";

/** One item of a file. Its span is what is wanted of it, as its unit counts: a script has many such items. */
export interface Stretch extends Span {
  readonly unit: Unit;
  readonly itemStart: number;
  /** Turns an offset of the unit into one of the file. */
  readonly toFile: number;
}

/** The items that touch a span of the file, in order. */
export function stretchesOf(file: Module, span: Span): Stretch[] {
  const { declarers, runs } = file.layout();
  const stretches: Stretch[] = [];
  let runsSeen = 0;
  file.source().items.forEach(({ item, start }, position) => {
    const run = item.node.kind === "script" ? runs[runsSeen++] : undefined;
    const unit = run ? file.script : declarers[position - runsSeen];
    const from = Math.max(start, span.start);
    const to = Math.min(start + item.text.length, span.end);
    const itemStart = run?.startInScript ?? 0;
    const toFile = start - itemStart;
    if (unit && from <= to) stretches.push({ unit, itemStart, start: from - toFile, end: to - toFile, toFile });
  });
  return stretches;
}

/** Those of the spans, which are in order and do not overlap, that share text with `within`. All is the same array. */
export function overlapping<Part extends Span>(spans: readonly Part[], within: Span): readonly Part[] {
  const first = lastStartingAt(spans, within.start, ({ end }) => end) + 1;
  const end = lastStartingAt(spans, within.end - 1, ({ start }) => start) + 1;
  return end - first === spans.length ? spans : spans.slice(first, end);
}

/** Visits each part, pausing after those for which an item had to be checked. */
export function* visitInSteps<Part>(file: Module, parts: Iterable<Part>, visit: (part: Part) => void): Generator<void> {
  for (const part of parts) {
    const before = file.host.itemsChecked;
    visit(part);
    if (file.host.itemsChecked !== before) yield;
  }
}

/** The functions may reach any number of others that nobody has checked yet. */
export function* effectsInSteps(file: Module, functions: readonly ItemSymbol[]): Generator<void, EffectTable> {
  const reached = new Set(functions);
  yield* visitInSteps(file, reached, (symbol) => {
    for (const callee of asWorkspaceSymbol(symbol).summary().callees) reached.add(callee);
  });
  return effectTableFor([...reached]);
}

/** Starts over if any text changes during a pause. That costs little, since what was checked is remembered. */
export function* undisturbed<Result>(
  { engine }: { engine: Engine },
  start: () => Generator<void, Result>,
): Generator<void, Result> {
  for (;;) {
    const { revision } = engine;
    for (const steps = start(); engine.revision === revision; yield) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}
