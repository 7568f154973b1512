// What a struct, an enum, an interface or an alias says, and the bounds of any item's type parameters.
import type * as ast from "../../syntax/ast.ts";
import { ANY, named, NEVER, UNKNOWN } from "../../types/constructors.ts";
import { pairUp, substitute, within } from "../../types/substitute.ts";
import { MAX_DEPTH, type Definition, type Outline, type Type } from "../../types/type.ts";
import type { Findings } from "../findings.ts";
import { Resolver } from "../resolver.ts";
import { symbolOf, type ItemSymbol } from "../symbols.ts";
import { resolveFields, resolveType, withoutDuplicates } from "../written-types.ts";
import { descendantsOf } from "../../syntax/walk.ts";
import { builtInOperator } from "../computed-types.ts";

/** An item's lists of type parameters: its own, then those of an interface's methods. */
export function typeParamSections(node: ast.NamedItem): (readonly ast.TypeParamNode[])[] {
  return [node.typeParams, ...(node.kind === "interface" ? node.methods.map((method) => method.typeParams) : [])];
}

export function resolverFor(symbol: ItemSymbol, findings?: Findings, section = 0): Resolver {
  const params = section === 0 ? symbol.typeParams() : [...symbol.typeParams(section), ...symbol.typeParams()];
  const names = new Resolver(symbol.file, findings, params);
  if (params.length === 0) return names;
  const writtenBound = (param: Type): ast.TypeNode | undefined =>
    [section, 0]
      .map((at) => typeParamSections(symbol.item().node)[at]?.[symbol.typeParams(at).findIndex((one) => one === param)])
      .find(Boolean)?.bound;
  return names.knowing({ writtenBound });
}

export function outlineOf(symbol: ItemSymbol): Outline {
  const { node } = symbol.item();
  const params = symbol.typeParams();
  const variants = new Map<string, boolean[]>();
  for (const { name, payload } of node.kind === "enum" ? node.variants : []) {
    const mentioned = new Set(params.length > 0 ? payload.flatMap(namesIn) : []);
    if (!variants.has(name.text))
      variants.set(
        name.text,
        params.map((param) => mentioned.has(param.name)),
      );
  }
  return { params, variants, incomplete: node.kind !== "function" && "broken" in node && node.broken };
}

function namesIn(type: ast.TypeNode): string[] {
  const parts = [...descendantsOf({ sort: "type", node: type })];
  return parts.flatMap(({ sort, node }) => (sort === "type" && node.kind === "named" ? node.path[0].text : []));
}

/**
 * What a claim such as `x is Box` means depends on the type of `x`, which may be the alias that holds the claim.
 * These names take `any` for its arguments without asking.
 */
export function resolverOnCycle(symbol: ItemSymbol): Resolver {
  return resolverFor(symbol).knowing({ isOnCycle: true });
}

export function definitionOf(
  symbol: ItemSymbol,
  findings?: Findings,
  names = resolverFor(symbol, findings),
): Definition {
  const { node } = symbol.item();
  const self = named(symbol.declaration(), symbol.typeParams());
  const variants = (node.kind === "enum" ? node.variants : []).map(({ name, payload }) => {
    findings?.refer(name, { kind: "variant", declaration: symbol.declaration(), name: name.text });
    return { name, payload: payload.map((type) => resolveType(names, type)) };
  });
  return {
    fields: node.kind === "struct" ? resolveFields(names, node.fields, false, self) : [],
    payloads: new Map(withoutDuplicates(names, variants, "a variant").map(({ name, payload }) => [name.text, payload])),
    aliased: node.kind !== "alias" ? NEVER : aliasTrouble(symbol) ? UNKNOWN : symbol.writtenAlias(),
  };
}

export function writtenAliasOf(symbol: ItemSymbol, findings?: Findings, names = resolverFor(symbol, findings)): Type {
  const { node } = symbol.item();
  if (node.kind !== "alias") return NEVER;
  return builtInOperator(symbol, symbol.typeParams()) ?? resolveType(names, node.type);
}

/** The aliases on a cycle that passes through no constructor, or that there are too many in a row. */
export function aliasTrouble(symbol: ItemSymbol): readonly Type[] | "tooDeep" | undefined {
  const isSelf = (type: Type): boolean => type.kind === "alias" && type.declaration === symbol.declaration();
  return unguardedPath(symbol.writtenAlias(), isSelf, () => undefined);
}

/** The way from `start` to a goal through nothing but unions, intersections, aliases and what `expand` adds. */
function unguardedPath(
  start: Type,
  isGoal: (type: Type) => boolean,
  expand: (type: Type) => Type | undefined,
): Type[] | "tooDeep" | undefined {
  const seen = new Set<Type>();
  const search = (type: Type, path: readonly Type[]): Type[] | "tooDeep" | undefined => {
    if (isGoal(type)) return [...path, type];
    if (seen.has(type)) return undefined;
    seen.add(type);
    // An alias that is met ever again with new arguments is on a cycle of its own, and reports that itself.
    const repeats = path.filter(
      (one) => one.kind === "alias" && type.kind === "alias" && one.declaration === type.declaration,
    ).length;
    if (repeats > 3) return undefined;
    if (path.length > MAX_DEPTH) return "tooDeep";
    const step =
      type.kind === "alias" ? within(type, symbolOf(type.declaration)?.writtenAlias() ?? NEVER) : expand(type);
    const parts = step
      ? [step]
      : type.kind === "union" || type.kind === "intersection"
        ? type.members
        : type.kind === "viewOf"
          ? [type.operand]
          : [];
    for (const part of parts) {
      const found = search(part, step ? [...path, type] : path);
      if (found) return found;
    }
    return undefined;
  };
  return search(start, []);
}

/** The bounds of one section, and nothing for each that is defined by its own parameter. */
export function boundsOf(symbol: ItemSymbol, section: number, findings?: Findings): (Type | undefined)[] {
  const { node } = symbol.item();
  const names = resolverFor(symbol, findings, section);
  const params = symbol.typeParams(section);
  const bounds = (typeParamSections(node)[section] ?? []).map(({ bound }, index) =>
    bound ? resolveType(names, bound) : inheritedBound(symbol, index),
  );
  const written = pairUp(params, bounds);
  return bounds.map((bound, index) => {
    const circular =
      bound !== ANY &&
      unguardedPath(
        bound,
        (type) => type === params[index],
        (type) => written.get(type),
      );
    return circular ? undefined : bound;
  });
}

/** A method need not repeat the bounds of its type's parameters. */
function inheritedBound(symbol: ItemSymbol, index: number): Type {
  const ownerParams = ownerOf(symbol)?.typeParams() ?? [];
  return substitute(ownerParams[index]?.bound() ?? ANY, pairUp(ownerParams, symbol.typeParams()));
}

/** The struct or enum that a method belongs to. */
export function ownerOf(symbol: ItemSymbol): ItemSymbol | undefined {
  const { node } = symbol.item();
  const owner = node.kind === "function" && node.owner ? symbol.file.lookup(node.owner.text) : undefined;
  return (owner?.kind === "struct" || owner?.kind === "enum") && owner.file === symbol.file ? owner : undefined;
}
