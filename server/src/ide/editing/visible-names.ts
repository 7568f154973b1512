import { symbolOf, type ItemSymbol } from "../../checker/symbols.ts";
import type { Declaration } from "../../types/type.ts";
import { isWrapper } from "../../types/wrappers.ts";
import type { Module } from "../../workspace/module.ts";

/** What the file calls an item with the imports that it has: `Table` may be `Grid`, or `table.Table`. */
export function visibleName(file: Module, symbol: ItemSymbol): string | undefined {
  const { name } = symbol;
  if ((file.lookup(name) ?? file.prelude.lookup(name)) === symbol) return name;
  const imported = file.table().imports.map((one) => ({ local: one.local.text, meaning: one.unit.meaningOf(one) }));
  const alias = imported.find(({ meaning }) => meaning === symbol);
  if (alias) return alias.local;
  const whole = imported.find(({ meaning }) => meaning.kind === "namespace" && meaning.file === symbol.file);
  return whole && symbol.file.exported(name) === symbol ? `${whole.local}.${name}` : undefined;
}

/** The same for a struct, an enum, an interface or an alias. */
export function visibleTypeName(file: Module, declaration: Declaration): string | undefined {
  const symbol = symbolOf(declaration);
  const isAlwaysSeen = !symbol || isWrapper(declaration) || symbol.file.isPrelude || symbol.file === file;
  return isAlwaysSeen ? declaration.name : visibleName(file, symbol);
}
