import {
  createTokenInstance,
  EmbeddedActionsParser,
  EOF,
  type DSLMethodOpts,
  type GrammarAction,
  type IOrAlt,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import { isA, vocabulary, type Token } from "../tokens.ts";
import { Choices, Lookahead } from "./lookahead.ts";

export type Rule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result> & {
  readonly body: (...args: Args) => Result;
  readonly choices: Choices;
};

type Part<Result> = GrammarAction<Result> | DSLMethodOpts<Result>;

export const END = createTokenInstance(EOF, "", NaN, NaN, NaN, NaN, NaN, NaN);

/**
 * The steps that rules are made of. Chevrotain records and validates the grammar through its own methods of these
 * names. When parsing, those also keep books for a concrete tree, error messages and a recovery that we do not use,
 * which costs more than the parsing does. These take the same steps without the books.
 */
export abstract class Stepping extends EmbeddedActionsParser {
  /** Two ends come first, so that looking back from the start stays inside. */
  protected tokens: readonly Token[] = [END, END];
  /** Of the last token taken. */
  protected position = 1;
  /** Those of the rule that is running. */
  private choices: Choices;
  private recorded = 0;

  constructor(
    validate: boolean,
    private readonly lookahead = new Lookahead(),
  ) {
    super(vocabulary, { skipValidations: !validate, lookaheadStrategy: lookahead, maxLookahead: 1 });
    this.choices = this.choicesOf("");
  }

  protected rule<Result, Args extends unknown[]>(name: string, body: (...args: Args) => Result): Rule<Result, Args> {
    return Object.assign(this.RULE(name, body), { body, choices: this.choicesOf(name) });
  }

  private choicesOf(name: string): Choices {
    return new Choices(this.lookahead, () => this.getGAstProductions()[name]);
  }

  protected startAt(tokens: readonly Token[]): void {
    this.tokens = [END, END].concat(tokens);
    this.position = 1;
  }

  protected override LA(distance: number): Token {
    return this.tokens[this.position + distance] ?? END;
  }

  /** Chevrotain wants each use of a token or rule numbered. */
  protected occurrence(): number {
    return (this.recorded++ % 200) + 20;
  }

  protected take(type: TokenType): Token {
    if (this.RECORDING_PHASE) return this.consume(this.occurrence(), type);
    const token = this.tokens[++this.position] ?? END;
    if (token.tokenType === type || isA(token, type)) return token;
    throw new Error(`the parser took ${token.tokenType.name} for ${type.name}`);
  }

  protected parse<Result, Args extends unknown[]>(rule: Rule<Result, Args>, ...args: Args): Result {
    if (this.RECORDING_PHASE) return this.subrule(this.occurrence(), rule);
    const outer = this.choices;
    this.choices = rule.choices;
    const result = rule.body(...args);
    this.choices = outer;
    return result;
  }

  /** When no alternative fits, the last one is taken, and reports what is missing. */
  protected override or<Result>(occurrence: number, alternatives: IOrAlt<Result>[]): Result {
    const candidates = this.choices.alternatives(occurrence, this.tokens[this.position + 1] ?? END);
    let chosen = alternatives[alternatives.length - 1];
    for (let at = 0; at < candidates.length; at++) {
      const candidate = alternatives[candidates[at] ?? 0];
      if (candidate?.GATE?.() === false) continue;
      chosen = candidate;
      break;
    }
    if (!chosen) throw new Error("a choice has no alternatives");
    return chosen.ALT();
  }

  protected override option<Result>(occurrence: number, part: Part<Result>): Result | undefined {
    if (typeof part === "function") return this.choices.opens(occurrence, this.LA(1)) ? part() : undefined;
    return part.GATE?.() !== false && this.choices.opens(occurrence, this.LA(1)) ? part.DEF() : undefined;
  }

  /** It ends after a round that takes no token, though the gate is asked once more. */
  protected override many(occurrence: number, part: Part<unknown>): void {
    const gate = typeof part === "function" ? undefined : part.GATE;
    const round = typeof part === "function" ? part : part.DEF;
    let before = -1;
    while (gate?.() !== false && this.choices.repeats(occurrence, this.LA(1)) && this.position > before) {
      before = this.position;
      round();
    }
  }
}
