import { EOF, type TokenType } from "chevrotain";
import type { Span } from "../../text/span.ts";
import type { Name } from "../ast.ts";
import { Layout } from "../layout.ts";
import * as T from "../tokens.ts";
import type { Token } from "../tokens.ts";
import { END, Stepping } from "./stepping.ts";

/**
 * Looking at tokens and their positions. Each class above adds one part of the grammar.
 *
 * Chevrotain runs every rule once with placeholder tokens and results to record the grammar, so code that looks inside
 * a result stands in `ACTION`, or is harmless on a placeholder.
 */
export abstract class Cursor extends Stepping {
  protected layout = new Layout("", []);
  /** Where the current item starts. Spans in the tree count from here; tokens count from the start of the text. */
  protected base = 0;

  /** Takes the next token if it is of this type and `wanted`. It needs no table, so it only records itself as an option. */
  protected accept(type: TokenType, wanted = true): Token | undefined {
    if (!this.RECORDING_PHASE) return wanted && this.at(type) ? this.tokens[++this.position] : undefined;
    return this.recordOption(type);
  }

  private recordOption(type: TokenType): Token | undefined {
    let placeholder: Token | undefined;
    this.option(this.occurrence(), () => (placeholder = this.take(type)));
    return placeholder;
  }

  /** This is asked several times for each token, so it calls nothing unless `type` is a category. */
  protected at(type: TokenType, distance = 1): boolean {
    const token = this.tokens[this.position + distance] ?? END;
    return token.tokenType === type || (type.isParent === true && T.isA(token, type));
  }

  protected atAny(types: T.TokenSet, distance = 1): boolean {
    return types[(this.tokens[this.position + distance] ?? END).tokenTypeIdx] === 1;
  }

  /** Guards an option or a repetition of a busy rule, which costs far more to enter than this costs to ask. */
  protected mayBeAt(type: TokenType): boolean {
    return this.RECORDING_PHASE || this.at(type);
  }

  protected atEnd(): boolean {
    return (this.tokens[this.position + 1] ?? END).tokenType === EOF;
  }

  /** The words of the scripting layer are identifiers, and keywords only where they fit. */
  protected atWord(word: string, distance = 1): boolean {
    const token = this.LA(distance);
    return token.tokenType === T.Identifier && token.image === word;
  }

  protected atLineStart(distance = 1): boolean {
    return this.layout.startsLine(this.tokens[this.position + distance] ?? END);
  }

  /** The text from the next token to the end of its line, or as much as a guess needs. */
  protected restOfLine(): string {
    const start = this.LA(1).startOffset;
    return this.atEnd() ? "" : (/^[^\r\n]*/.exec(this.layout.text.slice(start, start + 200))?.[0] ?? "");
  }

  /** The end of the input starts at `NaN`, and one such span would make V8 box the offsets of every node. */
  protected startOf(token: Token): number {
    return (token.startOffset - this.base) | 0;
  }

  /** The start of the next token. */
  protected here(): number {
    return this.atEnd() ? this.behind() : this.startOf(this.LA(1));
  }

  /** The end of the last token taken. */
  protected behind(): number {
    const last = this.tokens[this.position] ?? END;
    return last === END ? 0 : Math.max(0, last.startOffset - this.base + last.image.length);
  }

  /** The end of a node that started at `start`, which may have taken no token. */
  protected endFrom(start: number): number {
    return Math.max(start, this.behind());
  }

  protected spanOf(token: Token): Span {
    const start = this.startOf(token);
    return { start, end: start + token.image.length };
  }

  protected nameOf(token: Token): Name {
    const start = this.startOf(token);
    return { text: token.image, start, end: start + token.image.length };
  }
}
