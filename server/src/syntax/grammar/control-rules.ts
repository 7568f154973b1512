import type { Arm, Block, EffectClause, Effect, Expr, FunctionParts, If, Param, ResultNode } from "../ast.ts";
import * as T from "../tokens.ts";
import type { Rule } from "./stepping.ts";
import { errorExpr } from "./literal-rules.ts";
import { errorPattern } from "./pattern-rules.ts";
import { PrimaryRules } from "./primary-rules.ts";
import { errorType } from "./type-rules.ts";

const EFFECTS: readonly Effect[] = ["io", "alloc", "panic"];

const UNFINISHED: FunctionParts = {
  params: [],
  broken: true,
  result: undefined,
  effects: undefined,
  arrow: true,
  body: undefined,
};

/** `if`, `match` and functions. */
export abstract class ControlRules extends PrimaryRules {
  /** A block that has to come next; the argument says what it is for. */
  protected abstract readonly body: Rule<Block, [string]>;
  /** An expression, in a place where people often write an assignment. */
  protected abstract readonly action: Rule<Expr, ["arm" | "statement"]>;

  /** The expression before a body. It is unknown if the body does not follow, since it may be unfinished. */
  protected head(): Expr {
    const head = this.inner("head");
    if (this.at(T.Equals) && !this.atLineStart()) return this.mistakenAssignment(head);
    return this.RECORDING_PHASE || this.at(T.OpenBrace) || this.braceBalance < 0 ? head : errorExpr(head, [head]);
  }

  private mistakenAssignment(left: Expr): Expr {
    const sign = this.spanOf(this.take(T.Equals));
    this.report(sign, "`=` assigns; write `==` to compare", undefined, "==");
    const lineEnd = this.lineAround(sign.start).end;
    const quietUntil = Math.max(this.quietUntil, sign.end);
    this.quietUntil = Math.max(quietUntil, lineEnd);
    const stumbles = this.stumbles;
    const right = this.inner("head");
    const whole = { start: left.start, end: this.behind() };
    if (this.stumbles > stumbles || !this.at(T.OpenBrace)) this.distrustLine(sign.start);
    else this.quietUntil = quietUntil;
    this.guessed.push(whole);
    return errorExpr(whole, [left, right]);
  }

  protected readonly ifExpression: Rule<Expr> = this.rule("ifExpression", () => {
    const start = this.here();
    this.take(T.If);
    return this.parse(this.ifRest, start, this.head());
  });

  protected readonly ifRest: Rule<Expr, [number, Expr]> = this.rule("ifRest", (start: number, first: Expr): If => {
    const branches = [{ condition: first, body: this.parse(this.body, "this `if`") }];
    const lostIf = (): boolean => !this.at(T.OpenBrace, 2) && this.braceBalance >= 0 && this.restOfLine().includes("{");
    this.many(0, {
      GATE: () => this.at(T.Else) && (this.at(T.If, 2) || lostIf()),
      DEF: () => {
        this.take(T.Else);
        this.expect(T.If, "or `{` after `else`");
        branches.push({ condition: this.head(), body: this.parse(this.body, "this `if`") });
      },
    });
    const otherwise = this.option(0, () => (this.take(T.Else), this.parse(this.body, "this `else`")));
    return { kind: "if", start, end: this.behind(), branches, otherwise };
  });

  protected readonly matchExpression: Rule<Expr> = this.rule("matchExpression", () => {
    const start = this.here();
    this.take(T.Match);
    return this.parse(this.matchRest, start, this.head());
  });

  protected readonly matchRest: Rule<Expr, [number, Expr]> = this.rule(
    "matchRest",
    (start: number, subject: Expr): Expr => {
      const opener = this.openBrace("and the arms of this `match`");
      if (!opener) return errorExpr({ start, end: this.behind() }, [subject]);
      const { elements: arms, broken } = this.list(opener, {
        closer: T.CloseBrace,
        what: "this `match`",
        part: "a pattern",
        starts: () => this.atPattern() || this.at(T.FatArrow) || this.at(T.If),
        element: () => this.parse(this.arm),
        commaOptionalAfter: ({ body }) => ["block", "if", "match"].includes(body.kind),
      });
      return { kind: "match", start, end: this.behind(), subject, arms, broken };
    },
  );

  private readonly arm: Rule<Arm> = this.rule("arm", (): Arm => {
    const start = this.here();
    let pattern = this.parse(this.pattern);
    const guard = this.option(0, () => (this.take(T.If), this.inner("head")));
    let arrow = this.expect(T.FatArrow, "and the result of this arm");
    if (!arrow) {
      pattern = errorPattern(pattern, [pattern]);
      if (this.restOfLine().includes("=>")) {
        while (!this.at(T.FatArrow) && !this.atLineStart()) this.advance();
        arrow = this.accept(T.FatArrow);
      }
    }
    const body = this.or<Expr>(0, [
      { GATE: () => !this.atRecord(), ALT: () => this.parse(this.block) },
      {
        GATE: () =>
          this.braceBalance < 0 &&
          this.atLineStart() &&
          this.layout.indentOf(this.LA(1)) > this.layout.indentOf(this.LA(0)),
        ALT: () => this.lostBlock(),
      },
      { GATE: () => arrow !== undefined || !this.atLineStart(), ALT: () => this.parse(this.action, "arm") },
      { ALT: () => errorExpr({ start: this.behind(), end: this.behind() }) },
    ]);
    return { start, end: this.behind(), pattern, guard, body };
  });

