import type { Arm } from "../../syntax/ast.ts";
import type { Edit } from "../../text/edits.ts";
import { isInert } from "../editing/evaluation-order.ts";
import { removeAll, removeElements, withSeparator } from "../editing/removal.ts";
import { encloses, exprOf, type Site } from "../editing/site.ts";
import type { Fix, FixProvider, Problem } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

export const removeDeadCode: FixProvider = {
  codes: ["unreachable_code", "overlapping_guards"],
  // Dead code may be all that says what an empty list holds.
  propose: (problem) => thoseThatFit(problem, removals(problem)),
};

function removals({ site, diagnostic }: Problem): Fix[] {
  const last = site.lineage.at(-1);
  if (last?.sort !== "arm") return [{ title: "Remove the unreachable code", edits: removeStatements(site) }];
  const { guard } = last.node;
  // A repeated guard still runs, and one that calls something may come out otherwise the second time.
  const runs =
    diagnostic.code === "overlapping_guards" && guard && !isInert(site.details, { sort: "expr", node: guard });
  return runs ? [] : removeArms(site, last.node);
}

/** One by one, since items may stand between the statements of a script. */
function removeStatements(site: Site): Edit[] {
  const blocks = site.lineage.flatMap((syntax) => exprOf(syntax) ?? []).filter((expr) => expr.kind === "block");
  const block = blocks.find(({ statements }) => statements.some(({ start }) => start === site.span.start));
  const dead = (block?.statements ?? []).filter((statement) => encloses(site.span, statement));
  return removeAll(
    site.text,
    dead.map((statement) => withSeparator(site.text, site.locate(statement), ";")),
  );
}

/** Of the arms after one that takes everything, only the first is warned of. */
function removeArms(site: Site, first: Arm): Fix[] {
  const match = exprOf(site.lineage.at(-2));
  const arms = match?.kind === "match" ? match.arms : [];
  const from = arms.indexOf(first);
  const takesRest = site.details.arms.some(
    ({ arm, shape }) => shape.kind === "anything" && !arm.guard && arms.slice(0, from).includes(arm),
  );
  const to = takesRest ? arms.length - 1 : from;
  const edits = removeElements(
    site.text,
    arms.map((arm) => site.locate(arm)),
    (index) => from <= index && index <= to,
  );
  return [{ title: to > from ? "Remove the unreachable arms" : "Remove the unreachable arm", edits }];
}
