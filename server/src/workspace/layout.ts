import type { Item, NamedItem } from "../syntax/ast.ts";
import { isItemOf, isNamedItem } from "../syntax/items.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { ImportUnit } from "./import-unit.ts";
import type { Module } from "./module.ts";
import type { Run } from "./script-unit.ts";
import { WorkspaceSymbol } from "./symbol.ts";
import type { Unit } from "./unit.ts";

export type Declarer = WorkspaceSymbol | ImportUnit;

/** Which unit each item of a file is, and where it stands. It is the one thing that every edit changes. */
export interface Layout {
  /** In the order of the file. */
  readonly declarers: readonly Declarer[];
  readonly starts: ReadonlyMap<Unit, number>;
  readonly runs: readonly Run[];
  /** An item is known by its kind, its name and its ordinal among those alike, not by its position. */
  readonly byKey: ReadonlyMap<string | Item, readonly Declarer[]>;
}

const keys = new WeakMap<NamedItem, string>();

function keyOf(node: NamedItem): string {
  const key = keys.get(node) ?? `${node.kind} ${node.kind === "function" ? node.owner?.text : ""} ${node.name.text}`;
  keys.set(node, key);
  return key;
}

export function layOut(file: Module, source: SourceFile, previous: Layout | undefined): Layout {
  const starts = new Map<Unit, number>();
  const byKey = new Map<string | Item, Declarer[]>();
  const declarers: Declarer[] = [];
  const runs: Run[] = [];
  let startInScript = 0;
  for (const { item, start } of source.items) {
    if (isItemOf(item, "script")) {
      runs.push({ item, start, startInScript });
      startInScript += item.text.length;
      continue;
    }
    const key = isNamedItem(item) ? keyOf(item.node) : item;
    const alike = byKey.get(key) ?? [];
    let declarer = previous?.byKey.get(key)?.[alike.length];
    if (isItemOf(item, "import")) declarer ??= new ImportUnit(file, item);
    else if (isNamedItem(item)) {
      if (declarer instanceof WorkspaceSymbol) declarer.latest = item;
      else declarer = new WorkspaceSymbol(file, item);
    }
    if (!declarer) continue;
    if (alike.push(declarer) === 1) byKey.set(key, alike);
    declarers.push(declarer);
    starts.set(declarer, start);
  }
  return { declarers, starts, runs, byKey };
}
