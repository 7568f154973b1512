import type { Name } from "../syntax/ast.ts";
import { ImportUnit, type ImportedName } from "./import-unit.ts";
import type { Declarer } from "./layout.ts";
import type { WorkspaceSymbol } from "./symbol.ts";

export type Entry = WorkspaceSymbol | ImportedName;

/** A file's top-level names. Each has all that claims it, of which the first counts. */
export interface NameTable {
  readonly names: ReadonlyMap<string, readonly Entry[]>;
  readonly methods: ReadonlyMap<string, ReadonlyMap<string, readonly WorkspaceSymbol[]>>;
  readonly imports: readonly ImportedName[];
}

function append<Value>(table: Map<string, Value[]>, key: string, value: Value): void {
  if (key === "") return;
  if (!table.has(key)) table.set(key, []);
  table.get(key)?.push(value);
}

export function nameTableOf(declarers: readonly Declarer[]): NameTable {
  const names = new Map<string, Entry[]>();
  const methods = new Map<string, Map<string, WorkspaceSymbol[]>>();
  const imports: ImportedName[] = [];
  for (const declarer of declarers) {
    if (declarer instanceof ImportUnit) {
      for (const imported of declarer.names) {
        append(names, imported.local.text, imported);
        imports.push(imported);
      }
    } else if (declarer.owner === undefined) append(names, declarer.name, declarer);
    else {
      const own = methods.get(declarer.owner) ?? new Map<string, WorkspaceSymbol[]>();
      methods.set(declarer.owner, own);
      append(own, declarer.name, declarer);
    }
  }
  return { names, methods, imports };
}

export function isImported(entry: Entry): entry is ImportedName {
  return "local" in entry;
}

/** Where an entry is declared. */
export function siteOf(entry: Entry): { unit: Declarer; name: Name } {
  return isImported(entry) ? { unit: entry.unit, name: entry.local } : { unit: entry, name: entry.item().node.name };
}
