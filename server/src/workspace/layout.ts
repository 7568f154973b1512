import type { Item } from "../syntax/ast.ts";
import { headingOf, isItemOf, isNamedItem } from "../syntax/items.ts";
import type { PlacedItem, SourceFile } from "../syntax/source-file.ts";
import { ImportUnit } from "./import-unit.ts";
import type { Module } from "./module.ts";
import type { Run } from "./script-unit.ts";
import { WorkspaceSymbol } from "./symbol.ts";
import type { Unit } from "./unit.ts";

export type Declarer = WorkspaceSymbol | ImportUnit;

/** Which unit each item of a file is, and where it stands. It is the one thing that every edit changes. */
export interface Layout {
  /** In the order of the file. It is the same array for as long as no item comes, goes or is renamed. */
  readonly declarers: readonly Declarer[];
  /** The item of each declarer. */
  readonly placed: readonly PlacedItem[];
  readonly positions: ReadonlyMap<Unit, number>;
  readonly runs: readonly Run[];
}

/** An item is known by its kind, its name and its ordinal among those alike, not by its position. */
function keyOf(item: Item): string | Item {
  if (!isNamedItem(item)) return item;
  const { kind, name, owner } = headingOf(item);
  return `${kind} ${owner} ${name}`;
}

export function layOut(file: Module, source: SourceFile, previous: Layout | undefined): Layout {
  const runs: Run[] = [];
  let startInScript = 0;
  const placed = source.items.filter(({ item, start }) => {
    if (!isItemOf(item, "script")) return true;
    runs.push({ item, start, startInScript });
    startInScript += item.text.length;
    return false;
  });
  if (previous && followEdits(previous, placed))
    return { declarers: previous.declarers, placed, positions: previous.positions, runs };

  const spare = new Map<string | Item, Declarer[]>();
  previous?.placed.forEach(({ item }, position) => {
    const alike = spare.get(keyOf(item)) ?? [];
    spare.set(keyOf(item), alike);
    alike.push(...previous.declarers.slice(position, position + 1));
  });
  const declarers = placed.map(({ item }) => declarerFor(file, item, previous && spare.get(keyOf(item))?.shift()));
  return { declarers, placed, positions: new Map(declarers.map((declarer, position) => [declarer, position])), runs };
}

/** Hands each edited item to its symbol, and tells whether the file still has the same items in the same order. */
function followEdits(previous: Layout, placed: readonly PlacedItem[]): boolean {
  if (previous.placed.length !== placed.length) return false;
  return placed.every(({ item }, position) => {
    const old = previous.placed[position]?.item;
    if (old === item) return true;
    const symbol = previous.declarers[position];
    if (!old || keyOf(old) !== keyOf(item) || !isNamedItem(item) || !(symbol instanceof WorkspaceSymbol)) return false;
    symbol.latest = item;
    return true;
  });
}

function declarerFor(file: Module, item: Item, old: Declarer | undefined): Declarer {
  if (isItemOf(item, "import")) return old ?? new ImportUnit(file, item);
  if (!isNamedItem(item)) throw new Error("statements declare nothing");
  if (!(old instanceof WorkspaceSymbol)) return new WorkspaceSymbol(file, item);
  old.latest = item;
  return old;
}

export function startOf({ placed, positions }: Layout, unit: Unit): number {
  return placed[positions.get(unit) ?? -1]?.start ?? 0;
}
