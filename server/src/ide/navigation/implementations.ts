import { declarationBehind } from "../../checker/resolver.ts";
import { isTypeSymbol, symbolOf, type ItemSymbol } from "../../checker/symbols.ts";
import { named, UNKNOWN } from "../../types/constructors.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import type { Module } from "../../workspace/module.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import { byPlace, declaredItem, destinationOf, isSame, type Declared } from "./declared.ts";
import { jumpFrom, type Jump } from "./definition.ts";
import { mentionAt } from "./mentions.ts";
import { anyWordOf, filesAround, hasWord, type Scope, type Search } from "./search.ts";

/**
 * For an interface, the structs and enums that fit it, whether or not any is used as one. For its method, theirs. For a
 * struct or an enum, its methods. A function is its own implementation.
 */
export function* implementations(scope: Scope, path: string, offset: number): Search<Jump | undefined> {
  const mention = mentionAt(scope.workspace, path, offset);
  if (!mention) return undefined;
  const found: Declared[] = [];
  for (const target of mention.targets)
    for (const one of yield* implementationsOf(scope, target, mention.unit.file))
      if (!found.some((other) => isSame(one, other))) found.push(one);
  return jumpFrom(mention, found.map(destinationOf).sort(byPlace));
}

function* implementationsOf(scope: Scope, target: Declared, from: Module): Search<Declared[]> {
  const { kind, unit, name } = target;
  if (!(unit instanceof WorkspaceSymbol) || (kind !== "item" && kind !== "method")) return [];
  if (!isTypeSymbol({ kind: unit.kind })) return unit.kind === "function" ? [target] : [];
  const declaration = withFreshCaches(() => declarationBehind(unit));
  const type = declaration === "poison" ? undefined : symbolOf(declaration);
  if (!type) return [];
  if (type.kind !== "interface") return methodsOf(type, type.declaration().methodNames());
  const implementers = yield* implementersOf(scope, type, from);
  return kind === "item" ? implementers.map(declaredItem) : implementers.flatMap((one) => methodsOf(one, [name.text]));
}

function methodsOf({ file, name }: ItemSymbol, methods: readonly string[]): Declared[] {
  return methods.flatMap((method) => file.method(name, method) ?? []).map(declaredItem);
}

function* implementersOf(scope: Scope, contract: ItemSymbol, from: Module): Search<ItemSymbol[]> {
  const words = contract
    .declaration()
    .methodNames()
    .map((method) => anyWordOf([method]));
  const found: ItemSymbol[] = [];
  for (const file of new Set([...(yield* filesAround(scope, from)), from.prelude])) {
    yield;
    if (!words.every((word) => hasWord(file, word))) continue;
    for (const unit of file.units()) {
      if (!(unit instanceof WorkspaceSymbol) || (unit.kind !== "struct" && unit.kind !== "enum")) continue;
      const hasMethods = contract
        .declaration()
        .methodNames()
        .every((method) => file.method(unit.name, method));
      if (hasMethods && withFreshCaches(() => isSubtype(anyInstanceOf(unit), anyInstanceOf(contract))))
        found.push(unit);
      yield;
    }
  }
  return found;
}

/** Poison matches every argument. */
function anyInstanceOf(symbol: ItemSymbol): Type {
  return named(
    symbol.declaration(),
    symbol.typeParams().map(() => UNKNOWN),
  );
}
