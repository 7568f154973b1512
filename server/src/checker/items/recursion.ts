import { named } from "../../types/constructors.ts";
import { MAX_DEPTH, unfold } from "../../types/members.ts";
import { fieldsOf } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import type { ItemSymbol } from "../symbols.ts";

/** How a struct contains itself by value: the field it starts with, and the structs on the way. */
export function selfContainment(symbol: ItemSymbol): { field: string; cycle: string[] } | undefined {
  const declaration = symbol.declaration();
  const seen = new Set<Type>();
  const search = (type: Type, depth: number): string[] | undefined => {
    if (type.kind === "struct" && type.declaration === declaration) return [`${declaration.id}`];
    if (seen.has(type) || depth > MAX_DEPTH) return undefined;
    seen.add(type);
    for (const part of partsHeldByValue(type)) {
      const cycle = search(part, depth + 1);
      // A generic that merely holds its argument is not at fault.
      if (cycle) return type.kind === "struct" && type.args.length === 0 ? [...cycle, `${type.declaration.id}`] : cycle;
    }
    return undefined;
  };
  for (const { name, type } of fieldsOf(named(declaration, symbol.typeParams())) ?? []) {
    const cycle = search(type, 0);
    if (cycle) return { field: name, cycle };
  }
  return undefined;
}

function partsHeldByValue(type: Type): readonly Type[] {
  if (type.kind === "alias") return unfold(type) ?? [];
  if (type.kind === "tuple") return type.elements;
  if (type.kind === "array") return [type.element];
  return (fieldsOf(type) ?? []).filter(({ optional }) => !optional).map((field) => field.type);
}
