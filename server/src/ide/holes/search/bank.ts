// Enumerating the terms of a type, likeliest first. Those of one cost are built from cheaper ones, on demand.
import type { Type } from "../../../types/type.ts";
import type { Steps } from "../../editing/trials.ts";
import type { Production } from "../grammar/grammar.ts";
import { BIT, termOf, type Term } from "../grammar/rule.ts";
import { isWorthMaking } from "./pruning.ts";
import type { Scope } from "./scope.ts";

/** What a type's rules cost to find, a term to make, and a combination to turn down. */
const STEPS = { rules: 3000, term: 4, look: 0.5 };
const MAX_RECURSIONS = 2;
export const MAX_COST = 200 * BIT;

/** The terms of one type in one scope. Of those that have the same values at every point, it keeps the likeliest. */
export class Bank {
  /** By cost. */
  readonly levels: Term[][] = [[]];
  readonly byValues = new Map<number, Term>();
  /** No term costs less. */
  least = 1;
  /** It is shown each term, with the earlier one that behaves alike if there is one. */
  onTerm: ((term: Term, twin: Term | undefined) => void) | undefined;
  /** It is the hole's own. */
  isGoal = false;
  private known: readonly Production[] | undefined;

  constructor(
    readonly scope: Scope,
    readonly type: Type,
  ) {}

  get productions(): readonly Production[] {
    if (!this.known) this.scope.evaluator.meter.spend(STEPS.rules);
    return (this.known ??= this.scope.grammar.productionsOf(this.type));
  }

  /** The cheapest, and no more than `count`. */
  first(count: number): Term[] {
    const terms: Term[] = [];
    for (const level of this.levels) for (const term of level) if (terms.push(term) >= count) return terms;
    return terms;
  }

  *growTo(cost: number): Steps<void> {
    const { meter } = this.scope.evaluator;
    while (this.levels.length <= cost && !meter.isSpent) {
      const level: Term[] = [];
      for (const production of this.productions) {
        if (production.cost > this.levels.length || meter.isSpent) break;
        yield* this.expand(production, this.levels.length - production.cost, level);
      }
      if (level.length === 0 && this.least === this.levels.length) this.least++;
      this.levels.push(level);
    }
  }

  /** Adds the terms of a rule whose arguments cost exactly `rest`. */
  private *expand(production: Production, rest: number, level: Term[]): Steps<void> {
    const { meter } = this.scope.evaluator;
    const banks = this.scope.banksOf(production.rule);
    meter.spend(1);
    if (meter.takesPause()) yield;
    if (!banks) return;
    const slack = (): number => banks.reduce((left, { least }) => left - least, rest);
    // The least cost of each is found first, so that none grows further than the others leave room for.
    for (const bank of banks)
      while (bank.least === bank.levels.length && slack() >= 0 && !meter.isSpent) yield* bank.growTo(bank.least);
    if (slack() < 0) return;
    for (const bank of banks) if (bank.levels.length <= bank.least + slack()) yield* bank.growTo(bank.least + slack());
    for (const args of combinations(banks, slack(), production.rule.commutes === true)) {
      meter.spend(STEPS.look);
      if (isWorthMaking(production.rule, args, this)) this.add(production, args, level);
      if (meter.isSpent) return;
      if (meter.takesPause()) yield;
    }
  }

  private add({ rule, cost }: Production, args: readonly Term[], level: Term[]): void {
    const { evaluator, grammar, points } = this.scope;
    evaluator.meter.spend(STEPS.term);
    const isKnowable = points.length > 0 && !rule.recurs && args.every(({ recursions }) => recursions === 0);
    const values = isKnowable ? evaluator.valuesOf(rule, args, points) : [];
    if (isKnowable && values.every((value) => value === undefined)) return;
    const isComparable = isKnowable && typeof values[0] !== "function";
    const fingerprint = isComparable ? evaluator.fingerprints.of(values) : undefined;
    const twin = fingerprint === undefined ? undefined : this.byValues.get(fingerprint);
    if (twin && !this.onTerm) return;
    const made = termOf(rule, cost, [...args], values);
    const term = rule.params ? { ...made, uses: made.uses % 2 ** grammar.variables.length } : made;
    if (term.recursions > MAX_RECURSIONS) return;
    this.onTerm?.(term, twin);
    if (twin) return;
    level.push(term);
    if (fingerprint !== undefined) this.byValues.set(fingerprint, term);
  }
}

/** A term of each bank, such that together they cost `slack` more than the least. One array is used for all. */
function* combinations(
  banks: readonly Bank[],
  slack: number,
  commutes: boolean,
  chosen: Term[] = [],
): Generator<Term[]> {
  const index = chosen.length;
  const bank = banks[index];
  if (!bank) return slack === 0 ? yield chosen : undefined;
  const isLast = index === banks.length - 1;
  for (let extra = slack; extra >= (isLast ? slack : 0); extra--) {
    for (const term of bank.levels[bank.least + extra] ?? []) {
      if (commutes && term.cost > (chosen[0]?.cost ?? Infinity)) return;
      chosen.push(term);
      if (isLast) yield chosen;
      else yield* combinations(banks, slack - extra, commutes, chosen);
      chosen.pop();
      if (commutes && term === chosen[0]) return;
    }
  }
}
