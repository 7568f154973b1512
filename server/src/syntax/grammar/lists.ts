import type { TokenType } from "chevrotain";
import { isCloser } from "../layout.ts";
import { retag } from "../lexer.ts";
import * as T from "../tokens.ts";
import type { Token } from "../tokens.ts";
import { Recovery } from "./recovery.ts";

export interface ListShape<Element> {
  readonly closer: TokenType;
  /** Ends the sentence "expected `)` to close …". */
  readonly what: string;
  /** What an element is called. */
  readonly part?: string;
  /** Whether the next token can start an element. */
  readonly starts: () => boolean;
  readonly element: () => Element;
  /** `element` reports one that is missing and stands in for it, so that the others keep their positions. */
  readonly fillsGaps?: boolean;
  /** Whether the next token is one that can only follow the closer. */
  readonly endsAt?: () => boolean;
  readonly commaOptionalAfter?: (element: Element) => boolean;
}

export interface List<Element> {
  readonly elements: Element[];
  /** An element may have been lost or invented. */
  readonly broken: boolean;
  readonly trailingComma: boolean;
}

interface Progress<Element> {
  readonly elements: Element[];
  broken: boolean;
  trailingComma: boolean;
}

export const BLOCK = "this block";
const STATEMENT_WORDS = T.anyOf(T.Let, T.While, T.For, T.Defer);
const STATEMENT_OR_VALUE_WORDS = T.anyOf(T.Return, T.If, T.JumpWord, T.Match);

/** Comma-separated lists and their closing brackets, which is where half-typed code most often breaks. */
export abstract class Lists extends Recovery {
  /** What surrounds the expression, up to the nearest bracket. In a head, a `{` starts the body. */
  protected context: "head" | "arm" | "brackets" | "statement" = "statement";
  protected innermostOpener: Token | undefined;

  /** The elements after `opener`, and the closer. `elements` holds those that the caller has read already. */
  protected list<Element>(opener: Token, shape: ListShape<Element>, elements: Element[] = []): List<Element> {
    const list = { elements, broken: false, trailingComma: false };
    const outer = this.innermostOpener;
    this.innermostOpener = opener;
    const endsWell = (element: Element): boolean =>
      this.at(T.Comma) || this.atLineStart() || this.at(shape.closer) || shape.commaOptionalAfter?.(element) === true;
    let isGap = false;
    const repetition = {
      GATE: () => !isGap && this.reachElement(opener, shape, list),
      DEF: () => {
        const first = this.LA(1);
        elements.push(this.atLineStart() ? this.withinItsLine(shape.element, endsWell) : shape.element());
        isGap = this.LA(1) === first;
      },
    };
    // A repetition ends at an element that takes no token, as one that fills a gap does.
    do {
      isGap = false;
      this.many(10, repetition);
    } while (shape.fillsGaps && isGap && this.at(T.Comma));
    this.innermostOpener = outer;
    if (!this.close(opener, shape.closer, shape.what)) list.broken = true;
    // An array that grew has room to spare, and a tree is kept for long.
    list.elements = elements.slice();
    return list;
  }

  protected close(opener: Token, closer: TokenType, what: string): boolean {
    if (this.accept(closer, this.at(closer) && !this.leftOpen(opener))) return true;
    if (closer === T.Greater && this.at(T.GreaterOrEqual)) {
      // In `Option<i64>= x` the `>` is used up here, and an `=` is left.
      const sign = Object.assign(this.LA(1), { image: "=", startOffset: this.LA(1).startOffset + 1 });
      retag(sign, T.Equals);
      return true;
    }
    if (closer === T.CloseBrace) this.braceBalance--;
    // A block, or anything that ends with its item, is reported there. An error at this spot has said enough.
    if (closer === T.CloseBrace && (what === BLOCK || this.atEnd() || this.at(T.CloseBrace))) {
      this.stumbles++;
      if (!this.hasErrorOnLine(this.behind())) this.unclosedBrace ??= { opener, what };
      return false;
    }
    const gap = this.missing(`\`${closer.name}\` to close ${what}`, {
      span: this.spanOf(opener),
      message: "opened here",
    });
    // Which of the brackets that closed on this line was the lost one is anybody's guess.
    if (this.LA(0).tokenType === closer && closer !== T.CloseBrace)
      this.guessed.push({ ...this.lineAround(gap.start), namesHold: true });
    return false;
  }