  private lostBlock(): Expr {
    return this.RECORDING_PHASE ? errorExpr({ start: 0, end: 0 }) : this.parse(this.body, "this arm");
  }

  protected readonly lambda: Rule<Expr> = this.rule("lambda", (): Expr => {
    const start = this.here();
    this.take(T.Fn);
    const parts = this.parse(this.functionParts, true);
    const end = this.behind();
    const body = parts.body ?? errorExpr({ start, end });
    const broken = parts.broken || (body.kind === "block" && body.start === body.end);
    return { kind: "lambda", start, end, ...parts, body, broken };
  });

  /** From the parameters to the end of the body. */
  protected readonly functionParts: Rule<FunctionParts, [boolean]> = this.rule("functionParts", (hasBody: boolean) => {
    const stumbles = this.stumbles;
    const opener = this.expect(T.OpenParen, "and the parameters") ?? this.LA(0);
    if (opener.tokenType === T.Fn && (this.at(T.CloseParen) || this.at(T.Comma))) return UNFINISHED;
    const { elements: params, broken } = this.list(opener, {
      closer: T.CloseParen,
      what: "these parameters",
      part: "a parameter",
      fillsGaps: true,
      endsAt: () => this.at(T.FatArrow) || this.at(T.Arrow),
      starts: () =>
        this.at(T.Identifier) || this.at(T.Self) || this.at(T.Colon) || (this.at(T.Word) && this.at(T.Colon, 2)),
      element: () => this.parse(this.param),
    });
    const written = this.option(0, { GATE: () => this.atResult(), DEF: () => this.writtenResult() });
    const effects = this.option(1, {
      GATE: () => this.at(T.Is) || this.at(T.EffectWord),
      DEF: () => this.parse(this.effectClause),
    });
    if (effects && this.at(T.Arrow)) {
      this.report(this.spanOf(this.LA(1)), "the result goes before the effects, as in `-> i64 is io`");
      this.distrustLine(this.here());
    }
    const complete = this.at(T.OpenBrace) || this.at(T.FatArrow) || this.atLineStart() || !hasBody;
    const lostArrow = !complete && this.braceBalance >= 0 && !this.restOfLine().includes("{") && this.atExpression();
    const arrow = this.at(T.FatArrow) || lostArrow;
    const doubtful =
      (!complete && !arrow && this.braceBalance >= 0) || (!written && this.stumbles > stumbles && broken);
    const result = doubtful ? errorType({ start: this.behind(), end: this.behind() }) : written;
    const body = this.or<Expr | undefined>(0, [
      {
        GATE: () => arrow,
        ALT: () => (
          this.expect(T.FatArrow, "or `{` and the body"),
          this.parse(this.action, this.context === "arm" ? "arm" : "statement")
        ),
      },
      { GATE: () => !hasBody && !this.at(T.OpenBrace), ALT: () => undefined },
      { ALT: () => this.parse(this.body, "this function") },
    ]);
    return { params, broken: broken || opener.tokenType !== T.OpenParen, result, effects, arrow, body };
  });

  private atResult(): boolean {
    if (this.at(T.Arrow)) return true;
    if (this.atLineStart()) return false;
    const named = this.at(T.Identifier) || this.at(T.OpenBracket) || this.at(T.OpenParen);
    return (
      this.at(T.Colon) ||
      this.at(T.PrimitiveWord) ||
      (named && this.braceBalance >= 0 && /\{|=>/.test(this.restOfLine()))
    );
  }

  private writtenResult(): ResultNode {
    if (!this.expect(T.Arrow, "before the result type")) this.accept(T.Colon);
    return this.parse(this.result);
  }

  private readonly param: Rule<Param> = this.rule("param", (): Param => {
    const self = this.accept(T.Self);
    const name = self ? this.nameOf(self) : this.declaredName("a name for this parameter", T.Colon);
    const type = this.option(0, {
      GATE: () =>
        this.at(T.Colon) || (this.atType() && !this.at(T.OpenBrace) && !this.at(T.Colon, 2) && !this.atLineStart()),
      DEF: () => (this.expect(T.Colon, "before the type of this parameter"), this.parse(this.type)),
    });
    const defaultValue = this.option(1, () => (this.take(T.Equals), this.inner()));
    return { name, type, defaultValue };
  });

  /** A clause that is not understood counts as not written. */
  private readonly effectClause: Rule<EffectClause | undefined> = this.rule("effectClause", () => {
    const start = this.here();
    const stumbles = this.stumbles;
    this.expect(T.Is, "before the effect");
    const words = [this.effectWord()];
    this.many(0, {
      GATE: () => this.at(T.EffectWord, 2),
      DEF: () => (this.take(T.Comma), words.push(this.effectWord())),
    });
    const span = { start, end: this.behind() };
    const effects = EFFECTS.filter((effect) => words.includes(effect));
    if (words.includes("pure") && effects.length > 0) this.report(span, "`pure` means no effect, so it stands alone");
    return this.stumbles > stumbles ? undefined : { start, end: span.end, effects };
  });

  private effectWord(): string {
    const word = this.accept(T.EffectWord);
    if (word) return word.image;
    const what = "an effect: `pure`, `io`, `alloc` or `panic`";
    if (this.at(T.Identifier) && !this.atLineStart()) {
      this.unexpected(what);
      this.advance();
    } else this.missing(what);
    return "";
  }
}
