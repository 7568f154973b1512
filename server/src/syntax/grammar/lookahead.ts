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

/** The tokens that can start a production, by their index, and whether it can match nothing. */
interface First {
  readonly tokens: ReadonlySet<number>;
  readonly empty: boolean;
}

type Choice = Parameters<ILookaheadStrategy["buildLookaheadForOptional"]>[0];
type Peeking = BaseParser & { LA?(distance: number): IToken };

/**
 * One token of lookahead, in a table. Chevrotain's own strategy is slow to build, and tries the alternatives one by one
 * once any has a gate or is empty, as ours do in order to recover without exceptions. When no alternative fits, the
 * last one is taken, and reports what is missing.
 */
export class TableLookahead implements ILookaheadStrategy {
  private readonly firstOfRule = new Map<Rule, First>();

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
    return choices.some((alternative, index) => {
      const { tokens, empty } = this.first(alternative);
      const hides = (later: Alternative): boolean => [...this.first(later).tokens].some((token) => tokens.has(token));
      return !alternative.ignoreAmbiguities && (empty || choices.slice(index + 1).some(hides));
    });
  }

  buildLookaheadForAlternation(choice: Omit<Choice, "prodType">): (alternatives?: IOrAlt<unknown>[]) => number {
    const firsts = find(choice.rule, Alternation, choice.prodOccurrence).definition.map((one) => this.first(one));
    const table: number[][] = [];
    const candidatesFor = (token: number): number[] =>
      firsts.flatMap((first, index) => (first.empty || first.tokens.has(token) ? [index] : []));
    return function (this: Peeking, alternatives) {
      const token = this.LA?.(1).tokenTypeIdx ?? 0;
      for (const index of (table[token] ??= candidatesFor(token))) {
        if (alternatives?.[index]?.GATE?.call(this) !== false) return index;
      }
      return firsts.length - 1;
    };
  }

  buildLookaheadForOptional({ rule, prodType, prodOccurrence }: Choice): () => boolean {
    const { definition } = find(rule, prodType === "Option" ? Option : Repetition, prodOccurrence);
    const { tokens, empty } = this.firstOfSequence(definition);
    return function (this: Peeking) {
      return empty || tokens.has(this.LA?.(1).tokenTypeIdx ?? 0);
    };
  }

  private first(production: IProduction): First {
    if (production instanceof Terminal) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
      return { tokens: new Set([tokenTypeIdx, ...categoryMatches]), empty: false };
    }
    if (production instanceof NonTerminal) {
      const rule = production.referencedRule;
      const first = this.firstOfRule.get(rule) ?? this.firstOfSequence(rule.definition);
      this.firstOfRule.set(rule, first);
      return first;
    }
    if (production instanceof Alternation) {
      const firsts = production.definition.map((alternative) => this.first(alternative));
      return { tokens: new Set(firsts.flatMap((one) => [...one.tokens])), empty: firsts.some((one) => one.empty) };
    }
    const first = this.firstOfSequence(partsOf(production));
    return production instanceof Alternative ? first : { tokens: first.tokens, empty: true };
  }

  private firstOfSequence(productions: readonly IProduction[]): First {
    const tokens = new Set<number>();
    for (const production of productions) {
      const first = this.first(production);
      for (const token of first.tokens) tokens.add(token);
      if (!first.empty) return { tokens, empty: false };
    }
    return { tokens, empty: true };
  }
}

function partsOf(production: IProduction): readonly IProduction[] {
  const nests = [Alternation, Alternative, Option, Repetition].some((kind) => production instanceof kind);
  return nests && "definition" in production && Array.isArray(production.definition) ? production.definition : [];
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
