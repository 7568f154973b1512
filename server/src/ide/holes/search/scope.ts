// Enumerating the terms of each type, likeliest first. A type's terms of one cost are built from cheaper ones, on demand.
import { Dictionary, Float, type Value } from "../../../runtime/values.ts";
import type { Type } from "../../../types/type.ts";
import type { Steps } from "../../editing/trials.ts";
import { Grammar, type Production, type Setting, type Weighed } from "../grammar/grammar.ts";
import { termOf, type Named, type Point, type Rule, type Term } from "../grammar/rule.ts";
import type { Evaluator } from "./evaluator.ts";
import { pointsWithin } from "./samples.ts";

/** What a type's rules cost to find, a term to make, and a combination to turn down. */
const STEPS = { rules: 3000, term: 4, look: 0.3 };
const LAMBDA_PARAM_WEIGHT = 4;
const MAX_RECURSIONS = 2;
const MAX_SIZE = 500;

/** The terms of one type in one scope. Of those that have the same values at every point, it keeps the likeliest. */
export class Bank {
  /** By cost. */
  readonly levels: Term[][] = [[]];
  readonly byValues = new Map<number, Term>();
  /** No term costs less. */
  least = 1;
  /** It is shown each term, with the earlier one that behaves alike if there is one. */
  onTerm: ((term: Term, twin: Term | undefined) => void) | undefined;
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
      if (this.scope.admits(production.rule, args)) this.add(production, args, level);
      if (meter.isSpent) return;
      if (meter.takesPause()) yield;
    }
  }

  private add({ rule, cost }: Production, args: readonly Term[], level: Term[]): void {
    const { evaluator, points } = this.scope;
    evaluator.meter.spend(STEPS.term);
    const isKnowable = points.length > 0 && !rule.recurs && args.every(({ recursions }) => recursions === 0);
    const values = isKnowable ? evaluator.valuesOf(rule, args, points) : [];
    if (isKnowable && values.every((value) => value === undefined)) return;
    const isComparable = isKnowable && typeof values[0] !== "function";
    const fingerprint = isComparable ? evaluator.fingerprints.of(values) : undefined;
    const twin = fingerprint === undefined ? undefined : this.byValues.get(fingerprint);
    if (twin && !this.onTerm) return;
    const term = termOf(rule, cost, [...args], values);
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

/** The hole's variables, or those and a lambda's, with the values that the examples give them. */
export class Scope {
  readonly grammar: Grammar;
  private readonly banks = new Map<Type, Bank>();
  private readonly argumentBanks = new Map<Rule, readonly Bank[] | undefined>();
  private readonly lambdas = new Map<string, Scope>();
  /** For each parameter of the hole's function, its position among the variables. */
  private readonly ownParams: readonly number[];

  constructor(
    private readonly setting: Setting,
    readonly evaluator: Evaluator,
    variables: readonly Weighed[],
    /** There are none without examples, and then nothing is evaluated. */
    readonly points: readonly Point[],
    isInLambda = false,
  ) {
    const { hole } = setting;
    const { node } = hole.source.item;
    this.grammar = new Grammar(setting, variables, isInLambda);
    const params = node.kind === "function" ? node.params : [];
    this.ownParams = params.map(({ name }) => hole.variables.findIndex(({ local }) => local.name === name));
  }

  bankOf(wanted: Type): Bank {
    const type = this.grammar.stock.nonterminalFor(wanted);
    const bank = this.banks.get(type) ?? new Bank(this, type);
    this.banks.set(type, bank);
    return bank;
  }

  /** Nothing for a lambda that cannot be tried on anything. */
  banksOf(rule: Rule): readonly Bank[] | undefined {
    if (!this.argumentBanks.has(rule)) {
      const scope = rule.params ? this.within(rule.params) : this;
      const isBlind = scope.points.length === 0 && this.points.length > 0;
      this.argumentBanks.set(rule, isBlind ? undefined : rule.args.map((type) => scope.bankOf(type)));
    }
    return this.argumentBanks.get(rule);
  }

  private within(params: readonly Named[]): Scope {
    const key = params.map(({ name, type }) => `${name} ${type.id}`).join();
    const known = this.lambdas.get(key);
    if (known) return known;
    const outer = this.grammar.variables;
    const variables = [...outer, ...params.map((param) => ({ ...param, weight: LAMBDA_PARAM_WEIGHT }))];
    const scope = new Scope(this.setting, this.evaluator, variables, pointsWithin(this.points, outer, params), true);
    this.lambdas.set(key, scope);
    return scope;
  }

  /** Leaves out what a shorter term says as well, and recursion that is not seen to end. */
  admits(rule: Rule, args: readonly Term[]): boolean {
    const [first, last] = [args[0], args.at(-1)];
    if (rule.recurs && rule.args.length > 0) return this.descends(args);
    if (!first || !last) return !rule.recurs || rule.labels === undefined;
    if (rule.family === "data") return true;
    const count = this.grammar.variables.length;
    if (rule.params) return rule.params.length === 0 || first.uses >>> count !== 0 || this.points.length === 0;
    if (rule.family === "branch") return first.uses !== 0 && args[1] !== last;
    if (args.length === 2 && first === last && !rule.takesTwins) return false;
    if (rule.idleWith?.includes(last.rule.name)) return false;
    if ((rule.commutes || rule.pick || rule.name === "+") && rule.idleWith?.includes(first.rule.name)) return false;
    if (rule.family === "part" || rule.pick) return first.uses !== 0 || first.rule.family !== "data";
    if (args.some(({ uses }) => uses !== 0) || rule.variable !== undefined) return true;
    return rule.family === "call"
      ? count === 0 || this.points.length === 0
      : args.some((arg) => arg.rule.label !== undefined);
  }

  /** Some argument is smaller than its parameter wherever both are known. Without examples it need only be another. */
  private descends(args: readonly Term[]): boolean {
    if (args.some(({ recursions }) => recursions > 0)) return false;
    return args.some(({ rule, uses, values }, index) => {
      const own = this.ownParams[index] ?? -1;
      const isParam = rule.family === "variable" && this.ownParams.includes(rule.variable ?? -1);
      if (this.points.length === 0 || own < 0) return uses !== 0 && !isParam;
      const shrinks = (point: Point, at: number): boolean => sizeOf(values[at] ?? null) < sizeOf(point[own] ?? null);
      return uses !== 0 && this.points.every(shrinks);
    });
  }
}

function sizeOf(value: Value): number {
  if (typeof value === "number" || typeof value === "bigint") return Math.abs(Number(value));
  if (typeof value === "string") return value.length;
  if (value instanceof Float) return Math.abs(value.value);
  if (value instanceof Dictionary) return value.entries.size;
  const parts: Value[] = [value];
  for (const part of parts)
    if (typeof part === "object" && part !== null && "items" in part && parts.length < MAX_SIZE)
      parts.push(...part.items.slice(0, MAX_SIZE));
  return parts.length;
}
