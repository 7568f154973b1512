import type { TokenType } from "chevrotain";
import * as T from "./tokens.ts";

/** A stretch of a string literal. One without a type is code, to be lexed as such. */
export interface StringPiece {
  readonly type: TokenType | undefined;
  readonly start: number;
  readonly end: number;
}

export interface ScannedString {
  readonly pieces: readonly StringPiece[];
  readonly end: number;
  /** Set when the line ended first: where the outermost open interpolation starts, if there is one. */
  readonly unclosed?: { readonly interpolation: number | undefined };
}

const TEXT = /(?:[^"\\{\r\n]+|\\u\{[^}"\r\n]*\}|\\[^\r\n]?){1,1000}/y;
const CODE = /(?:b'(?:\\.|[^'\\\r\n])'|[^"{}\r\n]){1,1000}/y;

/** Splits the string that starts at `start`, nested ones included. What a line end leaves open gets empty closers. */
export function scanString(text: string, start: number): ScannedString {
  const pieces: StringPiece[] = [];
  const open: { readonly closer: TokenType; readonly start: number }[] = [];
  let at = start;
  const emit = (type: TokenType | undefined, end: number): void => {
    const last = pieces.at(-1);
    const continues = last && last.type === type && (type === undefined || type === T.StringText);
    if (continues) pieces[pieces.length - 1] = { type, start: last.start, end };
    else pieces.push({ type, start: at, end });
    at = end;
  };

  do {
    const closer = open.at(-1)?.closer;
    const inText = closer === T.CloseQuote;
    const run = inText ? TEXT : CODE;
    run.lastIndex = at;
    const character = text[at];
    if (run.test(text)) emit(inText ? T.StringText : undefined, run.lastIndex);
    else if (character === "{") {
      open.push({ closer: inText ? T.CloseInterpolation : T.CloseBrace, start: at });
      emit(inText ? T.OpenInterpolation : T.OpenBrace, at + 1);
    } else if (character === '"' && !inText) {
      open.push({ closer: T.CloseQuote, start: at });
      emit(T.OpenQuote, at + 1);
    } else if (character === '"' || character === "}") emit(open.pop()?.closer, at + 1);
    else {
      const interpolation = open[1]?.start;
      for (const { closer } of open.reverse()) emit(closer, at);
      return { pieces, end: at, unclosed: { interpolation } };
    }
  } while (open.length > 0);
  return { pieces, end: at };
}
