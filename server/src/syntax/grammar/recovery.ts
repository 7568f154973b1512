import { EOF, type TokenType } from "chevrotain";
import type { Span } from "../../text/span.ts";
import type { Guessed, Name, SyntaxProblem } from "../ast.ts";
import { isCloser, isOpener } from "../layout.ts";
import { retag } from "../lexer.ts";
import * as T from "../tokens.ts";
import type { Token } from "../tokens.ts";
import { Cursor } from "./cursor.ts";

const MAX_NESTING = 100;
const MAX_REREADS = 100;

/** Tokens before which a gap is plain to see, so that the rest of the line can be trusted. */
const AFTER_A_GAP = T.anyOf(T.Comma, T.CloseParen, T.CloseBrace, T.CloseBracket, T.Semicolon, T.OpenBrace);

/** Reporting a syntax error once, and finding the way back. No rule throws: what is missing becomes an error node. */
export abstract class Recovery extends Cursor {
  protected problems: SyntaxProblem[] = [];
  protected guessed: Guessed[] = [];
  protected lostNames: Span[] = [];
  /** Counts silenced errors too, so that a rule can tell whether something inside it went wrong. */
  protected stumbles = 0;
  /** Errors up to here are echoes of the last one. */
  protected quietUntil = -1;
  protected harmless = 0;
  private depth = 0;
  private rereads = 0;
  /** How many `}` are still known to be lacking (above 0) or left over (below 0). Indentation then finds the spot. */
  protected braceBalance = 0;
  /** The first `{` that indentation closed. The error stands at the end of the item, where the `}` is found missing. */
  protected unclosedBrace: { readonly opener: Token; readonly what: string } | undefined;

  protected beginItem(base: number): void {
    this.base = base;
    this.problems = [];
    this.guessed = [];
    this.lostNames = [];
    this.stumbles = this.harmless = this.depth = this.rereads = 0;
    this.quietUntil = -1;
  }

  protected report(span: Span, message: string, related?: SyntaxProblem["related"], replacement?: string): void {
    this.stumbles++;
    if (span.start > this.quietUntil) this.problems.push({ code: "syntax", span, message, related, replacement });
    this.quietUntil = Math.max(this.quietUntil, span.end);
  }

  protected lineAround(offset: number): Span {
    const { start, end } = this.layout.lineAt(offset + this.base);
    return { start: start - this.base, end: end - this.base };
  }

  /** For a token that is wrong in itself, and leaves no doubt about what stands around it. */
  protected reportToken(span: Span, message: string): void {
    const before = this.problems.length;
    this.report(span, message);
    this.harmless += this.problems.length - before;
  }

  protected hasErrorOnLine(offset: number): boolean {
    const last = this.problems.at(-1);
    return last !== undefined && last.span.end >= this.lineAround(offset).start;
  }

  /** The rest of this line may have been misread, so nothing more is said about it. */
  protected distrustLine(offset: number): void {
    const line = this.lineAround(offset);
    this.quietUntil = Math.max(this.quietUntil, line.end);
    if (this.guessed.at(-1)?.end !== line.end) this.guessed.push(line);
  }

  /** Reports that something is missing, at the end of the token before it, and returns that spot. */
  protected missing(what: string, related?: SyntaxProblem["related"]): Span {
    const gap = { start: this.behind(), end: this.behind() };
    if (this.at(T.Invalid) && !this.atLineStart()) this.unexpected(what);
    // A line that is still being typed lacks its end too, which is no second mistake.
    else if (this.atLineStart() && this.hasErrorOnLine(gap.start)) this.stumbles++;
    else this.report(gap, `expected ${what}`, related);
    if (!this.atLineStart() && !this.atAny(AFTER_A_GAP)) this.distrustLine(gap.start);
    return gap;
  }

  /** Reports the next token, which has no place here. */
  protected unexpected(what: string): void {
    const token = this.LA(1);
    const shown = token.tokenType === T.OpenQuote ? "a string" : `\`${token.image.slice(0, 40)}\``;
    const message = this.at(T.Invalid) ? invalidCharacter(token.image) : `expected ${what}, found ${shown}`;
    this.report(this.spanOf(token), message);
    this.distrustLine(this.here());
  }

  protected expect(type: TokenType, why: string): Token | undefined {
    const token = this.accept(type);
    if (!token) this.missing(`\`${type.name}\` ${why}`);
    return token;
  }

  protected expectWord(word: string, why: string): void {
    if (!this.accept(T.Identifier, this.atWord(word))) this.missing(`\`${word}\` ${why}`);
  }

