// Code that ends without a value where a `Result<void, E>` is expected has succeeded, and lacks only the word for it.
import { insert, type Edit } from "../../text/edits.ts";
import { VOID } from "../../types/constructors.ts";
import { statementAfter, statementAtEnd } from "../editing/insertion.ts";
import type { Site } from "../editing/site.ts";
import type { FixProvider, Problem } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

const OK = "Ok(())";

export const endWithOk: FixProvider = {
  codes: ["missing_return", "type_mismatch"],
  propose(problem) {
    const edit = addOk(problem);
    return edit ? thoseThatFit(problem, [{ title: `End with \`${OK}\``, edits: [edit] }]) : [];
  },
};

function addOk({ site, cause, diagnostic }: Problem): Edit | undefined {
  const { expr, lineage } = site;
  if (diagnostic.code === "missing_return") {
    const owner = lineage.findLast(({ node }) => "params" in node && "body" in node)?.node;
    const body = owner && "body" in owner ? owner.body : undefined;
    return body?.kind === "block" ? statementAtEnd(site, body, OK) : undefined;
  }
  if (cause?.kind !== "mismatch" || cause.found !== VOID || !expr) return undefined;
  if (expr.kind === "return") return insert(diagnostic.span.end, ` ${OK}`);
  if (expr.kind === "block") return statementAtEnd(site, expr, OK);
  return isDoneForEffect(site) ? statementAfter(site, expr, OK) : undefined;
}

/** Whether an expression with no value stands as a statement, which `Ok(…)` around it would only obscure. */
export function isDoneForEffect({ expr, lineage }: Site): boolean {
  const parent = lineage.at(-2);
  if (expr?.kind === "tuple" || expr?.kind === "name") return false;
  return expr?.kind === "block" || (parent?.sort === "statement" && parent.node.kind === "expression");
}
