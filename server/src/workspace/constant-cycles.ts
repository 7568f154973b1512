import { groupsOf } from "../checker/items/inference-groups.ts";
import type { ItemSymbol } from "../checker/symbols.ts";
import { asWorkspaceSymbol, WorkspaceSymbol } from "./symbol.ts";
import type { Unit } from "./unit.ts";

/** Gives the same thing for the units that lead to each other, so that a cycle of constants can be reported once. */
export function cyclesAmong(units: readonly Unit[]): (unit: Unit) => object {
  const groups = groupsOf(
    units.filter((unit) => unit instanceof WorkspaceSymbol),
    mentionedBy,
  );
  return (unit) => (unit instanceof WorkspaceSymbol && groups.get(unit)) || unit;
}

/** Behind a dot it goes by the name alone, so there may be more than the code uses. */
function mentionedBy(symbol: ItemSymbol): ItemSymbol[] {
  const unit = asWorkspaceSymbol(symbol);
  const { file } = unit;
  const dotted = [...new Set(unit.item().text.match(/(?<=\.)[A-Za-z_]\w*/g))];
  const methods = [...file.table().methods.values()].flatMap((own) => dotted.flatMap((name) => own.get(name) ?? []));
  const named = [...unit.report().findings.mentions].flatMap((name): unknown[] => {
    const meaning = file.lookup(name);
    if (meaning?.kind === "namespace") return dotted.map((member) => meaning.file.exported(member));
    if (!(meaning instanceof WorkspaceSymbol)) return [];
    return [meaning, ...dotted.map((member) => meaning.file.method(meaning.name, member))];
  });
  return [...methods, ...named.filter((one) => one instanceof WorkspaceSymbol)];
}
