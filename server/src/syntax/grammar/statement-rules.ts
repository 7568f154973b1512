import type { IOrAlt } from "chevrotain";
import type { Span } from "../../text/span.ts";
import { nearestSpelling } from "../../text/spelling.ts";
import type { ArithmeticOperator, Assign, Block, Expr, Pattern, Statement } from "../ast.ts";
import { isCloser } from "../layout.ts";
import * as T from "../tokens.ts";
import type { Token } from "../tokens.ts";
import { ControlRules } from "./control-rules.ts";
import type { Rule } from "./stepping.ts";
import { BLOCK } from "./lists.ts";
import { errorExpr } from "./literal-rules.ts";
import { errorType } from "./type-rules.ts";

const OPERATORS: readonly ArithmeticOperator[] = ["+", "-", "*", "/", "%"];
const STATEMENT_WORDS = T.anyOf(T.Let, T.While, T.For, T.Defer, T.Return, T.JumpWord, T.If);

function brokenBlock({ start, end }: Span): Block {
  return { kind: "block", start, end, statements: [], broken: true, isBody: true };
}

function statementOf(expr: Expr, semicolon = false): Statement {
  return { kind: "expression", start: expr.start, end: expr.end, expr, semicolon };
}

export abstract class StatementRules extends ControlRules {
  protected readonly block: Rule<Block> = this.rule("block", () => this.blockRest(this.take(T.OpenBrace), false));

  protected readonly body: Rule<Block, [string]> = this.rule("body", (owner: string) => {
    const opener = this.openBrace(`to start the body of ${owner}`);
    return opener ? this.blockRest(opener, true) : brokenBlock({ start: this.behind(), end: this.behind() });
  });

  private blockRest(opener: Token, isBody: boolean): Block {
    const { start } = this.spanOf(opener);
    const outer = this.context;
    this.context = "statement";
    const statements: Statement[] = [];
    this.nested(
      () =>
        this.many(0, {
          GATE: () => this.reachStatement(opener),
          DEF: () => statements.push(this.parse(this.statement)),
        }),
      (span) => void statements.push(statementOf(errorExpr(span))),
    );
    this.context = outer;
    const broken = !this.close(opener, T.CloseBrace, BLOCK);
    return { kind: "block", start, end: this.behind(), statements: statements.slice(), broken, isBody };
  }

  protected skipSemicolons(): void {
    while (this.accept(T.Semicolon));
  }

  private reachStatement(opener: Token): boolean {
    this.skipSemicolons();
    if (this.atEnd() || this.at(T.CloseInterpolation) || this.leftOpen(opener)) return false;
    if (this.at(T.CloseBrace)) return this.isStrayBrace(opener);
    // The `)` of `f(fn() { x )` is the call's.
    return !(isCloser(this.LA(1)) && this.braceBalance > 0);
  }

  /** When a `}` is known to be left over, it is the one that does not line up with `opener`. */
  private isStrayBrace(opener: Token): boolean {
    if (this.braceBalance >= 0) return false;
    if (this.atLineStart()) return this.layout.indentOf(this.LA(1)) > this.layout.indentOf(opener);
    const sameLine = this.layout.lineAt(opener.startOffset).end >= this.LA(1).startOffset;
    return !sameLine || (this.quietUntil >= this.here() && this.at(T.CloseBrace, 2) && !this.atLineStart(2));
  }

  private readonly statements: IOrAlt<Statement>[] = [
    { GATE: () => this.at(T.Let) || this.atLostLet(), ALT: () => this.parse(this.letStatement) },
    { GATE: () => this.at(T.Identifier, 2), ALT: () => this.parse(this.nestedFunction) },
    { ALT: () => this.parse(this.whileStatement) },
    { GATE: () => this.at(T.For) || this.atLostFor(), ALT: () => this.parse(this.forStatement) },
    { ALT: () => this.parse(this.deferStatement) },
    { IGNORE_AMBIGUITIES: true, ALT: () => this.braced(this.parse(this.ifExpression)) },
    { IGNORE_AMBIGUITIES: true, ALT: () => this.braced(this.parse(this.matchExpression)) },
    { GATE: () => !this.atRecord(), ALT: () => this.braced(this.parse(this.block)) },
    { GATE: () => this.atExpression(), ALT: () => this.parse(this.simpleStatement) },
    { ALT: () => statementOf(errorExpr(this.skipNonStatement())) },
  ];

  /** Always takes at least one token. */
  protected readonly statement: Rule<Statement> = this.rule("statement", () =>
    this.withinItsLine(() => this.or(0, this.statements)),
  );

  private braced(expr: Expr): Statement {
    return statementOf(expr, this.accept(T.Semicolon) !== undefined);
  }

