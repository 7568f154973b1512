import type { Expr } from "../../syntax/ast.ts";
import { insert } from "../../text/edits.ts";
import { membersOf } from "../../types/members.ts";
import { payloadOf } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import { exprOf, type Site } from "../editing/site.ts";
import { VOID } from "../../types/constructors.ts";
import { isDoneForEffect } from "./end-with-ok.ts";
import type { Fix, FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

const WRAPPERS = ["Some", "Ok", "Err"];
/** As in `Ok(Some(…))`. */
const MAX_DEPTH = 2;

export const wrapValue: FixProvider = {
  codes: ["type_mismatch", "no_overlap"],
  propose(problem) {
    const { site, cause } = problem;
    const { expr } = site;
    if (problem.diagnostic.code === "no_overlap") return thoseThatFit(problem, wrappedOperands(site));
    if (cause?.kind !== "mismatch" || !cause.expected || !expr) return [];
    if (cause.found === VOID && isDoneForEffect(site)) return [];
    // The fallback of an `or` is held to the type of the whole, which is what has to be wrapped.
    const parent = exprOf(site.lineage.at(-2));
    const value = parent?.kind === "or" && parent.operands.at(-1) === expr ? parent : expr;
    const around = exprOf(site.lineage.at(value === expr ? -2 : -3));
    const ways = waysInto(cause.expected, MAX_DEPTH);
    return thoseThatFit(
      problem,
      ways.map((variants) => wrapping(site, around?.kind === "group" ? around : value, variants)),
    );
  },
};

/** `found == Some(0)` is false for `None`, which `(found or 0) == 0` is not. */
function wrappedOperands(site: Site): Fix[] {
  const { expr, details } = site;
  if (expr?.kind !== "binary") return [];
  const toMatch = (operand: Expr, other: Expr): Fix[] => {
    const type = details.typed(other)?.type;
    return type ? waysInto(type, MAX_DEPTH).map((variants) => wrapping(site, operand, variants)) : [];
  };
  return [...toMatch(expr.right, expr.left), ...toMatch(expr.left, expr.right)];
}

/** Parentheses that are there already serve the innermost variant. */
function wrapping(site: Site, expr: Expr, variants: readonly string[]): Fix {
  const [before, after] = [variants.map((name) => `${name}(`).join(""), ")".repeat(variants.length)];
  const own = expr.kind === "group" ? -1 : undefined;
  const { start, end } = site.locate(expr);
  const edits = [insert(start, before.slice(0, own)), insert(end, after.slice(0, own))];
  return { title: `Wrap in \`${before}…${after}\``, edits: edits.filter(({ text }) => text !== "") };
}

/** The variants that lead from the type to a value inside it, outermost first. */
function waysInto(type: Type, depth: number): string[][] {
  const wrappers = (depth > 0 ? membersOf(type) : []).filter((member) => member.kind === "variant");
  return WRAPPERS.flatMap((name) => {
    const wrapper = wrappers.find((one) => one.name === name);
    const [held, more] = wrapper ? payloadOf(wrapper) : [];
    return held && !more ? [[name], ...waysInto(held, depth - 1).map((inner) => [name, ...inner])] : [];
  });
}
