// Keywords, literals and comments, for an editor that has no grammar to colour them.
import { lex } from "../../syntax/lexer.ts";
import * as T from "../../syntax/tokens.ts";
import type { Span } from "../../text/span.ts";
import { perUnit } from "../../workspace/unit.ts";
import { MODIFIER, type TokenKind } from "./legend.ts";
import { NO_CALLEES, type NameToken } from "./name-tokens.ts";
import { overlapping } from "./steps.ts";
import { marksOf } from "./unit-marks.ts";

/** Each is a keyword wherever it is not a name. */
const SOFT_KEYWORD = /^(?:type|const|pub|import|from|as|declare|readonly|implies|asserts|extends|keyof|typeof|infer)$/;
const STRING_PARTS = new Set([T.OpenQuote, T.StringText, T.CloseQuote, T.Byte]);

/** In order. The others leave room for the unit's names, which a comment may hold too. */
export const everyTokenOf = perUnit((unit): readonly NameToken[] => {
  const { tokens, comments } = lex(unit.item().text);
  const { names } = marksOf(unit);
  const found = [...names];
  const add = (span: Span, kind: TokenKind): void => {
    const modifiers = kind === "type" ? MODIFIER.defaultLibrary : 0;
    let { start } = span;
    for (const gap of [...overlapping(names, span), { start: span.end, end: span.end }]) {
      if (start < gap.start) found.push({ start, end: gap.start, kind, modifiers, callees: NO_CALLEES });
      start = gap.end;
    }
  };
  for (const comment of comments) add(comment, "comment");
  for (const token of tokens) {
    const kind = kindOf(token);
    if (kind) add({ start: token.startOffset, end: T.endOf(token) }, kind);
  }
  return found.sort((a, b) => a.start - b.start);
});

function kindOf(token: T.Token): TokenKind | undefined {
  const { tokenType, image } = token;
  if (STRING_PARTS.has(tokenType)) return "string";
  if (tokenType === T.Numeral) return "number";
  if (!T.isA(token, T.Word)) return undefined;
  if (T.isA(token, T.PrimitiveWord) || image === "any" || image === "never") return "type";
  return tokenType !== T.Identifier || SOFT_KEYWORD.test(image) ? "keyword" : undefined;
}
