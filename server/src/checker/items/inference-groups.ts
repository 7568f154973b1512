import { bindItem } from "../../binder/binder.ts";
import type { ItemSymbol } from "../symbols.ts";
import { resolverFor } from "./definitions.ts";
import { functionItemOf } from "./infer-signatures.ts";

export interface Group {
  /** Callees before their callers, as far as a cycle allows. */
  readonly members: readonly ItemSymbol[];
  readonly recursive: boolean;
}

/** The names by which a function may call others. A method's is `.name`, since its owner depends on types. */
export function calledNames(symbol: ItemSymbol): string[] {
  const { globals, methodCalls } = bindItem(functionItemOf(symbol).node, resolverFor(symbol), symbol.item().text);
  return [...new Set([...[...globals.keys()].map(({ text }) => text), ...[...methodCalls].map((name) => `.${name}`)])];
}

/** Tarjan's strongly connected components, with a work list in place of recursion. */
export function groupsOf(
  symbols: readonly ItemSymbol[],
  calleesOf: (symbol: ItemSymbol) => readonly ItemSymbol[],
): Map<ItemSymbol, Group> {
  interface Visit {
    readonly symbol: ItemSymbol;
    readonly position: number;
    readonly unvisited: ItemSymbol[];
    low: number;
    recursive: boolean;
  }
  const groups = new Map<ItemSymbol, Group>();
  const visits = new Map<ItemSymbol, Visit>();
  const ungrouped: ItemSymbol[] = [];
  const path: Visit[] = [];
  const enter = (symbol: ItemSymbol): void => {
    const position = ungrouped.push(symbol) - 1;
    const visit = { symbol, position, unvisited: [...calleesOf(symbol)], low: position, recursive: false };
    visits.set(symbol, visit);
    path.push(visit);
  };
  for (const root of symbols) {
    if (!visits.has(root)) enter(root);
    for (let visit; (visit = path.at(-1));) {
      const callee = visit.unvisited.at(-1);
      const seen = callee && visits.get(callee);
      if (callee && !seen) enter(callee);
      else if (seen) {
        visit.unvisited.pop();
        if (groups.has(seen.symbol)) continue;
        visit.low = Math.min(visit.low, seen.low);
        visit.recursive = true;
      } else if (path.pop() && visit.low === visit.position) {
        const group = { members: ungrouped.splice(visit.position).reverse(), recursive: visit.recursive };
        for (const member of group.members) groups.set(member, group);
      }
    }
  }
  return groups;
}
