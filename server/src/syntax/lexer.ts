import { createToken, Lexer, type CustomPatternMatcherReturn, type TokenType } from "chevrotain";
import { shift, type Span } from "../text/span.ts";
import { scanString, type ScannedString } from "./string-scanner.ts";
import * as T from "./tokens.ts";
import type { Token } from "./tokens.ts";
import { FOREIGN, FOREIGN_STARTS, naturalised, type Slip } from "./foreign-text.ts";

export interface Lexed {
  readonly text: string;
  /** What the tokens were read from: the text, with what its slips meant in their place. */
  readonly code: string;
  readonly slips: readonly Slip[];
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

const Foreign = createToken({
  name: "Foreign",
  pattern: (text, offset) => ((FOREIGN.lastIndex = offset), FOREIGN.exec(text)),
  line_breaks: true,
  start_chars_hint: FOREIGN_STARTS,
});

let lexer: Lexer | undefined;

export function lex(text: string): Lexed {
  const first = lexAll(text, text, []);
  if (first.foreign.length === 0) return first;
  const { code, slips } = naturalised(text, first.foreign);
  return lexAll(text, code, slips);
}

type Draft = Lexed & { readonly foreign: Span[] };

function lexAll(text: string, code: string, slips: readonly Slip[]): Draft {
  const draft: Draft = { text, code, slips, tokens: [], comments: [], unclosedStrings: new Map(), foreign: [] };
  lexCode(code, 0, draft);
  return draft;
}

function lexCode(code: string, base: number, into: Draft): void {
  lexer ??= new Lexer([WholeString, Preamble, Foreign, ...T.vocabulary], {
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
    if (token.tokenType === Foreign) {
      into.foreign.push({ start: token.startOffset, end: T.endOf(token) });
      retag(token, T.Invalid);
    }
    const keyword = token.tokenType === T.Identifier && T.keywords.get(token.image);
    if (keyword) retag(token, keyword);
    into.tokens.push(token);
  }
  for (const comment of groups["comments"] ?? []) {
    into.comments.push(shift({ start: comment.startOffset, end: T.endOf(comment) }, base));
  }
}

/** Code pieces hold no quote but in a byte, so this and `lexCode` call each other one level deep. */
function addString(whole: Token, into: Draft): void {
  const scanned: ScannedString = whole.payload;
  if (scanned.unclosed) into.unclosedStrings.set(whole.startOffset, scanned);
  for (const { type, start, end } of scanned.pieces) {
    if (type) into.tokens.push(tokenAt(into.code, type, start, end));
    else lexCode(into.code.slice(start, end), start, into);
  }
}

function tokenAt(text: string, tokenType: TokenType, start: number, end: number): Token {
  return { image: text.slice(start, end), startOffset: start, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, tokenType };
}

export function retag(token: Token, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}
