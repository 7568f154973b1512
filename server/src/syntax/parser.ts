import { shift, touches } from "../text/span.ts";
import type { Item, ItemNode, Statement, SyntaxProblem } from "./ast.ts";
import { ItemRules } from "./grammar/item-rules.ts";
import { Layout } from "./layout.ts";
import { lex, type Lexed } from "./lexer.ts";
import { reworded } from "./foreign-forms.ts";
import { withOurWords } from "./foreign-words.ts";
import type { Token } from "./tokens.ts";

/** Reads a stretch of text as a series of items, which between them own every character of it. */
export class Parser extends ItemRules {
  private lexed: Lexed = { text: "", code: "", slips: [], tokens: [], comments: [], unclosedStrings: new Map() };
  private nextComment = 0;
  private nextSlip = 0;
  /** The offsets of the errors that are no slips. */
  private stumbledAt: number[] = [];

  constructor(validate: boolean) {
    super(validate);
    this.performSelfAnalysis();
  }

  parseItems(text: string): Item[] {
    const lexed = lex(text);
    const items = this.parseTokens(lexed);
    const stumbles = this.stumbledAt;
    if (stumbles.length === 0) return items;
    const isSuspect = ({ startOffset }: Token): boolean => {
      const line = this.layout.lineAt(startOffset);
      return stumbles.some((offset) => touches(line, offset));
    };
    const translated = withOurWords(lexed, isSuspect);
    const second = translated && this.parseTokens(translated);
    return second && this.stumbledAt.length < stumbles.length ? second : items;
  }

  private parseTokens(lexed: Lexed): Item[] {
    this.lexed = lexed;
    this.stumbledAt = [];
    this.nextSlip = 0;
    this.startAt(lexed.tokens);
    this.layout = new Layout(lexed.code, lexed.tokens);
    this.braceBalance = this.layout.braceBalance;
    this.unclosedStrings = this.lexed.unclosedStrings;
    this.nextComment = 0;
    this.context = "statement";
    return this.parse(this.items);
  }

  private readonly items = this.rule("items", (): Item[] => {
    const items: Item[] = [];
    let base = 0;
    this.many(0, {
      GATE: () => base < this.lexed.text.length,
      DEF: () => {
        this.beginItem(base);
        const node = this.or<ItemNode>(0, [
          { GATE: () => this.atItem(), ALT: () => this.parse(this.declaration) },
          { ALT: () => this.parse(this.script) },
        ]);
        const item = this.finishItem(node);
        items.push(item);
        base += item.text.length;
      },
    });
    return items.slice();
  });

  private readonly script = this.rule("script", (): ItemNode => {
    const start = this.here();
    const statements: Statement[] = [];
    const more = (): boolean => {
      this.skipSemicolons();
      return !this.atEnd() && !this.atItem();
    };
    this.many(0, { GATE: more, DEF: () => statements.push(this.parse(this.statement)) });
    const span = { start, end: this.endFrom(start) };
    return { kind: "script", ...span, body: { kind: "block", ...span, statements, broken: false, isBody: true } };
  });

  private finishItem(node: ItemNode): Item {
    if (node.kind !== "script") this.ACTION(() => this.skipLeftovers());
    this.reportUnclosedBrace();
    const { text, comments } = this.lexed;
    const end = this.atEnd() ? text.length : this.base + this.behind() + this.lengthOfLineTail();
    for (const { span } of this.problems) this.stumbledAt.push(this.base + span.start);
    if (this.nextSlip < this.lexed.slips.length) this.reportSlips(end);
    const first = this.nextComment;
    while ((comments[this.nextComment]?.start ?? end) < end) this.nextComment++;
    const own = text.slice(this.base, end);
    return {
      node,
      text: own,
      comments: comments.slice(first, this.nextComment).map((comment) => shift(comment, -this.base)),
      lostNames: this.lostNames,
      errors: this.problems.map((problem) => reworded(problem, own)),
      intact: this.problems.length === this.harmless && this.guessed.length === 0,
      guessed: this.guessed,
    };
  }

  /** A slip may have been misread, as `'it's'` is, so it is all that is said about the syntax of its line. */
  private reportSlips(end: number): void {
    const slips: SyntaxProblem[] = [];
    const lines = new Set<number>();
    for (let slip; (slip = this.lexed.slips[this.nextSlip]) && slip.start < end; this.nextSlip++) {
      const span = shift({ start: slip.start, end: Math.min(slip.end, end) }, -this.base);
      slips.push({ code: "syntax", span, message: slip.message, replacement: slip.replacement });
      lines.add(this.lineAround(span.start).start);
    }
    const isEcho = ({ code, span }: SyntaxProblem): boolean =>
      code === "syntax" && lines.has(this.lineAround(span.start).start);
    for (const { span } of this.problems.filter(isEcho)) this.guessed.push(this.lineAround(span.start));
    this.problems = [...slips, ...this.problems.filter((one) => !isEcho(one))].sort(
      (a, b) => a.span.start - b.span.start,
    );
    if (slips.length > 0) this.harmless = -1;
  }

  /** What is indented below a broken item, or stands on its last line, is the rest of it and not a script. */
  private skipLeftovers(): void {
    if (this.problems.length === 0) return;
    const belongs = (): boolean =>
      !this.atLineStart() || this.layout.indentOf(this.LA(1)) > 0 || this.LA(1).image === "}";
    while (!this.atEnd() && !this.atItem() && belongs()) this.skipGroup();
  }

  private reportUnclosedBrace(): void {
    if (this.unclosedBrace && !this.hadUnclosedString) {
      const { opener, what } = this.unclosedBrace;
      const echo = this.guessed.some(
        (line) => line.start <= this.spanOf(opener).start && this.spanOf(opener).start <= line.end,
      );
      const gap = { start: this.behind(), end: this.behind() };
      const related = { span: this.spanOf(opener), message: "this `{` is never closed" };
      const closedTooLate = this.problems.some(({ span }) =>
        this.layout.text.startsWith("else", span.start + this.base),
      );
      if (!echo && !closedTooLate) this.report(gap, `expected \`}\` to close ${what}`, related);
    }
    this.unclosedBrace = undefined;
    this.hadUnclosedString = false;
  }

  /** The spaces, comment and line end after the last token, when no other token shares its line. */
  private lengthOfLineTail(): number {
    const tail = /[ \t]*(?:\/\/[^\r\n]*)?(?:\r\n?|\n)/y;
    tail.lastIndex = this.base + this.behind();
    return tail.exec(this.lexed.code)?.[0].length ?? 0;
  }
}

let parser: Parser | undefined;

export function parseItems(text: string): Item[] {
  return (parser ??= new Parser(false)).parseItems(text);
}
