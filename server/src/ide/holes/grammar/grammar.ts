// A probabilistic grammar for one scope. Its nonterminals are types, and each gets its rules when it is first asked for.
import type { Machine } from "../../../runtime/machine.ts";
import { BOOL } from "../../../types/constructors.ts";
import { isNever } from "../../../types/members.ts";
import { isSubtype } from "../../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../../types/type.ts";
import type { Hole } from "../hole.ts";
import type { Callees } from "./callees.ts";
import { applicationsFor, callsFor, countdownsFor, lambdasFor, referencesFor } from "./calls.ts";
import { constructorsFor, variantTestsFor } from "./constructors.ts";
import { keyOf, type Habits } from "./habits.ts";
import { literalsFor, templatesFor, type Constant } from "./literals.ts";
import { operatorsFor } from "./operators.ts";
import { BIT, type Family, type Named, type Rule } from "./rule.ts";
import { Stock } from "./stock.ts";

// prettier-ignore
const FAMILY_SHARES: Readonly<Record<Family, number>> = {
  variable: 0.34, literal: 0.14, part: 0.25, operator: 0.24, call: 0.2, data: 0.3, fallback: 0.1, branch: 0.008, lambda: 0.4,
};
const SHARES_OF_BOOL: Readonly<Partial<Record<Family, number>>> = { literal: 0.02, operator: 0.6 };
/** The default counts as this many uses, and never as fewer than the user's code has. */
const SMOOTHING = 20;

export interface Production {
  readonly rule: Rule;
  readonly cost: number;
}

/** What all the scopes of one search share. */
export interface Setting {
  readonly hole: Hole;
  readonly machine: Machine;
  readonly callees: Callees;
  readonly habits: Habits;
  readonly constants: readonly Constant[];
}

export interface Weighed extends Named {
  readonly weight: number;
}

export class Grammar {
  readonly stock: Stock;

  constructor(
    private readonly setting: Setting,
    readonly variables: readonly Weighed[],
    private readonly isInLambda: boolean,
  ) {
    const own = setting.callees.functions.flatMap(({ isBuiltIn, signature }) => (isBuiltIn ? [] : [signature]));
    const usable = variables.filter(({ type }) => !(type.flags & HAS_POISON));
    this.stock = new Stock(usable, setting.hole.goal, own);
  }

  /** The likeliest first. */
  productionsOf(type: Type): Production[] {
    const rules = this.rulesOf(type).filter(({ weight }) => weight > 0);
    const inFamily = sums(
      rules,
      ({ family }) => family,
      ({ weight }) => weight,
    );
    const shares = { ...FAMILY_SHARES, ...(type === BOOL && SHARES_OF_BOOL) };
    // A family of remote rules leaves most of its share to the others.
    const weighed = rules.map((rule) => ({
      rule,
      key: keyOf(type, rule),
      prior: (shares[rule.family] * rule.weight) / Math.max(1, inFamily.get(rule.family) ?? 0),
    }));
    const underKey = sums(
      weighed,
      ({ key }) => key,
      ({ prior }) => prior,
    );
    const { habits } = this.setting;
    const priors = weighed.reduce((sum, { prior }) => sum + prior, 0);
    const uses = [...underKey.keys()].reduce((sum, key) => sum + habits.countOf(key), 0);
    const smoothing = Math.max(SMOOTHING, uses);
    return weighed
      .map(({ rule, key, prior }) => {
        const count = (habits.countOf(key) * prior) / (underKey.get(key) ?? prior);
        return { rule, probability: (count + (smoothing * prior) / priors) / (uses + smoothing) };
      })
      .sort((a, b) => b.probability - a.probability)
      .map(({ rule, probability }) => ({ rule, cost: Math.max(1, Math.round(-BIT * Math.log2(probability))) }));
  }

  private rulesOf(wanted: Type): Rule[] {
    const { stock } = this;
    const { hole, machine, callees, constants } = this.setting;
    const { file } = hole.unit;
    const methods = stock.all().flatMap(([type]) => callees.methodsOf(type));
    const called = [...callees.functions, ...methods].filter(
      ({ recurs }) => !recurs || hole.isAvoidable || this.isInLambda,
    );
    const calls = called.flatMap((callee) => callsFor(wanted, callee, stock));
    if (isNever(wanted)) return calls;
    const isTaken = (name: string): boolean => hole.taken.has(name) || file.lookup(name) !== undefined;
    return [
      ...this.variablesFor(wanted),
      ...literalsFor(wanted, constants),
      ...this.constantsFor(wanted),
      ...constructorsFor(wanted, file),
      ...operatorsFor(wanted, stock, machine.budget),
      ...templatesFor(wanted, stock, machine.budget),
      ...variantTestsFor(wanted, stock, file),
      ...calls,
      ...(hole.isAvoidable ? callees.functions.flatMap((callee) => countdownsFor(wanted, callee, this.variables)) : []),
      ...callees.functions.flatMap((callee) => referencesFor(wanted, callee)),
      ...(this.isInLambda ? [] : lambdasFor(wanted, isTaken)),
    ];
  }

  /** In the order declared, which settles ties. */
  private variablesFor(wanted: Type): Rule[] {
    const rules = this.variables.flatMap((one, variable): Rule[] => {
      const { name, type, weight } = one;
      if (type.flags & HAS_POISON) return [];
      const run: Rule["run"] = (_, point) => point[variable];
      const read: Rule = {
        family: "variable",
        name: "",
        label: name.replace(/.*\./, ""),
        weight,
        args: [],
        variable,
        run,
        print: () => name,
      };
      return [...(isSubtype(type, wanted) ? [read] : []), ...applicationsFor(wanted, one, variable)];
    });
    return rules.reverse();
  }

  private constantsFor(wanted: Type): Rule[] {
    const { callees, machine } = this.setting;
    return callees.constants.flatMap(({ code, symbol }): Rule | [] => {
      const { type, exact } = symbol.constant();
      if (type.flags & HAS_POISON || !isSubtype(exact ?? type, wanted)) return [];
      const run: Rule["run"] = () => machine.constant(symbol, 1);
      return {
        family: "literal",
        name: symbol.name,
        label: symbol.name,
        weight: 1.2,
        args: [],
        run,
        print: () => code,
      };
    });
  }
}

function sums<Item>(
  items: readonly Item[],
  keyFor: (item: Item) => string,
  amountOf: (item: Item) => number,
): Map<string, number> {
  const totals = new Map<string, number>();
  for (const item of items) totals.set(keyFor(item), (totals.get(keyFor(item)) ?? 0) + amountOf(item));
  return totals;
}
