// Holding a value to what is expected of it, and saying why when it falls short.
import type { Expr } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import type { Span } from "../../text/span.ts";
import { list, UNKNOWN, VOID } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { exclude } from "../../types/guards.ts";
import { isNever, membersOf, soleMember } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { withoutElementClaims } from "../../types/testable.ts";
import { compare, isSubtype } from "../../types/subtype.ts";
import { HAS_POISON, HAS_VARIABLE, type Type } from "../../types/type.ts";
import { NONE } from "../../types/wrappers.ts";
import type { Wording } from "../findings.ts";
import { lostFact } from "../messages/lost-facts.ts";
import { mismatch, TOO_DEEP, RULE_OUT_NONE, TEST_FIRST, UNWRAP } from "../messages/typing.ts";
import type { Context } from "./context.ts";
import { isExcused, lostFactOf, preciseType, readingOf } from "./places.ts";
import type { Cause } from "../causes.ts";

const UNWORDED: Wording = { code: "type_mismatch", message: "these types do not fit" };

/** Gives `found` if it fits, and otherwise reports and gives poison. */
export function fit(c: Context, expr: Expr, found: Type, expected: Type, field?: string): Type {
  const fits = compare(found, expected);
  if (fits) return found;
  if (fits === undefined) return c.report(expr, TOO_DEEP);
  // A pass that still has inference variables is thrown away, so it needs no words.
  if ((found.flags | expected.flags) & HAS_VARIABLE) return c.report(expr, UNWORDED);
  const wording = mismatch(found, expected, field, wayOut(expr, found, expected));
  return reject(c, expr, wording, (type) => isSubtype(type, expected));
}

/** Reports on an operand. If a lost fact would have made it one that `accepts` takes, that is pointed out. */
export function reject(
  c: Context,
  operand: Expr,
  wording: Wording,
  accepts: (type: Type) => boolean,
  at: Span = operand,
): Type {
  const reading = readingOf(c, operand);
  if (reading && isExcused(reading, accepts)) return UNKNOWN;
  const lost = reading && lostFactOf(reading, accepts);
  if (!lost) return c.report(at, wording);
  const now = preciseType(reading);
  const aboutElements = lost.loss.kind !== "assignment" && withoutElementClaims(lost.was) !== lost.was;
  const way = aboutElements ? "filter" : membersOf(now).some((one) => overlaps(one, lost.was)) ? "testOrCopy" : "copy";
  const { suffix, note, help } = lostFact(c.textOf(ungrouped(operand)), lost.was, lost.loss, way);
  const cause: Cause = { kind: "lostFact", place: ungrouped(operand), loss: lost.loss.span, was: lost.was };
  return c.report(at, { ...wording, message: wording.message + suffix, help, cause }, [
    { span: lost.loss.span, message: note },
  ]);
}

function wayOut(expr: Expr, found: Type, expected: Type): string | undefined {
  const value = soleMember(found);
  const tags = (type: Type): string[] => membersOf(type).flatMap((one) => (one.kind === "variant" ? [one.name] : []));
  if (value?.kind === "array" && isSubtype(list(value.element), expected)) {
    return `an array is not a list; give it the type ${display(list(value.element))} where it is declared`;
  }
  if (value?.kind === "array" && soleMember(expected)?.kind === "array")
    return "an array has a fixed length; for a list, write a type such as `[i64]`";
  if (value?.kind === "any") return TEST_FIRST;
  if (value === VOID && ungrouped(expr).kind === "if") return "an `if` without `else` has no value";
  const rest = exclude(found, NONE);
  if (rest !== found && !isNever(rest) && isSubtype(rest, expected)) return RULE_OUT_NONE;
  if (tags(found).some((tag) => tag === "Some" || tag === "Ok") && tags(expected).length === 0) return UNWRAP;
  const wrapper = membersOf(expected).find(
    (one) =>
      one.kind === "variant" &&
      (one.name === "Some" || one.name === "Ok") &&
      !(found.flags & HAS_POISON) &&
      isSubtype(found, one.args[0] ?? one),
  );
  if (wrapper?.kind === "variant") return `wrap it in \`${wrapper.name}(…)\``;
  return undefined;
}
