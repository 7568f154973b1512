import { createToken, Lexer, type CustomPatternMatcherReturn, type TokenType } from "chevrotain";
import { shift, type Span } from "../text/span.ts";
import { scanString, type ScannedString } from "./string-scanner.ts";
import * as T from "./tokens.ts";
import type { Token } from "./tokens.ts";

export interface Lexed {
  readonly text: string;
  readonly tokens: Token[];
  readonly comments: Span[];
  /** Strings that a line end closed, by the offset of their quote. */
  readonly unclosedStrings: Map<number, ScannedString>;
}

/** A mode could not close nested strings at a line end, so a string is matched whole and then taken apart. */
const WholeString = createToken({
  name: "WholeString",
  pattern: (text, offset) => {
    if (text[offset] !== '"') return null;
    const scanned = scanString(text, offset);
    const match: CustomPatternMatcherReturn = [text.slice(offset, scanned.end)];
    match.payload = scanned;
    return match;
  },
  line_breaks: false,
  start_chars_hint: ['"'],
});

const Preamble = createToken({
  name: "Preamble",
  pattern: (text, offset) => (offset === 0 ? /^\uFEFF?#![^\r\n]*|^\uFEFF/.exec(text) : null),
  line_breaks: false,
  start_chars_hint: ["#", "\uFEFF"],
  group: Lexer.SKIPPED,
});

let lexer: Lexer | undefined;

export function lex(text: string): Lexed {
  const lexed: Lexed = { text, tokens: [], comments: [], unclosedStrings: new Map() };
  lexCode(text, 0, lexed);
  return lexed;
}

function lexCode(code: string, base: number, into: Lexed): void {
  lexer ??= new Lexer([WholeString, Preamble, ...T.vocabulary], {
    positionTracking: "onlyOffset",
    skipValidations: true,
  });
  const { tokens, groups, errors } = lexer.tokenize(code);
  if (errors.length > 0) {
    for (const { offset, length } of errors) tokens.push(tokenAt(code, T.Invalid, offset, offset + length));
    tokens.sort((a, b) => a.startOffset - b.startOffset);
  }
  for (const token of tokens) {
    if (token.tokenType === WholeString) {
      addString(token, into);
      continue;
    }
    token.startOffset += base;
    const keyword = token.tokenType === T.Identifier && T.keywords.get(token.image);
    if (keyword) retag(token, keyword);
    into.tokens.push(token);
  }
  for (const comment of groups["comments"] ?? []) {
    into.comments.push(shift({ start: comment.startOffset, end: T.endOf(comment) }, base));
  }
}

/** Code pieces hold no quote but in a byte, so this and `lexCode` call each other one level deep. */
function addString(whole: Token, into: Lexed): void {
  const scanned: ScannedString = whole.payload;
  if (scanned.unclosed) into.unclosedStrings.set(whole.startOffset, scanned);
  for (const { type, start, end } of scanned.pieces) {
    if (type) into.tokens.push(tokenAt(into.text, type, start, end));
    else lexCode(into.text.slice(start, end), start, into);
  }
}

function tokenAt(text: string, tokenType: TokenType, start: number, end: number): Token {
  return { image: text.slice(start, end), startOffset: start, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, tokenType };
}

export function retag(token: Token, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}
