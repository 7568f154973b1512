import type { TokenType } from "chevrotain";
import * as T from "./tokens.ts";
import type { Token } from "./tokens.ts";
import { lastStartingAt } from "../text/span.ts";

const CLOSERS = new Map([
  [T.OpenParen, T.CloseParen],
  [T.OpenBracket, T.CloseBracket],
  [T.OpenBrace, T.CloseBrace],
  [T.OpenQuote, T.CloseQuote],
  [T.OpenInterpolation, T.CloseInterpolation],
]);
const MAX_LEFT_OPEN = 4;
const CLOSING = new Set(CLOSERS.values());
const STATEMENT_ONLY = new Set([T.Let, T.While, T.For, T.Defer]);
const ENDS_TYPES = new Set([...STATEMENT_ONLY, T.Equals, T.If, T.Match, T.Return]);

export const isOpener = (token: Token): boolean => CLOSERS.has(token.tokenType);
export const isCloser = (token: Token): boolean => CLOSING.has(token.tokenType);
const isRound = (type: TokenType | undefined): boolean => type === T.CloseParen || type === T.CloseBracket;

/** Lines, indentation and matching brackets: what recovery goes by. Most of it is computed only for broken code. */
export class Layout {
  private partners: Map<Token, number> | undefined;
  private lastLine = { start: 0, end: -1, indent: 0 };
  private lastAngle: { readonly opener: Token; readonly isClosed: boolean } | undefined;
  /** How many more `{` than `}` there are. */
  readonly braceBalance: number = 0;

  constructor(
    readonly text: string,
    private readonly tokens: readonly Token[],
  ) {
    for (const { tokenType } of tokens) {
      if (tokenType === T.OpenBrace) this.braceBalance++;
      else if (tokenType === T.CloseBrace) this.braceBalance--;
    }
  }

  /** The end of the input counts as first on its line. */
  startsLine(token: Token): boolean {
    for (let at = token.startOffset - 1; at >= 0; at--) {
      const character = this.text[at];
      if (character !== " " && character !== "\t") return character === "\n" || character === "\r";
    }
    return true;
  }

  lineAt(offset: number): { readonly start: number; readonly end: number; readonly indent: number } {
    if (this.lastLine.start <= offset && offset <= this.lastLine.end) return this.lastLine;
    const isBreak = (at: number): boolean => this.text[at] === "\n" || this.text[at] === "\r";
    let start = offset;
    let end = offset;
    while (start > 0 && !isBreak(start - 1)) start--;
    while (end < this.text.length && !isBreak(end)) end++;
    let indent = 0;
    for (let at = start; this.text[at] === " " || this.text[at] === "\t"; at++) indent += this.text[at] === " " ? 1 : 4;
    return (this.lastLine = { start, end, indent });
  }

  indentOf(token: Token): number {
    return Number.isNaN(token.startOffset) ? -1 : this.lineAt(token.startOffset).indent;
  }

  isClosed(opener: Token): boolean {
    return (this.partners ??= this.matchBrackets()).has(opener);
  }

  /** Whether a `>` matches this `<`, with nothing between them that no list of types holds. */
  closesAngle(opener: Token): boolean {
    if (this.lastAngle?.opener === opener) return this.lastAngle.isClosed;
    let [angles, brackets] = [0, 0];
    let index = lastStartingAt(this.tokens, opener.startOffset, ({ startOffset }) => startOffset);
    for (let token; (token = this.tokens[index]) && brackets >= 0 && !ENDS_TYPES.has(token.tokenType); index++) {
      const type = token.tokenType;
      brackets += isOpener(token) ? 1 : isCloser(token) ? -1 : 0;
      angles += type === T.Less ? 1 : type === T.Greater || type === T.GreaterOrEqual ? -1 : 0;
      if (angles === 0) break;
    }
    this.lastAngle = { opener, isClosed: angles === 0 && brackets === 0 };
    return this.lastAngle.isClosed;
  }

  /** The token after the one that closes `opener`. */
  after(opener: Token): Token | undefined {
    const closer = (this.partners ??= this.matchBrackets()).get(opener);
    return closer === undefined ? undefined : this.tokens[closer + 1];
  }

  private matchBrackets(): Map<Token, number> {
    const partners = new Map<Token, number>();
    const open: Token[] = [];
    const awaited = (): TokenType | undefined => CLOSERS.get(open.at(-1)?.tokenType ?? T.Invalid);
    this.tokens.forEach((token, index) => {
      const type = token.tokenType;
      if (CLOSERS.has(type)) open.push(token);
      else if (STATEMENT_ONLY.has(type) && this.startsLine(token)) while (isRound(awaited())) open.pop();
      else if (CLOSING.has(type)) {
        // A `)` with no `(` to close is stray, and says nothing against the `[` around it.
        const isStray = isRound(type) && !open.slice(-MAX_LEFT_OPEN).some((one) => CLOSERS.get(one.tokenType) === type);
        while (!isStray && awaited() !== type && isRound(awaited())) open.pop();
        const opener = awaited() === type && open.pop();
        if (opener) partners.set(opener, index);
      }
    });
    return partners;
  }
}
