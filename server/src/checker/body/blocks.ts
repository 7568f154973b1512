import type { Block, Expr, If, Statement } from "../../syntax/ast.ts";
import { spanOf } from "../../text/span.ts";
import { NEVER, record, UNKNOWN, VOID } from "../../types/constructors.ts";
import { join } from "../../types/join.ts";
import { soleMember } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { missingReturn } from "../messages/typing.ts";
import { UNREACHABLE_CODE } from "../messages/warnings.ts";
import { checkAssignment } from "./assignment.ts";
import { checkDefer } from "./closures.ts";
import { shapesOf } from "./collections.ts";
import { checkCondition } from "./conditions.ts";
import { DROPPED, hint, type Context, type Want } from "./context.ts";
import { check } from "./expressions.ts";
import { fit } from "./fit.ts";
import { warnOfOpenFiles } from "./handles.ts";
import { checkLet } from "./let.ts";
import { checkFor, checkWhile } from "./loops.ts";

/** Where `void` is expected, the value of a block or an arm is dropped. */
export function branchWant(want: Want | undefined): Want | undefined {
  return want?.mode === "strict" && soleMember(want.type) === VOID ? DROPPED : want;
}

/** With nothing expected, the first branch steers the others, so that `if c { xs } else { [] }` is a list. */
export function steered(want: Want | undefined, earlier: readonly Type[]): Want | undefined {
  const first = want ? undefined : earlier.find((type) => type !== NEVER);
  return first && first.kind !== "unknown" ? hint(first) : want;
}

export function checkBlock(c: Context, block: Block, expected: Want | undefined): Type {
  const want = branchWant(expected);
  const { statements } = block;
  const last = statements.at(-1);
  const tail = last?.kind === "expression" && !last.semicolon ? last : undefined;
  const firstHandle = c.handles.length;
  let type: Type | undefined;
  for (const statement of statements) {
    const dead = c.isDead(c.bindings.points.get(statement));
    if (dead && !c.inDeadCode && c.item.intact && !c.followsIncompleteMatch(statement))
      c.report(spanOf(statement, last), UNREACHABLE_CODE);
    c.inDeadCode = dead;
    // A dead last expression is nobody's value.
    if (statement === tail) type = check(c, tail.expr, dead && want?.mode === "strict" ? hint(want.type) : want);
    else checkStatement(c, statement);
  }
  // The deferred code has now run, as far as whatever is around the block can tell.
  for (const statement of c.flow.deferredLosses.size > 0 ? statements : [])
    if (statement.kind === "defer")
      for (const loss of c.flow.deferredLosses.get(statement) ?? []) c.flow.losses.push(loss);
  if (c.handles.length > firstHandle) warnOfOpenFiles(c, block, firstHandle, want?.mode !== "dropped");
  if (c.isDead(c.bindings.points.get(block))) return NEVER;
  if (type) return type;
  if (block.broken) return UNKNOWN;
  const isRecord =
    statements.length === 0 &&
    want?.mode !== "dropped" &&
    !block.isBody &&
    shapesOf(want).some(({ kind }) => kind === "record");
  return isRecord
    ? withoutValue(c, block, record([]), want)
    : withoutValue(c, block, VOID, want, last?.kind === "expression");
}

function checkStatement(c: Context, statement: Statement): void {
  switch (statement.kind) {
    case "expression":
      return void check(c, statement.expr, DROPPED);
    case "let":
      return checkLet(c, statement);
    case "assign":
      return checkAssignment(c, statement);
    case "while":
      return checkWhile(c, statement);
    case "for":
      return checkFor(c, statement);
    case "defer":
      return checkDefer(c, statement);
  }
}

/** Control reaches the end of `expr`, which has no last expression. */
function withoutValue(c: Context, expr: Expr, type: Type, want: Want | undefined, afterSemicolon = false): Type {
  if (want?.mode !== "strict" || isSubtype(type, want.type)) return type;
  if (!want.isResult || type !== VOID) return fit(c, expr, type, want.type, want.field);
  reportMissingReturn(
    c,
    want.type,
    afterSemicolon ? "a last expression is the value only when no `;` follows it" : undefined,
  );
  return UNKNOWN;
}

export function reportMissingReturn(c: Context, result: Type, help?: string): void {
  const { heading, name } = c.frame;
  const said = c.findings.problems.some(({ code, span }) => code === "missing_return" && span.start === heading.start);
  // A syntax error may have swallowed the `return`.
  if (!said && c.item.intact) c.report(heading, missingReturn(name, result, help));
}

export function checkIf(c: Context, node: If, expected: Want | undefined): Type {
  const want = node.otherwise ? branchWant(expected) : DROPPED;
  const types: Type[] = [];
  for (const { condition, body } of node.branches) {
    checkCondition(c, condition);
    types.push(check(c, body, steered(want, types)));
  }
  if (node.otherwise) return join([...types, check(c, node.otherwise, steered(want, types))]);
  return node.branches.some(({ body }) => body.broken) ? UNKNOWN : withoutValue(c, node, VOID, expected);
}
