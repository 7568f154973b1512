import type { Span } from "../text/span.ts";
import { locate } from "../workspace/unit.ts";
import { ImportUnit } from "../workspace/import-unit.ts";
import type { Module } from "../workspace/module.ts";

export interface ImportLink {
  /** Between the quotes. */
  readonly span: Span;
  readonly target: string;
}

/** An import that fails has a diagnostic instead of a link. */
export function importLinks(file: Module): ImportLink[] {
  const imports = file.units().filter((unit) => unit instanceof ImportUnit);
  return imports.flatMap((unit) => {
    const { from } = unit.item().node;
    const target = unit.readableTarget()?.path;
    return from && target ? [{ span: locate(unit, { start: from.start + 1, end: from.end - 1 }), target }] : [];
  });
}
