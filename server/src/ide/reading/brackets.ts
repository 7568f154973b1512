// Which brackets of an item belong together. The tree does not keep them, and half-typed code lacks some.
import type { Item } from "../../syntax/ast.ts";
import { Layout } from "../../syntax/layout.ts";
import { lex } from "../../syntax/lexer.ts";
import * as T from "../../syntax/tokens.ts";
import type { Span } from "../../text/span.ts";

/** Its span takes in the brackets, or the quotes. */
export interface Bracketed extends Span {
  /** If not, it ends with the last token that is indented like its content. */
  readonly closed: boolean;
  /** From the first token inside to the last. */
  readonly content: Span;
}

const OPENERS = new Map([
  [T.CloseParen, T.OpenParen],
  [T.CloseBracket, T.OpenBracket],
  [T.CloseBrace, T.OpenBrace],
  [T.CloseQuote, T.OpenQuote],
  [T.CloseInterpolation, T.OpenInterpolation],
]);
const OPENING = new Set(OPENERS.values());
/** A closer whose opener lies under more unclosed ones than this is stray. */
const MAX_LEFT_OPEN = 8;

export function bracketsOf({ text, errors }: Item): Bracketed[] {
  const { tokens } = lex(text);
  const layout = new Layout(text, tokens);
  const groups: Bracketed[] = [];
  const open: { token: T.Token; first: T.Token | undefined }[] = [];
  let behind = 0;
  const close = (closer?: T.Token): void => {
    const { token, first } = open.pop() ?? {};
    if (!token) return;
    const content = { start: Math.min(first?.startOffset ?? behind, behind), end: behind };
    groups.push({ start: token.startOffset, end: closer ? T.endOf(closer) : behind, closed: Boolean(closer), content });
  };
  /** Where the parser has complained, a line that is indented no more than an opener's ends it. */
  const endsInnermost = (token: T.Token): boolean => {
    const opener = open.at(-1)?.token;
    if (!opener || errors.length === 0 || !layout.startsLine(token)) return false;
    if (opener.tokenType === T.OpenQuote || opener.tokenType === T.OpenInterpolation) return true;
    if (opener.tokenType === T.OpenBrace ? layout.braceBalance <= 0 : layout.isClosed(opener)) return false;
    const outdent = layout.indentOf(opener) - layout.indentOf(token);
    return outdent > 0 || (outdent === 0 && OPENERS.get(token.tokenType) !== opener.tokenType);
  };

  tokens.forEach((token, index) => {
    while (endsInnermost(token)) close();
    const wanted = OPENERS.get(token.tokenType);
    if (OPENING.has(token.tokenType)) open.push({ token, first: tokens[index + 1] });
    else if (wanted && open.slice(-MAX_LEFT_OPEN).some((one) => one.token.tokenType === wanted)) {
      while (open.at(-1)?.token.tokenType !== wanted) close();
      close(token);
    }
    behind = T.endOf(token);
  });
  while (open.length > 0) close();
  return groups;
}
