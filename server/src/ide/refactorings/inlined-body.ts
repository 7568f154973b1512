// A function's body as code that can stand in the place of a call, where there is nothing to return from.
import type { Block, Expr, ExprStatement, Return, Statement } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { slotAt, STATEMENT } from "../../syntax/precedence.ts";
import { childrenOf, type Syntax } from "../../syntax/walk.ts";
import type { Span } from "../../text/span.ts";
import { startsLine } from "../editing/lines.ts";
import { removeText, withSeparator } from "../editing/removal.ts";
import { encloses } from "../editing/site.ts";
import type { Callee } from "./callee.ts";
import type { Draft } from "./draft.ts";
import { asSyntax } from "./footprints.ts";
import { braced, bracedInLine, fit, unmarked, withoutFirstMarks } from "./snippets.ts";
import { isVoid, lastPartsOf, tailOf } from "./tails.ts";

export interface InlinedBody {
  /** Statements and comments, each on lines of its own. */
  readonly lead: readonly string[];
  /** The expression that gives the value. */
  readonly tail: string | undefined;
  /** What the body ends in, unless that has been put together from several statements. */
  readonly last?: Expr | undefined;
  /** The comments after the tail, if it has some of its own that they must not overtake. */
  readonly trail?: readonly string[] | undefined;
}

/** Nothing, if it has an exit that cannot be written away and the caller does not return the call's value either. */
export function inlinedBody(draft: Draft, callee: Callee, isReturned: boolean): InlinedBody | undefined {
  const { code, body, instance } = callee;
  const guards = body.kind === "block" ? body.statements.slice(0, -1).filter(isGuard) : [];
  const guardBodies = guards.flatMap((guard) => childrenOf(asSyntax(guard.expr)));
  const last = lastReturns(
    [asSyntax(body), ...guardBodies.filter(({ node }) => "isBody" in node && node.isBody)],
    !isVoid(instance.result),
  );
  const staysWhole = exitsIn(body).some((exit) => exit.kind !== "return" || !last.includes(exit));
  if (staysWhole && !isReturned) return undefined;
  const { text } = code.item;
  for (const exit of staysWhole ? [] : last) {
    const lineage = code.lineageOf(exit);
    const isStatement = lineage.at(-2)?.sort === "statement";
    const span = isStatement ? withSeparator(text, exit, ";") : exit;
    if (body.kind === "block" ? exit === tailOf(body)?.expr : exit === body) continue;
    if (exit.value) draft.respell(code, span, fit(draft.copy(code, exit.value), slotAt(lineage)));
    else if (isStatement) draft.respell(code, removeText(text, span), "");
    else draft.respell(code, span, "()");
  }
  const writer = new BodyWriter(draft, callee, staysWhole ? [] : guards);
  // After `=>`, `{}` may be a record.
  return body.kind === "block" && (body.isBody || body.statements.length > 0)
    ? writer.statements(body, 0)
    : { lead: [], tail: writer.value(body), last: body };
}

/** An `if` that returns from each of its branches and has no `else`, which is what the rest of the body can become. */
function isGuard(statement: Statement): statement is ExprStatement {
  const expr = statement.kind === "expression" ? statement.expr : undefined;
  return (
    expr?.kind === "if" && !expr.otherwise && expr.branches.every(({ body }) => tailOf(body)?.expr.kind === "return")
  );
}

function lastReturns(roots: readonly Syntax[], isValueWanted: boolean): Return[] {
  const reached = [...roots];
  for (const syntax of reached) {
    const parts = lastPartsOf(syntax, isValueWanted);
    for (const child of childrenOf(syntax)) if (parts.includes(child.node)) reached.push(child);
  }
  return reached.flatMap(({ sort, node }) => (sort === "expr" && node.kind === "return" ? [node] : []));
}

/** Those of its lambdas aside. */
function exitsIn(body: Expr): Expr[] {
  const reached = [asSyntax(body)];
  for (const syntax of reached)
    if (syntax.sort !== "expr" || syntax.node.kind !== "lambda")
      for (const child of childrenOf(syntax)) reached.push(child);
  return reached.flatMap(({ sort, node }) =>
    sort === "expr" && (node.kind === "return" || node.kind === "try") ? [node] : [],
  );
}

class BodyWriter {
  constructor(
    private readonly draft: Draft,
    private readonly callee: Callee,
    private readonly guards: readonly Statement[],
  ) {}

  value(expr: Expr): string | undefined {
    const value = expr.kind === "return" ? expr.value : expr;
    return value && this.draft.copy(this.callee.code, ungrouped(value));
  }

  /** Those from an index on, with the comments around them. */
  statements(block: Block, from: number): InlinedBody {
    const { code } = this.callee;
    const rest = block.statements.slice(from);
    const last = rest.find((one) => this.guards.includes(one)) ?? tailOf(block);
    const expr = last?.kind === "expression" ? last.expr : undefined;
    const isCut = last !== undefined && this.guards.includes(last);
    const start = block.statements[from - 1]?.end ?? block.start;
    const commentsIn = (span: Span): Span[] => code.item.comments.filter((one) => encloses(span, one));

    const before = { start, end: last?.start ?? block.end };
    const pieces = [...rest.filter((one) => encloses(before, one)), ...commentsIn(before)];
    const span = {
      start: pieces.reduce((least, one) => Math.min(least, one.start), Infinity),
      end: pieces.reduce((most, one) => Math.max(most, withSeparator(code.item.text, one, ";").end), 0),
    };
    // A `;` that only parted them from the last statement on one line has nothing left to do.
    const isParting =
      last !== undefined && code.item.text[span.end - 1] === ";" && !startsLine(code.item.text, last.start);
    if (isParting && expr?.kind !== "return") span.end--;
    const kept = expr?.kind === "return" ? expr.value : expr;
    const around = last && !isCut ? commentsIn({ start: last.start, end: block.end }) : [];
    const strays = around.filter((one) => !kept || !encloses(ungrouped(kept), one));
    const inner = around.find((one) => !strays.includes(one));
    const isLate = ({ start }: Span): boolean => inner !== undefined && start > inner.start;
    const copy = (one: Span): string => this.draft.copy(code, one);
    const lead = [...(pieces.length > 0 ? [span] : []), ...strays.filter((one) => !isLate(one))].map(copy);
    if (!isCut || !expr)
      return { lead, tail: expr && this.value(expr), last: expr, trail: strays.filter(isLate).map(copy) };

    // The `if` had no value and gets one, so what was decided of it no longer holds.
    const head = withoutFirstMarks(this.draft.copy(code, expr));
    const otherwise = this.statements(block, block.statements.indexOf(last) + 1);
    const parts = partsOf(otherwise);
    const following = block.statements[block.statements.indexOf(last) + 1];
    const isChained =
      parts.length === 1 && following?.kind === "expression" && following.expr.kind === "if" && otherwise.tail;
    const closing = isChained || (unmarked(head).includes("\n") ? braced(parts) : bracedInLine(parts));
    // An `if` that continues a chain is the same expression as its start, so it has no decision of its own.
    const tail = parts.length === 0 ? head : `${head} else ${withoutFirstMarks(closing)}`;
    return { lead, tail, trail: otherwise.trail };
  }
}

export function partsOf({ lead, tail }: InlinedBody): string[] {
  return tail === undefined ? [...lead] : [...lead, fit(tail, STATEMENT)];
}
