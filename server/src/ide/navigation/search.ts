// Finding the few files and units that are worth checking, by their text and their imports.
import { ImportUnit } from "../../workspace/import-unit.ts";
import type { Module } from "../../workspace/module.ts";
import type { Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** Work that pauses at each `yield`. It holds units across its pauses, so it must be begun again after any edit. */
export type Search<Result> = Generator<void, Result>;

/** Where to search. What these files import is searched too, as far as the answer depends on it. */
export interface Scope {
  readonly workspace: Workspace;
  paths(): Search<readonly string[]>;
}

/** Matches any of these identifiers as a whole word. */
export function anyWordOf(words: readonly string[]): RegExp {
  return new RegExp(`\\b(?:${words.join("|")})\\b`);
}

/** It parses nothing. */
export function hasWord(file: Module, words: RegExp): boolean {
  const content = file.content.get();
  return "text" in content && words.test(content.text);
}

export function unitsWith(file: Module, words: RegExp): Unit[] {
  return hasWord(file, words) ? file.units().filter((unit) => words.test(unit.item().text)) : [];
}

export function importsOf(file: Module): ImportUnit[] {
  return file.layout().declarers.filter((unit) => unit instanceof ImportUnit);
}

/** These files and all that they import, directly or not, each with the files among them that import it. */
export function* importGraph(roots: readonly Module[]): Search<ReadonlyMap<Module, ReadonlySet<Module>>> {
  const importers = new Map(roots.map((file) => [file, new Set<Module>()]));
  for (const file of importers.keys()) {
    for (const unit of importsOf(file)) {
      const target = unit.readableTarget();
      if (target) importers.set(target, (importers.get(target) ?? new Set<Module>()).add(file));
    }
    yield;
  }
  return importers;
}

export function scopeOver(workspace: Workspace, paths: readonly string[]): Scope {
  return {
    workspace,
    *paths() {
      yield;
      return paths;
    },
  };
}

export function* filesOf(scope: Scope): Search<Module[]> {
  return (yield* scope.paths()).map((path) => scope.workspace.module(path));
}

/** The files of the scope and all that they or `origin` import, which may lie outside it. */
export function* filesAround(scope: Scope, origin: Module): Search<Module[]> {
  return [...(yield* importGraph([origin, ...(yield* filesOf(scope))])).keys()];
}

/** The starts, and all that `next` leads to from them. */
export function reachable<Node>(starts: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) for (const other of next(node)) reached.add(other);
  return reached;
}

/** Runs a search without pausing. */
export function finish<Result>(search: Search<Result>): Result {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}
