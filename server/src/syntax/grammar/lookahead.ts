import {
  Alternation,
  Alternative,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  Terminal,
  type ILookaheadStrategy,
  type IProduction,
  type IToken,
  type Rule,
} from "chevrotain";
import { vocabulary } from "../tokens.ts";

/** Where one rule goes at each of its choices, by the next token, in tables that fill as tokens are met. */
export class Choices {
  private readonly alternations: number[][][] = [];
  private readonly options: boolean[][] = [];
  private readonly repetitions: boolean[][] = [];

  constructor(
    private readonly lookahead: Lookahead,
    private readonly recorded: () => Rule | undefined,
  ) {}

  /** The positions of those that can start with the token. */
  alternatives(occurrence: number, { tokenTypeIdx: token }: IToken): readonly number[] {
    return ((this.alternations[occurrence] ??= [])[token] ??= this.admitting(occurrence, token));
  }

  opens(occurrence: number, { tokenTypeIdx: token }: IToken): boolean {
    return ((this.options[occurrence] ??= [])[token] ??= this.lookahead.admits(this.find(Option, occurrence), token));
  }

  repeats(occurrence: number, { tokenTypeIdx: token }: IToken): boolean {
    const table = (this.repetitions[occurrence] ??= []);
    return (table[token] ??= this.lookahead.admits(this.find(Repetition, occurrence), token));
  }

  private admitting(occurrence: number, token: number): number[] {
    const all = this.find(Alternation, occurrence);
    return all.flatMap((alternative, index) => (this.lookahead.admits([alternative], token) ? index : []));
  }

  private find(kind: typeof Alternation | typeof Option | typeof Repetition, occurrence: number): IProduction[] {
    const rule = this.recorded();
    for (const part of rule ? within(rule) : [])
      if (part instanceof kind && part.idx === occurrence) return part.definition;
    throw new Error(`the rule ${rule?.name} has no such production`);
  }
}

/**
 * What each production can start with. Chevrotain's own strategy is slow to build, and tries the alternatives one by one
 * once any has a gate or is empty, as ours do in order to recover without exceptions.
 */
export class Lookahead implements ILookaheadStrategy {
  private readonly outcomesOfRules = new Map<string, boolean | undefined>();

  validate({ rules }: { rules: Rule[] }): ReturnType<ILookaheadStrategy["validate"]> {
    const leftRecursion = new LLkLookaheadStrategy().validateNoLeftRecursion(rules);
    if (leftRecursion.length > 0) return leftRecursion;
    return rules
      .filter((rule) => within(rule).some((part) => part instanceof Alternation && this.isAmbiguous(part)))
      .map((rule) => ({
        ruleName: rule.name,
        message: `in ${rule.name}, an alternative without a gate hides a later one`,
      }));
  }

  private isAmbiguous({ definition }: Alternation): boolean {
    const choices = definition.slice(0, -1).filter((alternative) => alternative instanceof Alternative);
    return vocabulary.some(({ tokenTypeIdx: token = 0 }) => {
      const [first, second] = choices.filter((alternative) => this.admits([alternative], token));
      return first && second && !first.ignoreAmbiguities;
    });
  }

  /** `Stepping` asks `Choices` instead. */
  buildLookaheadForAlternation(): () => never {
    return neverAsked;
  }

  buildLookaheadForOptional(): () => never {
    return neverAsked;
  }

  admits(productions: readonly IProduction[], token: number): boolean {
    return this.outcome(productions, token) ?? true;
  }

  /** Whether the productions start with this token; nothing, if they can match without taking any. */
  private outcome(productions: readonly IProduction[], token: number): boolean | undefined {
    for (const production of productions) {
      const outcome = this.outcomeOf(production, token);
      if (outcome !== undefined) return outcome;
    }
    return undefined;
  }

  private outcomeOf(production: IProduction, token: number): boolean | undefined {
    if (production instanceof Terminal) {
      const { tokenTypeIdx, categoryMatchesMap } = production.terminalType;
      return tokenTypeIdx === token || categoryMatchesMap?.[token] === true;
    }
    if (production instanceof NonTerminal) {
      const key = `${production.nonTerminalName} ${token}`;
      if (!this.outcomesOfRules.has(key)) this.outcomesOfRules.set(key, this.outcome(production.definition, token));
      return this.outcomesOfRules.get(key);
    }
    if (production instanceof Alternation) {
      const outcomes = production.definition.map((alternative) => this.outcomeOf(alternative, token));
      return outcomes.includes(true) || (outcomes.includes(undefined) ? undefined : false);
    }
    const outcome = this.outcome(partsOf(production), token);
    return production instanceof Alternative ? outcome : outcome || undefined;
  }
}

function partsOf(production: IProduction): readonly IProduction[] {
  const isLeaf = production instanceof Terminal || production instanceof NonTerminal;
  return !isLeaf && "definition" in production && Array.isArray(production.definition) ? production.definition : [];
}

const partsWithin = new WeakMap<Rule, IProduction[]>();

function within(rule: Rule): IProduction[] {
  const known = partsWithin.get(rule);
  if (known) return known;
  const all = [...rule.definition];
  for (const production of all) all.push(...partsOf(production));
  partsWithin.set(rule, all);
  return all;
}

function neverAsked(): never {
  throw new Error("Chevrotain's own steps are only for recording");
}