  /** A name that is being declared. A reserved word in its place is taken, with an error, if `follower` comes next. */
  protected declaredName(what: string, ...followers: TokenType[]): Name {
    const identifier = this.accept(T.Identifier);
    if (identifier) return this.nameOf(identifier);
    if (this.at(T.Word) && followers.some((type) => this.at(type, 2))) {
      const name = this.nameOf(this.take(T.Word));
      this.report(name, `\`${name.text}\` is a reserved word, so it cannot be a name`);
      return name;
    }
    return { text: "", ...this.missingName(what) };
  }

  protected missingName(what: string): Span {
    const gap = this.missing(what);
    this.lostNames.push(gap);
    return gap;
  }

  /** Skips one token, or one bracketed group. */
  protected skipGroup(): void {
    let open = 0;
    const closed = isOpener(this.LA(1)) && this.layout.isClosed(this.LA(1));
    const after = closed ? this.layout.after(this.LA(1)) : undefined;
    do {
      if (isOpener(this.LA(1))) open++;
      this.advance();
    } while (closed && open > 0 && !this.atEnd() && this.LA(1) !== after);
    this.quietUntil = Math.max(this.quietUntil, this.behind());
  }

  /** Skips to the end of the line, to a closer that belongs to something else, or to where `stop` holds. */
  protected skipLine(stop: () => boolean = () => false): void {
    while (!this.atLineStart() && !isCloser(this.LA(1)) && !stop()) this.skipGroup();
  }

  protected advance(): void {
    if (!this.atEnd()) this.position++;
  }

  /**
   * Reads a statement, or an element of a list. If it runs on into a next line that is not indented under it, and then fails, its first line was
   * cut short: it is read again with a fence at the end of that line.
   */
  protected withinItsLine<Result>(rule: () => Result, endsWell?: (result: Result) => boolean): Result {
    const first = this.LA(1);
    const { position, stumbles, harmless, quietUntil, braceBalance, unclosedBrace } = this;
    const problems = this.problems.length;
    const guessed = this.guessed.length;
    const lostNames = this.lostNames.length;
    const result = rule();
    if (this.RECORDING_PHASE || this.rereads >= MAX_REREADS) return result;
    if (this.stumbles === stumbles && endsWell?.(result) !== false) return result;

    const end = this.position;
    this.position = position;
    let distance = 2;
    while (position + distance <= end && !this.atLineStart(distance) && !this.at(T.OpenBrace, distance)) distance++;
    const fence = this.LA(distance);
    const ranOn =
      position + distance <= end &&
      !isOpener(fence) &&
      !isCloser(fence) &&
      this.layout.indentOf(fence) <= this.layout.indentOf(first);
    if (!ranOn) {
      this.position = end;
      return result;
    }
    this.rereads++;
    Object.assign(this, { stumbles, harmless, quietUntil, braceBalance, unclosedBrace });
    this.problems.length = problems;
    this.guessed.length = guessed;
    this.lostNames.length = lostNames;
    const { tokenType } = fence;
    retag(fence, EOF);
    const cutShort = rule();
    retag(fence, tokenType);
    return cutShort;
  }

  /** Runs a rule one level deeper. Past the limit it skips the construct and gives `instead`. */
  protected nested<Result>(rule: () => Result, instead: (span: Span) => Result): Result {
    if (this.depth > MAX_NESTING) return instead(this.skipTooDeep());
    this.depth++;
    const result = rule();
    this.depth--;
    return result;
  }

  private skipTooDeep(): Span {
    const start = this.here();
    if (this.quietUntil !== Infinity) {
      const span = { start, end: start + this.LA(1).image.length };
      this.problems.push({ code: "limit", span, message: `this is nested more than ${MAX_NESTING} levels deep` });
    }
    this.stumbles++;
    this.quietUntil = Infinity;
    this.guessed.push({ start, end: this.layout.text.length });
    for (let open = 0; !this.atEnd() && (open > 0 || !isCloser(this.LA(1))); this.advance()) {
      if (isOpener(this.LA(1))) open++;
      else if (isCloser(this.LA(1))) open--;
    }
    return { start, end: this.endFrom(start) };
  }
}

function invalidCharacter(text: string): string {
  const code = text.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(code);
  const visible = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) && character !== "`";
  const shown = visible ? `\`${character}\`` : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const advice = /\p{L}/u.test(character)
    ? "; a name is written in ASCII"
    : /['‘’“”]/.test(character)
      ? '; a string is written `"…"`'
      : "";
  return `the character ${shown} can stand only in a string or a comment${advice}`;
}
