// Finds `$x`, `$x:str` and `${x: TYPE}`, and leaves Qala in their place for the ordinary parser.
import type { TypeNode } from "../../syntax/ast.ts";
import { lex } from "../../syntax/lexer.ts";
import { parseItems } from "../../syntax/parser.ts";
import { CloseBrace, endOf, Invalid, OpenBrace, type Token } from "../../syntax/tokens.ts";
import { applyEdits, replace } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";

/** Its message is for whoever wrote the pattern. */
export class PatternError extends Error {}

export interface Constraint {
  readonly text: string;
  readonly node: TypeNode;
}

export interface Mention extends Span {
  /** With its `$`. */
  readonly name: string;
  readonly constraint: Constraint | undefined;
}

const SHORT = /\$([A-Za-z_]\w*)(?::([A-Za-z_]\w*))?/y;
const LONG = /^\$\{\s*([A-Za-z_]\w*)\s*(?::([^]*))?\}$/;

/** The lexer decides what is code, so a `$` in a string or a comment is text. */
export function mentionsIn(source: string): Mention[] {
  const { tokens } = lex(source);
  const mentions: Mention[] = [];
  tokens.forEach((token, index) => {
    if (token.tokenType !== Invalid || !token.image.includes("$")) return;
    const start = token.startOffset + token.image.indexOf("$");
    if (start < (mentions.at(-1)?.end ?? 0)) return;
    SHORT.lastIndex = start;
    const found =
      source[start + 1] === "{" ? LONG.exec(source.slice(start, endOfBraces(tokens, index + 1))) : SHORT.exec(source);
    if (!found) throw new PatternError("a `$` starts a metavariable: `$x`, `$x:str` or `${x: TYPE}`");
    const [whole, word, type] = found;
    const name = `$${word}`;
    const constraint = type === undefined ? undefined : constraintOf(name, type.trim());
    mentions.push({ start, end: start + whole.length, name, constraint });
  });
  return mentions;
}

function endOfBraces(tokens: readonly Token[], from: number): number {
  let depth = 0;
  for (const token of tokens.slice(from)) {
    depth += token.tokenType === OpenBrace ? 1 : token.tokenType === CloseBrace ? -1 : 0;
    if (depth === 0) return endOf(token);
  }
  throw new PatternError("expected `}` to close `${`");
}

function constraintOf(name: string, text: string): Constraint {
  const [item, rest] = parseItems(`type T = ${text}`);
  const mistake = item?.errors[0]?.message ?? (rest && "expected the end of the type");
  if (mistake || item?.node.kind !== "alias") throw new PatternError(`in the type of \`${name}\`: ${mistake}`);
  return { text, node: item.node.type };
}

/** Each metavariable becomes a name, and every offset stays as it is. */
export function withPlainNames(source: string, mentions: readonly Mention[]): string {
  const edits = mentions.map((one) => replace(one, `_${one.name.slice(1)}`.padEnd(one.end - one.start, "_")));
  return applyEdits(source, edits);
}
