import {
  Alternation,
  Alternative,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  Terminal,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  type Rule,
} from "chevrotain";
import { vocabulary } from "../tokens.ts";

type Choice = Parameters<ILookaheadStrategy["buildLookaheadForOptional"]>[0];
type Peeking = BaseParser & { LA?(distance: number): IToken };

/**
 * One token of lookahead, in tables that fill as tokens are met. Chevrotain's own strategy is slow to build, and tries the alternatives one by one
 * once any has a gate or is empty, as ours do in order to recover without exceptions. When no alternative fits, the
 * last one is taken, and reports what is missing.
 */
export class TableLookahead implements ILookaheadStrategy {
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

  buildLookaheadForAlternation(choice: Omit<Choice, "prodType">): (alternatives?: IOrAlt<unknown>[]) => number {
    const { definition } = find(choice.rule, Alternation, choice.prodOccurrence);
    const table: number[][] = [];
    const candidatesFor = (token: number): number[] =>
      [...definition.keys()].filter((index) => this.admits(definition.slice(index, index + 1), token));
    return function (this: Peeking, alternatives) {
      const token = this.LA?.(1).tokenTypeIdx ?? 0;
      for (const index of (table[token] ??= candidatesFor(token))) {
        if (alternatives?.[index]?.GATE?.call(this) !== false) return index;
      }
      return definition.length - 1;
    };
  }

  buildLookaheadForOptional({ rule, prodType, prodOccurrence }: Choice): () => boolean {
    const table: boolean[] = [];
    const admits = (token: number): boolean =>
      this.admits(find(rule, prodType === "Option" ? Option : Repetition, prodOccurrence).definition, token);
    return function (this: Peeking) {
      const token = this.LA?.(1).tokenTypeIdx ?? 0;
      return (table[token] ??= admits(token));
    };
  }

  private admits(productions: readonly IProduction[], token: number): boolean {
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

function within(rule: Rule): IProduction[] {
  const all = [...rule.definition];
  for (const production of all) all.push(...partsOf(production));
  return all;
}

function find<P extends IProduction & { idx: number }>(rule: Rule, kind: new (...args: never[]) => P, idx: number): P {
  for (const production of within(rule)) if (production instanceof kind && production.idx === idx) return production;
  throw new Error(`the rule ${rule.name} has no such production`);
}
