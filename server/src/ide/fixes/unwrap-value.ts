import type { Assign, Expr } from "../../syntax/ast.ts";
import {
  BEFORE_POSTFIX,
  fitted,
  leftOf,
  needsParentheses,
  rightOf,
  slotAt,
  type Slot,
} from "../../syntax/precedence.ts";
import { insert, replace, type Edit } from "../../text/edits.ts";
import { NEVER, union } from "../../types/constructors.ts";
import { apparentMembers } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { isWrapper, NONE } from "../../types/wrappers.ts";
import { canBeReadTwice } from "../editing/evaluation-order.ts";
import { piecesIn } from "../editing/lines.ts";
import { emptyValueOf, TODO } from "../editing/placeholders.ts";
import { exprOf, type Site } from "../editing/site.ts";
import type { FixProvider, Problem } from "./fix.ts";
import { thoseThatFit, type Candidate } from "./ranking.ts";

interface Wrapped {
  readonly expr: Expr;
  /** What is left when it is unwrapped. */
  readonly held: Type;
}

export const unwrapValue: FixProvider = {
  codes: ["type_mismatch", "no_member", "no_overlap", "unused_result"],
  propose(problem) {
    const { site, diagnostic } = problem;
    const targets = wrappedAt(problem);
    const [first] = targets;
    const parent = site.lineage.at(-2);
    const update =
      parent?.sort === "statement" && parent.node.kind === "assign" && parent.node.target === first?.expr
        ? parent.node
        : undefined;
    if (!first || (update && !canBeReadTwice(site.details, update.target))) return [];
    const unwrapping = (title: string, suffix: string, slot: Slot): Candidate => ({
      title,
      edits: update
        ? spellOut(site, update, suffix, slot)
        : targets.flatMap(({ expr }) => append(site, expr, suffix, slot)),
    });
    const fallback = (value: string): Candidate =>
      unwrapping(`Unwrap with \`or ${value}\``, ` or ${value}`, leftOf("or"));
    // A fallback that nothing reads would only hide the failure.
    const empty = diagnostic.code === "unused_result" ? undefined : emptyValueOf(first.held);
    return thoseThatFit(problem, [
      unwrapping("Unwrap with `?`", "?", BEFORE_POSTFIX),
      ...(empty === undefined ? [] : [fallback(empty)]),
      { ...fallback(TODO), addsEffect: true },
    ]);
  },
};

/** An operator complains of one operand at a time, so the other is unwrapped with it. */
function wrappedAt({ site, cause, diagnostic }: Problem): Wrapped[] {
  const { expr, details, lineage } = site;
  const wrapped = (part: Expr, type = details.typed(part)?.type): Wrapped[] => {
    const held = type && heldBy(type);
    return held ? [{ expr: part, held }] : [];
  };
  if (!expr) return [];
  if (diagnostic.code === "no_member") return expr.kind === "member" ? wrapped(expr.target) : [];
  if (diagnostic.code === "unused_result") return wrapped(expr);
  if (diagnostic.code === "no_overlap")
    return expr.kind === "binary" ? [expr.left, expr.right].flatMap((one) => wrapped(one)) : [];
  const own =
    cause?.kind === "lostFact"
      ? [{ expr, held: cause.was }]
      : cause?.kind === "mismatch"
        ? wrapped(expr, cause.found)
        : [];
  const parent = exprOf(lineage.at(-2));
  const other = parent?.kind === "binary" ? (parent.left === expr ? parent.right : parent.left) : undefined;
  return own.length > 0 && other ? [...own, ...wrapped(other)] : own;
}

function heldBy(type: Type): Type | undefined {
  const members = apparentMembers(type);
  const held = members.flatMap((member) => {
    if (member.kind !== "variant" || !isWrapper(member.declaration)) return [member];
    return member === NONE || member.name === "Err" ? [] : [member.args[0] ?? NEVER];
  });
  const isWrapped = members.some((member) => member.kind === "variant" && isWrapper(member.declaration));
  return isWrapped && held.length > 0 ? union(held) : undefined;
}

/** `slot` is what the new operator asks of the expression before it. */
function append(site: Site, expr: Expr, suffix: string, slot: Slot): Edit[] {
  const code = site.textOf(expr);
  const [open, close] = needsParentheses(code, slot) ? ["(", ")"] : ["", ""];
  const isEnclosed = needsParentheses(open + code + close + suffix, slotAt(site.lineageOf(expr)));
  const { start, end } = site.locate(expr);
  const edits = [insert(start, (isEnclosed ? "(" : "") + open), insert(end, close + suffix + (isEnclosed ? ")" : ""))];
  return edits.filter(({ text }) => text !== "");
}

/** `counts[word] += 1` becomes `counts[word] = (counts[word] or 0) + 1`. */
function spellOut(site: Site, { target, operator = "+", value }: Assign, suffix: string, slot: Slot): Edit[] {
  const [sign] = piecesIn(site.text, site.locate({ start: target.end, end: value.start })).tokens;
  const current = fitted(fitted(site.textOf(target), slot) + suffix, leftOf(operator));
  const operand = fitted(site.textOf(value), rightOf(operator));
  return sign ? [replace(sign, `= ${current} ${operator}`), replace(site.locate(value), operand)] : [];
}
