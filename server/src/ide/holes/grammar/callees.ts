// The functions, methods and constants that may be named at a hole.
import { methodSymbol } from "../../../checker/body/globals.ts";
import { declarationBehind } from "../../../checker/resolver.ts";
import { isTypeSymbol, type ItemSymbol } from "../../../checker/symbols.ts";
import type { Machine } from "../../../runtime/machine.ts";
import type { Value } from "../../../runtime/values.ts";
import { functionType } from "../../../types/constructors.ts";
import { EVERY_EFFECT, excess, PURE, type Effects } from "../../../types/effects.ts";
import { apparentMembers } from "../../../types/members.ts";
import { boundTo, receiversOf } from "../../../types/methods.ts";
import { HAS_POISON, type FunctionType, type Type } from "../../../types/type.ts";
import { effectTableFor } from "../../../workspace/file-diagnostics.ts";
import { asWorkspaceSymbol } from "../../../workspace/symbol.ts";
import type { Hole } from "../hole.ts";

/** Of a larger file, those nearest to the hole are taken. */
const MAX_ITEMS = 200;

/** How much likelier than the ordinary built-in each of these is, by default. The user's own functions have 1.5. */
// prettier-ignore
const BUILT_IN_WEIGHTS: Readonly<Record<string, number>> = {
  len: 1.5, map: 1.2, filter: 1.2, reduce: 0.8, min: 0.5, max: 0.5, abs: 0.4, contains: 0.7, any: 0.7, all: 0.7,
  split: 1, join: 1, find: 0.8, parse_int: 1, parse_float: 1, to_f64: 1, println: 1, push: 1,
  read_file: 1, pow: 0.1, type_of: 0.02, to_json: 0.03, parse_json: 0.05, eprintln: 0.1, print: 0.2, assert: 0.1,
};

export interface Callee {
  /** As it is written here. */
  readonly code: string;
  readonly name: string;
  /** With the receiver first, if it is a method. */
  readonly signature: FunctionType;
  readonly paramNames: readonly string[];
  readonly isMethod: boolean;
  /** It is a pure function of the prelude. */
  readonly isBuiltIn: boolean;
  readonly recurs: boolean;
  readonly weight: number;
  call(depth: number, ...args: Value[]): Value;
}

interface Item {
  readonly code: string;
  readonly symbol: ItemSymbol;
}

export class Callees {
  readonly functions: readonly Callee[];
  readonly constants: readonly Item[];
  private readonly methods = new Map<Type, readonly Callee[]>();

  constructor(
    private readonly hole: Hole,
    private readonly machine: Machine,
    private readonly allowed: Effects,
  ) {
    const items = itemsAt(hole);
    this.constants = items.filter(({ symbol }) => symbol.kind === "const" && symbol !== hole.source.symbol);
    const functions = items.flatMap(functionsOf).filter(({ symbol }) => !symbol.signature().hasSelf);
    const effectsOf = effectsAmong(functions.map(({ symbol }) => symbol));
    this.functions = functions.flatMap(({ code, symbol }) => {
      const { type: signature, paramNames, broken } = symbol.signature();
      const weight = this.weightOf(symbol, effectsOf(symbol));
      if (weight === 0 || broken || signature.flags & HAS_POISON) return [];
      const [isBuiltIn, recurs] = [symbol.file.isPrelude && effectsOf(symbol) === PURE, symbol === hole.owner];
      const link = machine.link(symbol);
      const call: Callee["call"] = (depth, ...args) => link.call(depth, ...args);
      return { code, name: symbol.name, signature, paramNames, isMethod: false, isBuiltIn, recurs, weight, call };
    });
  }

  methodsOf(owner: Type): readonly Callee[] {
    const known = this.methods.get(owner) ?? this.findMethods(owner);
    this.methods.set(owner, known);
    return known;
  }