  /** Whether `opener` has no closer, and the layout says that it should have had one before the next token. */
  protected leftOpen(opener: Token): boolean {
    const braces = opener.tokenType === T.OpenBrace;
    if ((braces && this.braceBalance <= 0) || !this.atLineStart()) return false;
    if (!braces && (isCloser(this.LA(1)) || this.layout.indentOf(this.LA(1)) > this.layout.indentOf(opener)))
      return false;
    if (opener.tokenType === T.Less) return !this.layout.closesAngle(opener);
    if (!braces) return !this.layout.isClosed(opener);
    const deeper = this.layout.indentOf(this.LA(1)) - this.layout.indentOf(opener);
    return this.at(T.CloseBrace) ? deeper < 0 : deeper <= 0;
  }

  /** Opens a list in braces. A `{` that was lost is supplied when a `}` is left over for it. */
  protected openBrace(why: string): Token | undefined {
    if (this.RECORDING_PHASE || this.at(T.OpenBrace)) return this.take(T.OpenBrace);
    const anchor = this.LA(0);
    const junk = !this.atLineStart() && this.braceBalance >= 0 && !isCloser(this.LA(1));
    this.missing(`\`{\` ${why}`);
    if (junk) this.skipLine(() => this.at(T.OpenBrace));
    if (this.at(T.OpenBrace)) return this.take(T.OpenBrace);
    if (this.braceBalance >= 0) return undefined;
    this.braceBalance++;
    return { ...anchor, tokenType: T.OpenBrace };
  }

  /** Moves over the separator, and over anything that does not belong, to the next element if there is one. */
  private reachElement<Element>(opener: Token, shape: ListShape<Element>, list: Progress<Element>): boolean {
    const last = list.elements.at(-1);
    list.trailingComma = last !== undefined && this.accept(T.Comma) !== undefined;
    let separated = last === undefined || list.trailingComma || shape.commaOptionalAfter?.(last) === true;
    while (!this.at(shape.closer) && !this.endsList(opener, separated) && !shape.endsAt?.()) {
      if (separated && shape.fillsGaps && this.at(T.Comma)) return true;
      if (shape.starts()) {
        if (separated) return true;
        if (opener.tokenType !== T.OpenBrace && this.isUnclosed(opener)) return false;
        this.missing(`\`,\` between the parts of ${shape.what}`);
        list.broken = true;
        return true;
      }
      if (opener.tokenType !== T.OpenBrace && this.isUnclosed(opener)) return false;
      list.broken = true;
      if (this.at(T.Comma)) this.missing(`something before this \`,\` in ${shape.what}`);
      else if (!separated && this.at(T.Equals) && shape.part === "an expression")
        this.unexpected("`==` to compare (an assignment is a statement)");
      else
        this.unexpected(
          separated ? (shape.part ?? `the next part of ${shape.what}`) : `\`,\` or \`${shape.closer.name}\``,
        );
      separated = this.at(T.Comma) || this.at(T.Semicolon);
      this.skipGroup();
      if (!separated) this.skipLine(() => this.at(T.Comma) || this.at(shape.closer));
      separated = true;
      this.accept(T.Comma);
    }
    return false;
  }

  private isUnclosed(opener: Token): boolean {
    if (opener.tokenType !== T.Less) return !this.layout.isClosed(opener);
    return !(this.at(T.Greater, 2) || this.at(T.GreaterOrEqual, 2) || this.at(T.Comma, 2));
  }

  private endsList(opener: Token, separated: boolean): boolean {
    if (this.atEnd() || this.leftOpen(opener)) return true;
    if (isCloser(this.LA(1))) {
      if (!this.at(T.CloseParen) && !this.at(T.CloseBracket)) return true;
      return opener.tokenType === T.OpenBrace ? this.braceBalance > 0 : !this.layout.isClosed(opener);
    }
    if (opener.tokenType === T.Less) return this.at(T.GreaterOrEqual);
    if (opener.tokenType === T.OpenBrace || !this.at(T.Word)) return false;
    if (this.atAny(STATEMENT_WORDS)) return !this.at(T.Colon, 2);
    const startsStatement = this.atAny(STATEMENT_OR_VALUE_WORDS) && (!separated || this.atLineStart());
    return startsStatement && !this.layout.isClosed(opener);
  }
}