  private skipNonStatement(): Span {
    const start = this.here();
    if (this.RECORDING_PHASE) return { start, end: start };
    if (this.at(T.CloseBrace)) {
      this.braceBalance++;
      if (this.stumbles === 0) this.report(this.spanOf(this.LA(1)), "this `}` has no `{` to close");
    } else if (this.at(T.Struct) || this.at(T.Enum) || this.at(T.Interface)) {
      this.report(this.spanOf(this.LA(1)), `\`${this.LA(1).image}\` can stand only at the top level of a file`);
      this.lostNames.push(this.spanOf(this.LA(1)));
    } else if (this.at(T.Else)) this.report(this.spanOf(this.LA(1)), "this `else` has no `if`");
    else if (!this.atEcho()) this.unexpected("a statement");
    this.distrustLine(start);
    this.skipGroup();
    this.skipRestOfStatement();
    return { start, end: this.behind() };
  }

  /** The rest of a list or a pipeline whose start an earlier error has lost. */
  private atEcho(): boolean {
    const continues = isCloser(this.LA(1)) || [T.Comma, T.Pipe, T.Bar].some((type) => this.at(type));
    if (continues && this.hasErrorOnLine(this.here())) return true;
    return continues && (this.guessed.at(-1)?.end ?? -Infinity) >= this.lineAround(this.here()).start - 2;
  }

  private skipRestOfStatement(): void {
    for (;;) {
      this.skipLine(() => this.at(T.Semicolon));
      if (this.atLineStart() || !(this.at(T.CloseParen) || this.at(T.CloseBracket))) return;
      this.skipGroup();
    }
  }

  /** Ends the statement whose last part is `last`, and gives that part, made unknown if unreadable text follows. */
  protected ended(last: Expr): Expr {
    if (this.RECORDING_PHASE || this.atLineStart() || this.at(T.Semicolon)) return last;
    if (this.at(T.CloseBrace) || this.at(T.CloseInterpolation)) return last;
    if (isCloser(this.LA(1)) && this.braceBalance > 0) return last;
    const afterBrace = this.LA(0).tokenType === T.CloseBrace;
    if (afterBrace && !isCloser(this.LA(1)) && !this.at(T.Comma)) return last;
    if (this.atAny(STATEMENT_WORDS)) {
      this.report({ start: this.behind(), end: this.behind() }, "expected `;` or a line break between two statements");
      return last;
    }
    const keyword =
      last.kind === "name" ? nearestSpelling(last.text, ["return", "let", "while", "match", "defer"]) : undefined;
    if (keyword === "let") this.lostNames.push({ start: last.end, end: last.end });
    if (keyword) this.report(last, `expected a statement; did you mean \`${keyword}\`?`);
    else if (this.atExpression()) this.missing("an operator, `;` or a line break");
    else if (!this.atEcho()) this.unexpected("the end of the statement");
    this.distrustLine(this.behind());
    this.skipRestOfStatement();
    return errorExpr({ start: last.start, end: this.behind() }, [last]);
  }

  private readonly letStatement: Rule<Statement> = this.rule("letStatement", (): Statement => {
    const start = this.here();
    const keyword = this.accept(T.Let);
    const mutable = this.accept(T.Mut) !== undefined;
    if (!keyword) this.report({ start, end: start + this.LA(1).image.length }, "expected `let` to declare a variable");
    const pattern = this.parse(this.binding, keyword !== undefined);
    let type = this.option(0, {
      GATE: () => this.at(T.Colon) || (!this.atLineStart() && this.atType() && this.restOfLine().includes(" = ")),
      DEF: () => (this.expect(T.Colon, "before the type"), this.parse(this.type)),
    });
    let equals = this.expect(T.Equals, "and the value of this variable");
    if (!equals && / = /.test(this.restOfLine())) {
      this.skipLine(() => this.at(T.Equals));
      equals = this.accept(T.Equals);
      type &&= errorType(type);
    }
    if (!equals && type) this.guessed.push({ start: type.start, end: type.end, namesHold: true });
    const present = (): boolean => equals !== undefined || (!this.atLineStart() && this.atExpression());
    const written = this.option(1, { GATE: present, DEF: () => this.parse(this.expression) });
    const value = this.ended(written ?? errorExpr({ start: this.behind(), end: this.behind() }));
    const end = this.behind();
    // Without its value, a variable was surely meant to be assigned later.
    return { kind: "let", start, end, mutable: mutable || !written, pattern, type, value };
  });

  /** What a `let` or a `for` declares. */
  private readonly binding: Rule<Pattern, [boolean]> = this.rule("binding", (afterKeyword: boolean) =>
    this.or<Pattern>(0, [
      { ALT: () => this.parse(this.tuplePattern) },
      {
        ALT: () => {
          // A name on the next line starts the next statement, unless it goes on as a declaration does.
          const stray =
            afterKeyword &&
            this.at(T.Word) &&
            this.atLineStart() &&
            ![T.Equals, T.Colon, T.In].some((type) => this.at(type, 2));
          const name = stray
            ? { text: "", ...this.missing("a name for the variable") }
            : this.declaredName("a name for the variable", T.Equals, T.Colon, T.In);
          const { start, end } = name;
          return name.text === "_" ? { kind: "wildcard", start, end } : { kind: "name", start, end, name };
        },
      },
    ]),
  );

