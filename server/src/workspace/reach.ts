import { WorkspaceSymbol } from "./symbol.ts";
import type { Unit } from "./unit.ts";

/** The units that the code of `start` may lead to. Behind a dot it goes by the name alone, so there may be more. */
export function reachOf(start: Unit): Set<Unit> {
  const reached = new Set([start]);
  const add = (meaning: unknown): void => void (meaning instanceof WorkspaceSymbol && reached.add(meaning));
  for (const unit of reached) {
    const { file } = unit;
    const dotted = new Set(unit.item().text.match(/(?<=\.)[A-Za-z_]\w*/g));
    for (const methods of file.table().methods.values()) for (const name of dotted) methods.get(name)?.forEach(add);
    for (const name of unit.report().findings.mentions) {
      const meaning = file.lookup(name);
      add(meaning);
      for (const member of dotted) {
        if (meaning?.kind === "namespace") add(meaning.file.exported(member));
        else if (meaning instanceof WorkspaceSymbol) add(meaning.file.method(meaning.name, member));
      }
    }
  }
  return reached;
}
