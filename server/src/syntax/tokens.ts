import { createToken, Lexer, type ITokenConfig, type IToken, type TokenType } from "chevrotain";

export type Token = IToken;

/** Every token type. Among those with a pattern, an earlier one wins. */
export const vocabulary: TokenType[] = [];
export const keywords = new Map<string, TokenType>();

function token(name: string, pattern: ITokenConfig["pattern"], more: Partial<ITokenConfig> = {}): TokenType {
  const type = createToken({ name, pattern, line_breaks: false, ...more });
  vocabulary.push(type);
  return type;
}

const category = (name: string): TokenType => token(name, Lexer.NA);
const sign = (text: string, ...categories: TokenType[]): TokenType => token(text, text, { categories });

/** An identifier or a keyword: what may name a field. */
export const Word = category("Word");
export const PrimitiveWord = category("PrimitiveWord");
export const EffectWord = category("EffectWord");
export const BoolWord = category("BoolWord");
export const JumpWord = category("JumpWord");
export const Infix = category("Infix");
export const Postfix = category("Postfix");
export const Prefix = category("Prefix");
export const AssignSign = category("AssignSign");

/** Keywords have no pattern: the lexer reads an identifier and looks it up. */
function keyword(text: string, ...categories: TokenType[]): TokenType {
  const type = token(text, Lexer.NA, { categories: [Word, ...categories] });
  keywords.set(text, type);
  return type;
}

export const Fn = keyword("fn");
export const Let = keyword("let");
export const Mut = keyword("mut");
export const If = keyword("if");
export const Else = keyword("else");
export const While = keyword("while");
export const For = keyword("for");
export const In = keyword("in", Infix);
export const Return = keyword("return");
keyword("break", JumpWord);
keyword("continue", JumpWord);
export const Defer = keyword("defer");
export const Match = keyword("match");
export const Struct = keyword("struct");
export const Enum = keyword("enum");
export const Interface = keyword("interface");
keyword("comptime", Prefix);
export const Is = keyword("is");
keyword("or", Infix);
export const Self = keyword("self");
for (const word of ["pure", "io", "alloc", "panic"]) keyword(word, EffectWord);
for (const word of ["true", "false"]) keyword(word, BoolWord);
for (const word of ["i64", "f64", "bool", "str", "byte", "void"]) keyword(word, PrimitiveWord);

token("Space", /[ \t\r\n]+/, { group: Lexer.SKIPPED });
token("Comment", /\/\/[^\r\n]*/, { group: "comments" });
export const Byte = token("Byte", /b'(?:\\[^\r\n]|[^'\\\r\n])*'|b'(?:\\?[^\r\n])?/);
export const Identifier = token("Identifier", /[A-Za-z_]\w*/, { categories: [Word] });

const DIGITS = /\d+/y;
const NUMBER = /0[xX]\w*|\d\w*(?:\.\d\w*)?(?:(?<=[eE])[+-]\d\w*)?/y;
export const Numeral = token(
  "Numeral",
  (text, offset, before) => {
    // After a member's dot only digits are read, so that `t.0.1` is two indices.
    const pattern = before.at(-1)?.tokenType === Dot ? DIGITS : NUMBER;
    pattern.lastIndex = offset;
    return pattern.exec(text);
  },
  { start_chars_hint: [..."0123456789"] },
);

export const Arrow = sign("->");
export const FatArrow = sign("=>");
export const Pipe = sign("|>", Infix);
sign("..=", Infix);
export const DotDot = sign("..", Infix);
// `Option<i64>=> x` closes a type before its arrow.
export const GreaterOrEqual = token(">=", />=(?![>=])/, { categories: [Infix] });
for (const text of ["&&", "||", "==", "!=", "<="]) sign(text, Infix);
for (const text of ["+=", "-=", "*=", "/=", "%="]) sign(text, AssignSign);
for (const text of ["+", "/", "%"]) sign(text, Infix);
export const Equals = sign("=", AssignSign);
export const Less = sign("<", Infix);
export const Greater = sign(">", Infix);
export const Star = sign("*", Infix);
export const Minus = sign("-", Infix, Prefix);
sign("!", Prefix);
export const Bar = sign("|");
export const Ampersand = sign("&");
export const Question = sign("?", Postfix);
export const Dot = sign(".", Postfix);
export const Comma = sign(",");
export const Colon = sign(":");
export const Semicolon = sign(";");
export const OpenParen = sign("(", Postfix);
export const CloseParen = sign(")");
export const OpenBracket = sign("[", Postfix);
export const CloseBracket = sign("]");
export const OpenBrace = sign("{");
export const CloseBrace = sign("}");

/** Strings have no patterns: their tokens come from `string-scanner.ts`. */
export const OpenQuote = category("OpenQuote");
export const CloseQuote = category("CloseQuote");
export const StringText = category("StringText");
export const OpenInterpolation = category("OpenInterpolation");
export const CloseInterpolation = category("CloseInterpolation");
/** Characters that are not part of the language. */
export const Invalid = category("Invalid");

/** A 1 at the index of each type that is in it. */
export type TokenSet = Uint8Array;

/** These types, and all in those that are categories. */
export function anyOf(...types: TokenType[]): TokenSet {
  const set = new Uint8Array((Invalid.tokenTypeIdx ?? 0) + 1);
  for (const type of vocabulary) {
    const isIn = types.includes(type) || type.CATEGORIES?.some((category) => types.includes(category));
    if (isIn) set[type.tokenTypeIdx ?? 0] = 1;
  }
  return set;
}

export function endOf(token: Token): number {
  return token.startOffset + token.image.length;
}

export function isA(token: Token, type: TokenType): boolean {
  return token.tokenType === type || (type.isParent === true && type.categoryMatchesMap?.[token.tokenTypeIdx] === true);
}
