import type { IOrAlt } from "chevrotain";
import type { Call, Expr, Name } from "../ast.ts";
import * as T from "../tokens.ts";
import type { Rule } from "./stepping.ts";
import type { List } from "./lists.ts";
import { errorExpr } from "./literal-rules.ts";
import { OperatorStack } from "./operator-stack.ts";
import { PatternRules } from "./pattern-rules.ts";

const SWALLOWS = ["binary", "is", "or", "&&", "||", "try"];
const STARTS = T.anyOf(
  ...[T.Identifier, T.OpenQuote, T.Numeral, T.BoolWord, T.OpenParen, T.OpenBracket, T.OpenBrace, T.Prefix, T.Self],
  ...[T.Fn, T.If, T.Match, T.Return, T.JumpWord, T.Byte, T.EffectWord, T.PrimitiveWord],
);

/** Infix, prefix and postfix operators. */
export abstract class OperatorRules extends PatternRules {
  protected abstract readonly primary: Rule<Expr>;
  /** The operand that a postfix operator applies to. */
  private target: Expr = errorExpr({ start: 0, end: 0 });

  protected atExpression(): boolean {
    return this.atAny(STARTS);
  }

  /** An expression one level deeper. */
  protected inner(context: OperatorRules["context"] = "brackets"): Expr {
    const outer = this.context;
    this.context = context;
    const expr = this.nested(() => this.parse(this.expression), errorExpr);
    this.context = outer;
    return expr;
  }

  protected readonly expression: Rule<Expr> = this.rule("expression", () => {
    const first = this.parse(this.operand);
    if (!this.mayBeAt(T.Infix) && !this.at(T.Is)) return first;
    return this.option(0, { GATE: this.continues, DEF: () => this.parse(this.operators, first) }) ?? first;
  });

  private readonly operators: Rule<Expr, [Expr]> = this.rule("operators", (first: Expr) => {
    const stack = new OperatorStack(first, (span, message) => this.report(span, message));
    const infix = (): void => stack.push(this.take(T.Infix).image, this.parse(this.operand));
    const test = (): void => {
      this.take(T.Is);
      const type = this.parse(this.type);
      this.ACTION(() => stack.test(type));
    };
    this.or(0, [{ ALT: infix }, { ALT: test }]);
    if (this.mayBeAt(T.Infix) || this.at(T.Is))
      this.many(0, { GATE: this.continues, DEF: () => this.or(1, [{ ALT: infix }, { ALT: test }]) });
    return stack.finish();
  });

  /** Whether an operator that comes next belongs to this expression. */
  private readonly continues = (): boolean => {
    if (!this.atLineStart()) return true;
    if (this.context === "brackets" && this.innermostOpener && this.leftOpen(this.innermostOpener)) return false;
    if (!this.at(T.Minus) && !this.at(T.Is)) return true;
    const rest = this.restOfLine();
    if (this.at(T.Minus)) return /^-(\s|$)/.test(rest) || this.context === "brackets";
    // The next arm, after a forgotten comma.
    return this.context !== "arm" || !rest.includes("=>");
  };

  private readonly operands: IOrAlt<Expr>[] = [
    {
      ALT: () => {
        const { text, start } = this.nameOf(this.take(T.Prefix));
        const operand = this.nested(() => this.parse(this.operand), errorExpr);
        const end = this.behind();
        if (text === "comptime") return { kind: "comptime", start, end, operand };
        return { kind: "unary", start, end, operator: text === "-" ? "-" : "!", operand };
      },
    },
    {
      ALT: () => {
        let expr = this.parse(this.primary);
        if (!this.mayBeAt(T.Postfix)) return expr;
        this.many(0, {
          GATE: () => this.at(T.Dot) || this.at(T.Question) || !this.atLineStart(),
          DEF: () => {
            this.target = expr;
            expr = this.or(1, this.postfixes);
          },
        });
        return expr;
      },
    },
  ];

  private readonly operand: Rule<Expr> = this.rule("operand", () => this.or(0, this.operands));

  private readonly postfixes: IOrAlt<Expr>[] = [
    {
      ALT: () => {
        const { target } = this;
        this.take(T.Dot);
        const name = this.memberName();
        return { kind: "member", start: target.start, end: this.behind(), target, name };
      },
    },
    {
      ALT: () => {
        const callee = this.target;
        const { elements: args, broken } = this.expressionList("this call");
        const call: Call = {
          kind: "call",
          start: callee.start,
          end: this.behind(),
          callee,
          args,
          piped: false,
          broken,
        };
        return broken ? this.unclosedCall(call) : call;
      },
    },
    {
      ALT: () => {
        const { target } = this;
        const opener = this.take(T.OpenBracket);
        const index = this.inner();
        const closed = this.close(opener, T.CloseBracket, "this index");
        if (!closed && SWALLOWS.includes(index.kind))
          this.guessed.push({ start: index.start, end: index.end, namesHold: true });
        const { start } = target;
        const end = this.behind();
        return closed ? { kind: "index", start, end, target, index } : errorExpr({ start, end }, [target, index]);
      },
    },
    {
      ALT: () => {
        this.take(T.Question);
        return { kind: "try", start: this.target.start, end: this.behind(), target: this.target };
      },
    },
  ];

  /** In `len(s == 0` the operator was probably meant to come after the call, so the types there prove nothing. */
  private unclosedCall(call: Call): Expr {
    const last = call.args.at(-1)?.kind;
    if (this.LA(0).tokenType === T.CloseParen || !SWALLOWS.includes(last ?? "")) return call;
    this.guessed.push({ start: call.start, end: call.end, namesHold: true });
    return errorExpr(call, [call]);
  }

  private memberName(): Name {
    return this.at(T.Numeral) && !this.atLineStart() ? this.nameOf(this.take(T.Numeral)) : this.nameAfterDot();
  }

  protected expressionList(what: string): List<Expr> {
    const starts = (): boolean => this.atExpression();
    return this.list(this.take(T.OpenParen), {
      closer: T.CloseParen,
      what,
      starts,
      part: "an expression",
      fillsGaps: true,
      element: () => this.inner(),
    });
  }
}
