// Effects over the call graph. They are worked out from each body's summary, after typing, so no type depends on them.
import { EFFECT, excess, PURE, type Effects } from "../types/effects.ts";
import { costsOf, type Contract, type Cost, type Site } from "./costs.ts";
import type { ItemSymbol } from "./symbols.ts";

/** All that others need to know of the calls in a function with no written effects. It holds no position. */
export interface Summary {
  readonly effects: Effects;
  readonly callees: readonly ItemSymbol[];
}

export function summarise(sites: readonly Site[]): Summary {
  const costs = costsOf(sites);
  return {
    effects: costs.reduce((all, cost) => (cost.kind === "inferred" ? all : all | cost.effects), PURE),
    callees: [...new Set(costs.flatMap((cost) => (cost.kind === "inferred" ? [cost.symbol] : [])))],
  };
}

const EACH_EFFECT = Object.values(EFFECT);

/** The effects of some functions and of all that they reach. */
export class EffectTable {
  /** For each effect, the functions that have it, each with the next step on a shortest way to its source. */
  private readonly ways = new Map<Effects, Map<ItemSymbol, ItemSymbol | undefined>>();

  constructor(roots: readonly ItemSymbol[], summaryOf: (symbol: ItemSymbol) => Summary) {
    const callers = new Map(roots.map((root) => [root, new Array<ItemSymbol>()]));
    for (const effect of EACH_EFFECT) this.ways.set(effect, new Map());
    for (const symbol of callers.keys()) {
      const { effects, callees } = summaryOf(symbol);
      for (const [effect, way] of this.ways) if (effects & effect) way.set(symbol, undefined);
      for (const callee of callees) {
        if (!callers.has(callee)) callers.set(callee, []);
        callers.get(callee)?.push(symbol);
      }
    }
    for (const way of this.ways.values()) {
      for (const callee of way.keys())
        for (const caller of callers.get(callee) ?? []) if (!way.has(caller)) way.set(caller, callee);
    }
  }

  effectsOf(symbol: ItemSymbol): Effects {
    return EACH_EFFECT.reduce((all, effect) => (this.ways.get(effect)?.has(symbol) ? all | effect : all), PURE);
  }

  private costOf(cost: Cost): Effects {
    return cost.kind === "inferred" ? this.effectsOf(cost.symbol) : cost.effects;
  }

  /** One for each call that needs more than what is written permits. */
  violationsOf({ written, sites }: Contract): Violation[] {
    return sites.flatMap((site) => {
      const cost = site.costs.find((one) => excess(this.costOf(one), written));
      return cost ? [{ site, cost, effects: excess(this.costOf(cost), written) }] : [];
    });
  }

  /** The calls from inside the callee down to the source of the effect, each with the function that makes it. */
  chainOf({ cost, effects }: Violation, sitesOf: (symbol: ItemSymbol) => readonly Site[]): Link[] {
    const effect = EACH_EFFECT.find((one) => effects & one) ?? PURE;
    const way = this.ways.get(effect);
    const callers: ItemSymbol[] = [];
    for (let caller = cost.kind === "inferred" ? cost.symbol : undefined; caller; caller = way?.get(caller))
      callers.push(caller);
    const shown =
      callers.length > MAX_LINKS ? [...callers.slice(0, MAX_LINKS / 2), ...callers.slice(-MAX_LINKS / 2)] : callers;
    return shown.flatMap((caller) => {
      const next = way?.get(caller);
      const step = costsOf(sitesOf(caller)).find((one) =>
        one.kind === "inferred" ? one.symbol === next : !next && one.effects & effect,
      );
      return step ? [{ caller, cost: step }] : [];
    });
  }
}

/** A longer chain is shown by its two ends. */
const MAX_LINKS = 20;

export interface Violation {
  readonly site: Site;
  readonly cost: Cost;
  readonly effects: Effects;
}

export interface Link {
  readonly caller: ItemSymbol;
  readonly cost: Cost;
}
