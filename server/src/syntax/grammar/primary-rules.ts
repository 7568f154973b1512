import type { IOrAlt } from "chevrotain";
import type { Block, Expr, FieldValue } from "../ast.ts";
import { isCloser } from "../layout.ts";
import * as T from "../tokens.ts";
import type { Rule } from "./stepping.ts";
import type { List } from "./lists.ts";
import { errorExpr } from "./literal-rules.ts";
import { OperatorRules } from "./operator-rules.ts";

/** Names, literals and everything in brackets. */
export abstract class PrimaryRules extends OperatorRules {
  protected abstract readonly block: Rule<Block>;
  protected abstract readonly ifExpression: Rule<Expr>;
  protected abstract readonly matchExpression: Rule<Expr>;
  protected abstract readonly lambda: Rule<Expr>;

  private readonly primaries: IOrAlt<Expr>[] = [
    { GATE: () => this.atStructLiteral(), ALT: () => this.parse(this.structLiteral) },
    { ALT: () => this.nameExpr(this.take(T.Identifier)) },
    { ALT: () => this.nameExpr(this.take(T.Self)) },
    // No name may be one of these, but the error stands where it is declared, or not found.
    { ALT: () => this.nameExpr(this.take(T.EffectWord)) },
    { ALT: () => this.nameExpr(this.take(T.PrimitiveWord)) },
    { ALT: () => this.number(this.LA(0).tokenType === T.Minus && this.minusIsPrefix()) },
    { ALT: () => this.bool() },
    { ALT: () => this.byte() },
    { ALT: () => this.parse(this.string) },
    { ALT: () => this.parse(this.parenthesized) },
    { ALT: () => this.parse(this.bracketed) },
    { GATE: () => this.atRecord() && this.braceIsOperand(), ALT: () => this.parse(this.record) },
    { GATE: () => this.braceIsOperand(), ALT: () => this.parse(this.block) },
    { ALT: () => this.parse(this.ifExpression) },
    { ALT: () => this.parse(this.matchExpression) },
    { GATE: () => !this.at(T.Identifier, 2) || !this.atLineStart(), ALT: () => this.parse(this.lambda) },
    { ALT: () => this.parse(this.returnExpression) },
    {
      ALT: () => {
        const { text, start, end } = this.nameOf(this.take(T.JumpWord));
        return { kind: text === "break" ? "break" : "continue", start, end };
      },
    },
    {
      ALT: () =>
        errorExpr(this.missing(this.LA(0).image ? `an expression after \`${this.LA(0).image}\`` : "an expression")),
    },
  ];

  protected readonly primary: Rule<Expr> = this.rule("primary", () => this.or(0, this.primaries));

  private nameExpr(token: T.Token): Expr {
    const start = this.startOf(token);
    const end = start + token.image.length;
    return token.image === "_" ? { kind: "hole", start, end } : { kind: "name", start, end, text: token.image };
  }

  private minusIsPrefix(): boolean {
    const before = this.LA(-1);
    const endsOperand = isCloser(before) || before.tokenType === T.Identifier || before.tokenType === T.Numeral;
    return !endsOperand || this.atLineStart(0);
  }

  protected atRecord(): boolean {
    return this.at(T.DotDot, 2) || (this.at(T.Word, 2) && this.at(T.Colon, 3));
  }

  /** In `if x == { … }` the operand is missing and the braces are the body, unless more of the head follows them. */
  private braceIsOperand(): boolean {
    if (this.context !== "head") return true;
    const after = this.layout.after(this.LA(1));
    if (!after || this.layout.startsLine(after)) return false;
    return [T.OpenBrace, T.Infix, T.Dot, T.Is, T.FatArrow].some((type) => T.isA(after, type));
  }

  private atStructLiteral(): boolean {
    const brace = this.at(T.Dot, 2) && this.at(T.Identifier, 3) ? 4 : 2;
    if (!this.at(T.OpenBrace, brace) || this.atLineStart(brace)) return false;
    const hasField = this.at(T.Word, brace + 1) && this.at(T.Colon, brace + 2);
    const capitalised = /^[A-Z]/.test(this.LA(brace - 1).image);
    const hasStatement = this.at(T.Return, brace + 1) || this.at(T.Let, brace + 1) || this.at(T.JumpWord, brace + 1);
    if (this.context !== "head")
      return (
        hasField || (capitalised && (!hasStatement || this.atLineStart(brace + 1))) || this.at(T.CloseBrace, brace + 1)
      );
    return hasField && capitalised;
  }

  private readonly structLiteral: Rule<Expr> = this.rule("structLiteral", (): Expr => {
    const start = this.here();
    const path = this.parse(this.path);
    const stumbles = this.stumbles;
    const { elements: fields } = this.fieldValues("this struct");
    const broken = this.stumbles > stumbles;
    const end = this.behind();
    if (this.context === "head") this.report({ start, end }, "a struct literal needs parentheses here");
    return { kind: "struct", start, end, path, fields, broken };
  });

