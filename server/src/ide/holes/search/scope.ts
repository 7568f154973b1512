import type { Type } from "../../../types/type.ts";
import { Grammar, type Setting, type Weighed } from "../grammar/grammar.ts";
import type { Named, Point, Rule } from "../grammar/rule.ts";
import { Bank } from "./bank.ts";
import type { Evaluator } from "./evaluator.ts";
import { pointsWithin } from "./samples.ts";

const LAMBDA_PARAM_WEIGHT = 4;

/** The hole's variables, or those and a lambda's, with the values that the examples give them. */
export class Scope {
  readonly grammar: Grammar;
  private readonly banks = new Map<Type, Bank>();
  private readonly argumentBanks = new Map<Rule, readonly Bank[] | undefined>();
  private readonly lambdas = new Map<string, Scope>();
  /** For each parameter of the hole's function, its position among the variables. */
  readonly ownParams: readonly number[];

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
      const scope = rule.params ? this.within(rule.params.toReversed()) : this;
      const isBlind = scope.points.length === 0 && this.points.length > 0;
      this.argumentBanks.set(rule, isBlind ? undefined : rule.args.map((type) => scope.bankOf(type)));
    }
    return this.argumentBanks.get(rule);
  }

  /** Variables come latest first, so the parameters are reversed. */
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
}
