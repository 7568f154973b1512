import type { ItemReport } from "../checker/check-item.ts";
import { Findings } from "../checker/findings.ts";
import type { Item } from "../syntax/ast.ts";
import type { Module } from "./module.ts";
import { Details } from "../checker/details.ts";
import { isPostponement, type Query, type QueryOptions } from "./queries.ts";
import type { Span } from "../text/span.ts";

/** What is checked in one piece: a named item, an import, or all of a file's statements. */
export interface Unit {
  readonly file: Module;
  item(): Item;
  /** Remembered, and no more than diagnostics need. */
  report(): ItemReport;
  check(detailed: boolean): ItemReport;
  toFileOffset(offset: number, side?: "start" | "end"): number;
}

/** A failure of ours costs one item, and shows as a diagnostic rather than as silence. */
export function guarded(unit: Unit, check: () => ItemReport): ItemReport {
  unit.file.host.itemsChecked++;
  try {
    return check();
  } catch (error) {
    if (isPostponement(error)) throw error;
    unit.file.host.onInternalError(error);
    // What it would have read is unknown, so it is tried again after any edit to its file.
    unit.file.source();
    const findings = new Findings(false);
    const { node } = unit.item();
    const message = `qala-ls failed while checking this, which is a bug in qala-ls: ${error instanceof Error ? error.message : error}`;
    findings.report("name" in node ? node.name : { start: node.start, end: node.start }, { code: "internal", message });
    return { findings, sites: [], contracts: [] };
  }
}

/** Checks the unit again, this time with details. */
export function detailsOf(unit: Unit): Details {
  return unit.check(true).findings.details ?? new Details();
}

/** Remembers what `compute` says of each unit until something that it read changes. It should say little. */
export function perUnit<Value>(compute: (unit: Unit) => Value, options?: QueryOptions<Value>): (unit: Unit) => Value {
  const queries = new WeakMap<Unit, Query<Value>>();
  return (unit) => {
    const query = queries.get(unit) ?? unit.file.engine.query(() => compute(unit), options);
    queries.set(unit, query);
    return query.get();
  };
}

export function locate(unit: Unit, span: Span): Span {
  const start = unit.toFileOffset(span.start);
  return { start, end: span.end > span.start ? unit.toFileOffset(span.end, "end") : start };
}
