// For writing a type where neither an import can be added nor the edit be tried, as when a hint is accepted.
import { resolverFor } from "../../checker/items/definitions.ts";
import { Resolver } from "../../checker/resolver.ts";
import { resolveType } from "../../checker/written-types.ts";
import { parseItems } from "../../syntax/parser.ts";
import { display } from "../../types/display.ts";
import { isEquivalent } from "../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../types/type.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import type { Unit } from "../../workspace/unit.ts";
import { typeText } from "./displayed-code.ts";
import { visibleTypeName } from "./visible-names.ts";

/** Nothing, unless the text reads back as this very type in the unit. */
export function annotationFor(type: Type, unit: Unit): string | undefined {
  if (type.kind === "primitive") return display(type);
  const text = typeText(type, (declaration) => visibleTypeName(unit.file, declaration));
  const [item] = text === undefined ? [] : parseItems(`type T = ${text}`);
  if (item?.node.kind !== "alias" || item.errors.length > 0) return undefined;
  const names = unit instanceof WorkspaceSymbol ? resolverFor(unit) : new Resolver(unit.file, undefined);
  const read = resolveType(names, item.node.type);
  return read === type || (!(read.flags & HAS_POISON) && isEquivalent(read, type)) ? text : undefined;
}