  private readonly record: Rule<Expr> = this.rule("record", (): Expr => {
    const start = this.here();
    const { elements: fields, broken } = this.fieldValues("this record");
    return { kind: "record", start, end: this.behind(), fields, broken };
  });

  private fieldValues(what: string): List<FieldValue> {
    return this.list(this.take(T.OpenBrace), {
      closer: T.CloseBrace,
      what,
      starts: () => this.at(T.Identifier) || this.at(T.DotDot) || (this.at(T.Word) && this.at(T.Colon, 2)),
      element: () => this.parse(this.fieldValue),
    });
  }

  private readonly fieldValue: Rule<FieldValue> = this.rule("fieldValue", () => {
    const name = this.or(0, [{ ALT: () => this.nameOf(this.take(T.Word)) }, { ALT: () => void this.take(T.DotDot) }]);
    const introduced = !name || this.expect(T.Colon, "and the value of this field") !== undefined;
    const value = this.option(0, { GATE: () => introduced || !this.atLineStart(), DEF: () => this.inner() });
    return { name, value: value ?? errorExpr({ start: this.behind(), end: this.behind() }) };
  });

  private readonly string: Rule<Expr> = this.rule("string", (): Expr => {
    const { start, end, parts, plain, broken } = this.stringParts(() => this.inner());
    if (broken)
      return errorExpr(
        { start, end },
        parts.filter((part) => typeof part !== "string"),
      );
    if (plain === undefined) return { kind: "interpolation", start, end, parts };
    return { kind: "literal", start, end, type: "str", value: plain };
  });

  private readonly parenthesized: Rule<Expr> = this.rule("parenthesized", (): Expr => {
    const start = this.here();
    const { elements, trailingComma, broken } = this.expressionList("these parentheses");
    const end = this.behind();
    const [inner] = elements;
    if (broken) return errorExpr({ start, end }, elements);
    if (inner && elements.length === 1 && !trailingComma) return { kind: "group", start, end, inner };
    return { kind: "tuple", start, end, elements };
  });

  private readonly bracketed: Rule<Expr> = this.rule("bracketed", () => {
    const opener = this.take(T.OpenBracket);
    const present = (): boolean => this.atExpression() && !this.leftOpen(opener);
    const first = this.option(0, { GATE: present, DEF: () => this.inner() });
    return this.or<Expr>(0, [
      { ALT: () => this.parse(this.dictionaryRest, opener, first) },
      {
        GATE: () => first !== undefined && this.layout.isClosed(opener),
        ALT: () => {
          this.take(T.Semicolon);
          const count = this.inner();
          this.close(opener, T.CloseBracket, "this list");
          return { kind: "repeat", start: this.spanOf(opener).start, end: this.behind(), value: first ?? count, count };
        },
      },
      {
        ALT: () => {
          const starts = (): boolean => this.atExpression();
          const shape = { closer: T.CloseBracket, what: "this list", starts, element: () => this.inner() };
          const { elements, broken } = this.list(opener, shape, first ? [first] : []);
          return { kind: "sequence", start: this.spanOf(opener).start, end: this.behind(), elements, broken };
        },
      },
    ]);
  });

  private readonly dictionaryRest: Rule<Expr, [T.Token, Expr | undefined]> = this.rule(
    "dictionaryRest",
    (opener: T.Token, firstKey: Expr | undefined): Expr => {
      this.take(T.Colon);
      const firstValue = this.option(0, { GATE: () => firstKey !== undefined, DEF: () => this.inner() });
      const element = (): [Expr, Expr] => {
        const key = this.inner();
        this.expect(T.Colon, "and the value for this key");
        return [key, this.inner()];
      };
      const shape = { closer: T.CloseBracket, what: "this dictionary", starts: () => this.atExpression(), element };
      const opening = opener ?? this.LA(0);
      const { elements: entries, broken } = this.list<[Expr, Expr]>(
        opening,
        shape,
        firstKey && firstValue && [[firstKey, firstValue]],
      );
      if (!firstKey && entries.length > 0) this.report(this.spanOf(opening), "expected a key before the first `:`");
      const span = { start: this.spanOf(opening).start, end: this.behind() };
      const trusted = !broken && (firstKey !== undefined || entries.length === 0);
      return trusted ? { kind: "dictionary", ...span, entries } : errorExpr(span, entries.flat());
    },
  );

  private readonly returnExpression: Rule<Expr> = this.rule("returnExpression", (): Expr => {
    const start = this.here();
    this.take(T.Return);
    const present = (): boolean => this.atExpression() && !this.atLineStart();
    const value = this.option(0, { GATE: present, DEF: () => this.inner(this.context) });
    return { kind: "return", start, end: this.behind(), value };
  });
}
