import { isCloser, isOpener } from "../../syntax/layout.ts";
import { lex } from "../../syntax/lexer.ts";
import { CloseQuote, endOf, OpenQuote } from "../../syntax/tokens.ts";
import type { Span } from "../../text/span.ts";
import type { Doc } from "./docs.ts";
import { continued, hasComments, merged, NO_GAP, readGap, type Gap } from "./gaps.ts";

/** A token, or a whole string with its interpolations. */
interface Word {
  text: string;
  readonly start: number;
  /** How many brackets are open before it. */
  readonly depth: number;
  /** For an opening bracket, where its partner stands. */
  closedAt: number;
  /** The gap before it, until that is printed. */
  gap: Gap;
}

/**
 * The printer follows the tree and takes these tokens in step with it. So everything keeps its spelling, and what the
 * tree leaves out, such as comments and the parentheses of a type, is still at hand.
 */
export class Tokens {
  private readonly words: Word[] = [];
  private readonly end: Word;
  private index = 0;
  /** Where the spans of the tree count from. */
  private origin = 0;
  /** The depth of the innermost head of an `if`, a loop, a `match` or a guard. */
  headDepth = -1;
  /** The statement being printed must stay on its one line. */
  isPinned = false;

  /** `text` is free of syntax errors. */
  constructor(private readonly text: string) {
    const open: Word[] = [];
    let behind = 0;
    let quotes = 0;
    let start = 0;
    for (const token of lex(text).tokens) {
      if (quotes === 0) start = token.startOffset;
      if (token.tokenType === OpenQuote) quotes++;
      if (token.tokenType === CloseQuote) quotes--;
      if (quotes > 0) continue;
      const gap = readGap(text.slice(behind, start), behind === 0);
      behind = endOf(token);
      const word = { text: text.slice(start, behind), start, depth: open.length, closedAt: start, gap };
      this.words.push(word);
      if (isOpener(token)) open.push(word);
      const opener = isCloser(token) && token.tokenType !== CloseQuote && open.pop();
      if (opener) opener.closedAt = start;
    }
    const gap = readGap(text.slice(behind), behind === 0);
    this.end = { text: "", start: text.length, depth: 0, closedAt: text.length, gap };
  }

  private word(distance = 0): Word {
    return this.words[this.index + distance] ?? this.end;
  }

  at(text: string, distance = 0): boolean {
    return this.word(distance).text === text;
  }

  get previous(): string {
    return this.word(-1).text;
  }

  get depth(): number {
    return this.word().depth;
  }

  /** `node` starts at the next token. Spans count from the start of their item, and the text may hold several. */
  alignWith(node: Span): void {
    this.origin = this.word().start - node.start;
  }

  /** Whether the next token opens parentheses around `node`. The tree of a type or a pattern does not hold them. */
  isParenthesised(node: Span): boolean {
    const { text, start, closedAt } = this.word();
    return text === "(" && start < this.origin + node.start && closedAt >= this.origin + node.end;
  }

  isOnOneLine(node: Span): boolean {
    return !/[\r\n]/.test(this.text.slice(this.origin + node.start, this.origin + node.end));
  }

  peekGap(distance = 0): Gap {
    return this.word(distance).gap;
  }

  /** Takes the gap before the next token, which the caller then has to print. A type's leading `|` goes with it. */
  gap(): Gap {
    this.drop("|");
    return this.gapBeforeOperator();
  }

  gapBeforeOperator(): Gap {
    const word = this.word();
    const { gap } = word;
    word.gap = NO_GAP;
    return gap;
  }

  /** Takes the next token, with the gap before it if nobody has. */
  take(expected?: string): Doc {
    const gap = this.gapBeforeOperator();
    const word = this.word();
    // In `Option<i64>= x` the `>` and the `=` were read as one.
    const isSplit = expected === ">" && word.text === ">=";
    const text = isSplit ? ">" : word.text;
    if (text === "" || text !== (expected ?? text)) throw new Error(`expected \`${expected}\`, found \`${text}\``);
    if (isSplit) word.text = "=";
    else this.index++;
    return hasComments(gap) ? continued(gap, "", text) : text;
  }

  /** A space, and then what `print` takes: by default one token. */
  spaced(print: () => Doc = () => this.take()): Doc {
    return continued(this.gap(), " ", print());
  }

  /** Drops any run of `text` that comes next, and keeps its comments for the token after. */
  drop(text: "," | ";" | "|"): void {
    if (!this.at(text)) return;
    const gaps: Gap[] = [];
    for (; this.at(text); this.index++) gaps.push(this.word().gap);
    const next = this.word();
    const gap = merged([...gaps, next.gap]);
    // The lines that follow the text may start with a blank one of their own.
    next.gap = next === this.end ? { ...gap, blank: next.gap.blank } : gap;
  }
}

/** `a`, or `a.b.c`. */
export function path(t: Tokens, names: readonly unknown[]): Doc {
  return names.map((_, index) => (index === 0 ? t.take() : [t.take("."), t.take()]));
}