  /** It is read as the lambda that it should be, so that its name is declared and its body checked. */
  private readonly nestedFunction: Rule<Statement> = this.rule("nestedFunction", (): Statement => {
    const { start } = this.spanOf(this.take(T.Fn));
    const name = this.nameOf(this.take(T.Identifier));
    this.report(
      { start, end: name.end },
      `a named function can stand only at the top level; here, write \`let ${name.text} = fn(…) …\``,
    );
    const parts = this.parse(this.functionParts, true);
    const end = this.behind();
    const value: Expr = { kind: "lambda", start, end, ...parts, body: parts.body ?? errorExpr(name) };
    return {
      kind: "let",
      start,
      end,
      mutable: false,
      pattern: { kind: "name", start: name.start, end: name.end, name },
      type: undefined,
      value,
    };
  });

  private readonly whileStatement: Rule<Statement> = this.rule("whileStatement", (): Statement => {
    const start = this.here();
    this.take(T.While);
    const condition = this.head();
    const body = this.parse(this.body, "this `while`");
    return { kind: "while", start, end: this.behind(), condition, body };
  });

  private atLostLet(): boolean {
    return this.at(T.Mut) || (this.at(T.Identifier) && this.at(T.Colon, 2) && this.restOfLine().includes("="));
  }

  private atLostFor(): boolean {
    return (
      (this.at(T.In, 2) || this.at(T.Comma, 3)) && /^(\w+|\([\w, ]+\)) in [^"&|]*\{(\s*$| )/.test(this.restOfLine())
    );
  }

  private readonly forStatement: Rule<Statement> = this.rule("forStatement", (): Statement => {
    const start = this.here();
    if (!this.accept(T.For)) this.report(this.spanOf(this.LA(1)), "expected `for` to start this loop");
    const pattern = this.parse(this.binding, false);
    this.expect(T.In, "and what to loop over");
    const over = this.head();
    const body = this.parse(this.body, "this `for`");
    return { kind: "for", start, end: this.behind(), pattern, over, body };
  });

  private readonly deferStatement: Rule<Statement> = this.rule("deferStatement", (): Statement => {
    const start = this.here();
    this.take(T.Defer);
    const action = this.ended(this.parse(this.action, "statement"));
    return { kind: "defer", start, end: this.behind(), action };
  });

  private readonly simpleStatement: Rule<Statement> = this.rule("simpleStatement", (): Statement => {
    const expr = this.parse(this.expression);
    const beforeBody = (): boolean => !this.atLineStart() && this.LA(0).tokenType !== T.CloseBrace;
    return this.or<Statement>(0, [
      {
        ALT: () => {
          const assign = this.parse(this.assignment, expr);
          const value = this.ended(assign.value);
          return value === assign.value ? assign : { ...assign, value };
        },
      },
      { GATE: () => this.at(T.OpenBrace) && beforeBody() && this.braceBalance >= 0, ALT: () => this.lostKeyword(expr) },
      { ALT: () => statementOf(this.ended(expr), this.accept(T.Semicolon) !== undefined) },
    ]);
  });

  /** `x > 0 { … }` lacks its `if`, or its `match` when arms follow. */
  private lostKeyword(head: Expr): Statement {
    const arms = /^\{\s*[^{\r\n]*=>/.test(this.layout.text.slice(this.LA(1).startOffset, this.LA(1).startOffset + 200));
    const word = head.kind === "name" ? head.text : "";
    const meant = word === "loop" ? "while true" : nearestSpelling(word, ["else", "defer"]);
    this.report(
      head,
      meant
        ? `expected a statement; did you mean \`${meant}\`?`
        : `expected ${arms ? "`match`" : "`if` or `while`"} before this`,
    );
    if (!this.RECORDING_PHASE) this.distrustLine(head.start);
    return this.or<Statement>(1, [
      { GATE: () => arms, ALT: () => statementOf(this.parse(this.matchRest, head.start, head)) },
      { ALT: () => statementOf(this.parse(this.ifRest, head.start, head)) },
    ]);
  }

  private readonly assignment: Rule<Assign, [Expr]> = this.rule("assignment", (target: Expr): Assign => {
    const sign = this.take(T.AssignSign).image;
    const operator = sign === "=" ? undefined : OPERATORS.find((one) => sign.startsWith(one));
    const value = this.inner(this.context);
    return { kind: "assign", start: target?.start, end: this.behind(), operator, target, value };
  });

  protected readonly action: Rule<Expr, ["arm" | "statement"]> = this.rule(
    "action",
    (context: "arm" | "statement"): Expr => {
      const expr = this.inner(this.context === "head" && context === "statement" ? "head" : context);
      const assign = this.option(0, { GATE: () => !this.atLineStart(), DEF: () => this.parse(this.assignment, expr) });
      if (!assign) return expr;
      this.report(assign, "an assignment is a statement, so it needs braces here: `{ … }`");
      return { kind: "block", start: assign.start, end: assign.end, statements: [assign], broken: true, isBody: true };
    },
  );
}
