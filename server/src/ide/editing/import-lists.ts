import type { ImportItem, Item } from "../../syntax/ast.ts";
import { isItemOf } from "../../syntax/items.ts";
import type { Edit } from "../../text/edits.ts";
import { shift, spanOf, type Span } from "../../text/span.ts";
import type { Module } from "../../workspace/module.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { removeAll, removeElements, withSeparator } from "./removal.ts";

/** An import with no syntax error. Spans count from the start of the file. */
export interface PlacedImport {
  readonly item: Item<ImportItem>;
  /** With its `;`. */
  readonly span: Span;
  /** Each `a` or `a as b`, or the name after `* as`. */
  readonly entries: readonly ImportEntry[];
}

export interface ImportEntry extends Span {
  /** Where the name stands that it adds to the file. */
  readonly local: number;
}

export function importsOf(file: Module): PlacedImport[] {
  const { text, items } = file.source();
  return items.flatMap(({ item, start }) => {
    if (!isItemOf(item, "import") || item.errors.length > 0) return [];
    const { node } = item;
    const names = node.namespace ? [{ name: node.namespace, alias: undefined }] : node.names;
    const entries = names.map(({ name, alias = name }) => ({
      ...shift(spanOf(name, alias), start),
      local: start + alias.start,
    }));
    return [{ item, span: withSeparator(text, shift(node, start), ";"), entries }];
  });
}

/** Where the names stand that are warned of as unused. */
export function unusedImportsOf(workspace: Workspace, path: string): Set<number> {
  return new Set(workspace.diagnostics(path).flatMap(({ code, span }) => (code === "unused_import" ? span.start : [])));
}

/** Removes the names that stand at these offsets, and each import that is left with none. */
export function removeImports(file: Module, locals: ReadonlySet<number>): Edit[] {
  const { text } = file.source();
  const emptied: Span[] = [];
  const edits = importsOf(file).flatMap(({ span, entries }) => {
    const gone = entries.map(({ local }) => locals.has(local));
    if (!gone.includes(true)) return [];
    if (gone.includes(false)) return removeElements(text, entries, (index) => gone[index] === true);
    emptied.push(span);
    return [];
  });
  return [...edits, ...removeAll(text, emptied)];
}
