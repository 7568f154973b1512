// What the line of the cursor says by itself. No token spans lines, so that much needs no tree.
import { lex } from "../../syntax/lexer.ts";
import * as T from "../../syntax/tokens.ts";
import { shift, type Span } from "../../text/span.ts";
import { wordAt } from "./candidate.ts";

export interface Cursor {
  /** In a string's text, `span` is all of that text; in code it is the word at the cursor, which may be empty. */
  readonly place: "code" | "string" | "unclosed string";
  readonly span: Span;
  /** The part of `span` before the cursor. */
  readonly typed: string;
  /** The tokens of the line before `span`. */
  readonly before: readonly (Span & { readonly token: T.Token })[];
}

/** Nothing in a comment, a number or a byte. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  let [start, end] = [offset, offset];
  while (start > 0 && !"\r\n".includes(text.charAt(start - 1))) start--;
  while (end < text.length && !"\r\n".includes(text.charAt(end))) end++;
  // In `a.▏.b` a name is about to part the two dots.
  const rest = text.slice(offset, end);
  const line = text.slice(start, offset) + (text[offset - 1] === "." ? rest.replace(/^\./, " ") : rest);
  const { tokens, comments } = lex(line);
  if (start === 0 && /^\uFEFF?#!/.test(line)) return undefined;
  if (comments.some((comment) => start + comment.start < offset && offset <= start + comment.end)) return undefined;

  const placed = tokens.map((token) => ({ token, ...shift({ start: token.startOffset, end: T.endOf(token) }, start) }));
  const cursor = (place: Cursor["place"], span: Span): Cursor => ({
    place,
    span,
    typed: text.slice(span.start, offset),
    before: placed.filter((one) => one.start < span.start && one.end <= span.start),
  });
  // What the end of the line closes has an empty closer.
  const quote = placed.findLastIndex((one) => one.token.tokenType === T.OpenQuote && one.end <= offset);
  const [opener, content, next] = quote < 0 ? [] : placed.slice(quote, quote + 3);
  const closer = content?.token.tokenType === T.StringText ? next : content;
  if (opener && closer?.token.tokenType === T.CloseQuote && offset <= closer.start) {
    const isClosed = closer.end > closer.start;
    return cursor(isClosed ? "string" : "unclosed string", {
      start: opener.end,
      end: isClosed ? closer.start : offset,
    });
  }

  const last = placed.findLast((one) => one.start < offset && one.end > one.start);
  const type = last && offset <= last.end ? last.token.tokenType : undefined;
  if ([T.StringText, T.OpenQuote, T.CloseInterpolation, T.CloseQuote, T.Numeral, T.Byte].some((one) => one === type))
    return undefined;
  const word = wordAt(text, offset);
  return cursor("code", /\d/.test(text.charAt(word.start)) ? { start: offset, end: offset } : word);
}