  private findMethods(owner: Type): Callee[] {
    const [first = [], ...others] = apparentMembers(owner).map(receiversOf);
    return first.flatMap((receiver) => {
      const { declaration } = receiver;
      return declaration
        .methodNames()
        .slice(0, MAX_ITEMS)
        .flatMap((name): Callee | [] => {
          const [method, symbol] = [declaration.method(name), methodSymbol(declaration, name)];
          const isShared = others.every((receivers) => receivers.some((other) => other.declaration.method(name)));
          // A variant does not know the arguments that only its siblings use.
          const bound = method?.hasSelf && isShared && boundTo(owner.kind === "enum" ? owner : receiver, method);
          if (!method || !bound || bound.flags & HAS_POISON) return [];
          const effects = symbol ? effectsAmong([symbol])(symbol) : (method.written ?? EVERY_EFFECT);
          const weight = this.weightOf(symbol, effects);
          if (weight === 0) return [];
          return {
            code: name,
            name,
            signature: functionType({ ...bound, params: [owner, ...bound.params], required: bound.required + 1 }),
            paramNames: method.paramNames,
            isMethod: true,
            isBuiltIn: false,
            recurs: symbol !== undefined && symbol === this.hole.owner,
            weight,
            call: (depth, ...args) => this.machine.methodOf(args[0] ?? null, name)(depth, ...args),
          };
        });
    });
  }

  private weightOf(symbol: ItemSymbol | undefined, effects: Effects): number {
    const { owner } = this.hole;
    if (excess(effects, this.allowed)) return 0;
    const share = effects === PURE ? 1 : this.hole.expectsEffects ? 5 : 0.5;
    if (symbol?.file.isPrelude) return share * (BUILT_IN_WEIGHTS[symbol.name] ?? 0.4);
    const isCaller = owner && symbol && symbol !== owner && symbol.file === owner.file && calls(symbol, owner);
    return symbol?.name === "main" || (isCaller && !this.hole.isAvoidable) ? 0 : share * 1.5;
  }
}

function calls(caller: ItemSymbol, { name }: ItemSymbol): boolean {
  const { text, node } = caller.item();
  return new RegExp(`\\b${name}\\(`).test(text.slice(node.name.end));
}

function effectsAmong(symbols: readonly ItemSymbol[]): (symbol: ItemSymbol) => Effects {
  const table = effectTableFor(symbols.filter((symbol) => symbol.signature().written === undefined));
  return (symbol) => symbol.signature().written ?? table.effectsOf(symbol);
}

function itemsAt({ unit, taken, expr }: Hole): Item[] {
  const { file } = unit;
  const here = unit.toFileOffset(expr.start);
  const distanceOf = ({ symbol }: Item): number =>
    symbol.file === file ? Math.abs(asWorkspaceSymbol(symbol).toFileOffset(0) - here) : 0;
  const namesOf = (scope: ItemSymbol["file"]): string[] =>
    scope.names().flatMap(({ name, kind }) => (kind === "variant" ? [] : [name]));
  const own = namesOf(file).flatMap((name): Item[] => {
    const meaning = taken.has(name) ? undefined : file.lookup(name);
    if (meaning?.kind !== "namespace")
      return meaning && meaning.kind !== "poison" ? [{ code: name, symbol: meaning }] : [];
    return namesOf(meaning.file)
      .map((inner) => meaning.file.exported(inner))
      .filter((symbol) => typeof symbol === "object")
      .slice(0, MAX_ITEMS / 4)
      .map((symbol) => ({ code: `${name}.${symbol.name}`, symbol }));
  });
  const nearest = own.map((item) => ({ item, distance: distanceOf(item) })).sort((a, b) => a.distance - b.distance);
  const builtIns = namesOf(file.prelude)
    .filter((name) => !taken.has(name) && !file.lookup(name))
    .flatMap((name) => file.prelude.overloads(name).map((symbol) => ({ code: name, symbol })));
  return [...nearest.slice(0, MAX_ITEMS).map(({ item }) => item), ...builtIns];
}

/** A function itself, and a type's functions. */
function functionsOf({ code, symbol }: Item): Item[] {
  if (!isTypeSymbol(symbol) || symbol.file.isPrelude) return symbol.kind === "function" ? [{ code, symbol }] : [];
  const declaration = symbol.kind === "alias" ? undefined : declarationBehind(symbol);
  if (!declaration || declaration === "poison") return [];
  return declaration.methodNames().flatMap((name) => {
    const method = methodSymbol(declaration, name);
    return method ? [{ code: `${code}.${name}`, symbol: method }] : [];
  });
}
