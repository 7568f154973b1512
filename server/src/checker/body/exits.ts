// Leaving early, and unwrapping: `return`, `break`, `continue`, `?` and `or`.
import type { Chain, Expr, Jump, Return, Try } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import { BOOL, NEVER, UNKNOWN, UNSOLVED, VOID } from "../../types/constructors.ts";
import { exclude } from "../../types/guards.ts";
import { join } from "../../types/join.ts";
import { apparentMembers, isNever, isPoison, membersOf } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { NONE } from "../../types/wrappers.ts";
import { misplacedJump } from "../messages/names.ts";
import { cannotPropagate, expectedFound, mismatch } from "../messages/typing.ts";
import { hint, type Context, type Want } from "./context.ts";
import { leaveAmbiguous } from "./demands.ts";
import { check, checkLoosely } from "./expressions.ts";
import { reject } from "./fit.ts";
import { readingOf } from "./places.ts";
import { unwrap } from "../../types/unwrap.ts";

/** Reports a jump that cannot be made from here. */
function isMisplaced(c: Context, node: Expr, word: string, span: Span = node): boolean {
  const leavesConstant = c.frame.kind === "constant" && (node.kind === "return" || node.kind === "try");
  const why = c.bindings.misplaced.get(node) ?? (leavesConstant ? "constant" : undefined);
  // A broken loop head leaves its `break` without a loop.
  if (why && (why !== "outsideLoop" || c.item.intact)) c.report(span, misplacedJump(word, why));
  return why !== undefined;
}

export function checkJump(c: Context, node: Jump): Type {
  return isMisplaced(c, node, node.kind) ? UNKNOWN : NEVER;
}

export function checkReturn(c: Context, node: Return): Type {
  const { want, returned } = c.frame;
  if (isMisplaced(c, node, "return")) return checkLoosely(c, node.value ? [node.value] : []);
  if (node.value) returned.push(check(c, node.value, want && { type: want.type, mode: want.mode }));
  else if (want?.mode === "strict" && !isSubtype(VOID, want.type))
    c.report(node, mismatch(VOID, want.type, undefined, "this `return` needs a value on its line"));
  else returned.push(VOID);
  return NEVER;
}

export function checkTry(c: Context, node: Try): Type {
  const type = check(c, node.target);
  if (isPoison(type) || isNever(type)) return type;
  if (leaveAmbiguous(type)) return UNSOLVED;
  const sides = unwrap(type);
  if (!sides) {
    const help = membersOf(type).includes(NONE) ? "to leave when it is `None`, write `or return None`" : undefined;
    return reject(
      c,
      node.target,
      expectedFound("an Option or a Result before `?`", type, help),
      (one) => unwrap(one) !== undefined,
    );
  }
  const mark = { start: node.end - 1, end: node.end };
  if (!isMisplaced(c, node, "?", mark) && c.frame.kind === "function") c.frame.failures.push({ span: mark, ...sides });
  return sides.success;
}

/** Holds each `?` of the frame to the function's result, once that is known. */
export function checkPropagation(c: Context, result: Type): void {
  for (const { span, declaration, failure } of isPoison(result) ? [] : c.frame.failures) {
    const sameKind = unwrap(result)?.declaration === declaration;
    if (!sameKind || !isSubtype(failure, result))
      c.report(span, cannotPropagate(declaration.name, failure, result, sameKind));
  }
}

export function checkFallback(c: Context, { operands }: Chain, want: Want | undefined): Type {
  const types: Type[] = [];
  operands.forEach((operand, index) => {
    if (index < operands.length - 1) types.push(withoutFailure(c, operand));
    else types.push(check(c, operand, want ? { type: want.type, mode: want.mode } : hint(join(types))));
  });
  return join(types);
}

function withoutFailure(c: Context, operand: Expr): Type {
  const type = check(c, operand);
  if (isPoison(type) || isNever(type)) return type;
  const sides = unwrap(type);
  if (sides) return sides.success;
  // A variable that is known to have a value just now may still be given a fallback.
  if (apparentMembers(readingOf(c, operand)?.declared ?? type).includes(NONE) || apparentMembers(type).includes(NONE))
    return exclude(type, NONE);
  if (leaveAmbiguous(type)) return UNSOLVED;
  const help = type === BOOL ? "for either of two tests, write `||`" : "this cannot fail, so it needs no fallback";
  const expected = "an Option, a Result or a type with None before `or`";
  return reject(c, operand, expectedFound(expected, type, help), (one) => unwrap(one) !== undefined);
}
