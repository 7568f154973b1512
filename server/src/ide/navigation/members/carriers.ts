// Which units have to be followed for a field or a method. `g(f())` relates two fields without naming either, so it
// is not enough to look for the name: a unit counts if it has the name, or mentions an item whose type may hold it.
import { ownerOf } from "../../../checker/items/definitions.ts";
import { needsInference } from "../../../checker/items/signatures.ts";
import type { Module } from "../../../workspace/module.ts";
import { asWorkspaceSymbol, WorkspaceSymbol } from "../../../workspace/symbol.ts";
import type { Unit } from "../../../workspace/unit.ts";
import {
  anyWordOf,
  filesOf,
  importGraph,
  importsOf,
  reachable,
  unitsWith,
  type Scope,
  type Search,
} from "../search.ts";

/** The units that may pass the name to `origin` or from it, by their text alone. */
export function* carriersOf(scope: Scope, name: string, origin: Unit): Search<Set<Unit>> {
  const neighbours = yield* carrierGraph(scope, name, origin);
  return reachable([origin], (unit) => neighbours.get(unit) ?? []);
}

/** The units that may have a field of this name, whether or not they share it with `origin`. */
export function* allCarriersOf(scope: Scope, name: string, origin: Unit): Search<Iterable<Unit>> {
  return (yield* carrierGraph(scope, name, origin)).keys();
}

function* carrierGraph(scope: Scope, name: string, origin: Unit): Search<ReadonlyMap<Unit, readonly Unit[]>> {
  const importers = yield* importGraph([origin.file, ...(yield* filesOf(scope))]);
  const { prelude } = origin.file;
  const words = new WordIndex();
  const neighbours = new Map<Unit, Unit[]>();
  const connect = (a: Unit, b: Unit): void => {
    for (const [one, other] of [
      [a, b],
      [b, a],
    ] as const) {
      if (!neighbours.has(one)) neighbours.set(one, []);
      neighbours.get(one)?.push(other);
    }
  };

  const word = anyWordOf([name]);
  const exposing = new Set(
    unitsWith(prelude, word)
      .filter((unit) => unit instanceof WorkspaceSymbol)
      .filter((unit) => unit.owner),
  );
  for (const file of importers.keys()) {
    for (const unit of file.isPrelude ? [] : unitsWith(file, word)) {
      neighbours.set(unit, []);
      if (exposes(unit, word)) exposing.add(unit);
    }
    yield;
  }
  for (const symbol of exposing) {
    const owner = ownerOf(symbol);
    if (owner) {
      // A method goes wherever a value of its type does.
      connect(symbol, asWorkspaceSymbol(owner));
      exposing.add(asWorkspaceSymbol(owner));
      continue;
    }
    const others = symbol.file.isPrelude ? importers.keys() : (importers.get(symbol.file) ?? []);
    for (const file of new Set([symbol.file, ...others])) {
      const names = namesOf(symbol, file);
      const mention = anyWordOf(names);
      for (const user of new Set(names.flatMap((one) => words.unitsWith(file, one)))) {
        connect(symbol, user);
        if (exposes(user, mention)) exposing.add(user);
      }
      yield;
    }
  }
  return neighbours;
}

/** `any`, an open record or type parameters. */
const VEIL = /\bany\b|\.\.|^[^(]*</;

/**
 * Whether others may see a type that has one of these words. A written signature hides its body, unless values can pass
 * it with more fields than it names.
 */
function exposes(unit: Unit, words: RegExp): unit is WorkspaceSymbol {
  if (!(unit instanceof WorkspaceSymbol)) return false;
  const item = unit.item();
  const { node, text } = item;
  const end = node.kind === "function" && node.body && !needsInference(item) ? node.body.start : node.end;
  const seen = text.slice(node.start, end);
  return words.test(VEIL.test(seen) ? text.slice(node.start, node.end) : seen);
}

/** The words by which a file can mean the item. */
function namesOf(symbol: WorkspaceSymbol, file: Module): string[] {
  const { node } = symbol.item();
  const imported = importsOf(file).flatMap(({ names }) =>
    names.filter(({ original }) => original?.text === symbol.name),
  );
  const variants = node.kind === "enum" ? node.variants.map(({ name }) => name) : [];
  return [node.name, ...imported.map(({ local }) => local), ...variants].map(({ text }) => text).filter(Boolean);
}

class WordIndex {
  private readonly files = new Map<Module, ReadonlyMap<string, readonly Unit[]>>();

  unitsWith(file: Module, word: string): readonly Unit[] {
    const index = this.files.get(file) ?? indexOf(file);
    this.files.set(file, index);
    return index.get(word) ?? [];
  }
}

function indexOf(file: Module): Map<string, Unit[]> {
  const index = new Map<string, Unit[]>();
  for (const unit of file.units()) {
    const { node, text } = unit.item();
    for (const word of new Set(node.kind === "import" ? [] : text.match(/\w+/g))) {
      if (!index.has(word)) index.set(word, []);
      index.get(word)?.push(unit);
    }
  }
  return index;
}
