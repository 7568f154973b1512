// JSON with comments and trailing commas, as a tree with positions.
import type { Node, ParseError, printParseErrorCode } from "jsonc-parser";
import type { Span } from "../../text/span.ts";

export interface Mistake {
  readonly span: Span;
  readonly message: string;
  readonly help?: string | undefined;
}

const WORDING: Readonly<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is not JSON; a key or a text goes in straight double quotes, as in "off"',
  InvalidNumberFormat: "this number is malformed",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected `:` before this",
  CommaExpected: "expected `,` before this",
  CloseBraceExpected: "expected `}` to close the object",
  CloseBracketExpected: "expected `]` to close the list",
  EndOfFileExpected: "expected the end of the file",
  InvalidCommentToken: "a comment cannot stand here",
  UnexpectedEndOfComment: "this comment is not closed with `*/`",
  UnexpectedEndOfString: 'this string is not closed with `"`',
  UnexpectedEndOfNumber: "this number is cut short",
  InvalidUnicode: "`\\u` takes four hexadecimal digits",
  InvalidEscapeCharacter: "this string has an unknown escape; a path is written with `/`",
  InvalidCharacter: "this string holds a control character, which has to be an escape such as `\\t`",
  "<unknown ParseErrorCode>": "this is not JSON",
};

export function spanOfJson({ offset, length }: Node | ParseError): Span {
  return { start: offset, end: offset + length };
}

/** An empty text has no root. Only the first mistake is given, since the others mostly follow from it. */
export function parseJson(text: string): { readonly root: Node | undefined } | Mistake {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without settings never loads it.
  const jsonc: typeof import("jsonc-parser") = require("jsonc-parser");
  const errors: ParseError[] = [];
  try {
    // Some editors leave the byte-order mark in the buffer.
    const root = jsonc.parseTree(text.replace(/^\ufeff/, " "), errors, {
      allowTrailingComma: true,
      allowEmptyContent: true,
    });
    const [first] = errors;
    if (!first) return { root };
    const code = jsonc.printParseErrorCode(first.error);
    const span = spanOfJson(first);
    return (code === "InvalidSymbol" && foreignHabit(text, span)) || { span, message: WORDING[code] };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { span: { start: 0, end: 0 }, message: "the brackets are nested too deeply" };
  }
}

/** What is pasted from a web page or carried over from another format, where quotes are not the remedy. */
function foreignHabit(text: string, { start, end }: Span): Mistake | undefined {
  const found = /^#|[\p{Z}\p{Cf}\p{Cc}]/u.exec(text.slice(start, end));
  if (!found) return undefined;
  const [character] = found;
  const span = { start: start + found.index, end: start + found.index + character.length };
  if (character === "#") return { span, message: "a comment starts with `//`, not `#`" };
  const name = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  return /\p{Z}/u.test(character)
    ? { span, message: `this is a special space (${name}); write an ordinary space` }
    : { span, message: `there is an invisible character here (${name}); remove it` };
}
