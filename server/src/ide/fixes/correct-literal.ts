// A misspelt field of a record, or a misspelt tag, is a mismatch of types and not an unknown name.
import type { Expr, RecordExpr } from "../../syntax/ast.ts";
import { replace } from "../../text/edits.ts";
import { nearestSpelling } from "../../text/spelling.ts";
import { displayLiteral } from "../../types/display.ts";
import { membersOf } from "../../types/members.ts";
import { fieldOf } from "../../types/parts.ts";
import type { RecordType, Type } from "../../types/type.ts";
import { code, listed } from "../../checker/messages/phrases.ts";
import { exprOf, type Site } from "../editing/site.ts";
import { fieldsMeantBy } from "./correct-field.ts";
import type { Fix, FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

export const correctLiteral: FixProvider = {
  codes: ["type_mismatch", "no_overlap"],
  propose(problem) {
    const { site, cause } = problem;
    const { expr } = site;
    if (cause?.kind !== "mismatch") return thoseThatFit(problem, correctComparedTag(site));
    if (!expr || !cause.expected) return [];
    if (expr.kind !== "record") return thoseThatFit(problem, correctTag(site, expr, cause.expected));
    const records = membersOf(cause.expected).filter((member) => member.kind === "record");
    return thoseThatFit(
      problem,
      records.flatMap((record) => correctFields(site, expr, record)),
    );
  },
};

function correctTag(site: Site, expr: Expr, expected: Type | undefined): Fix[] {
  if (expr.kind !== "literal" || expr.type !== "str" || !expected) return [];
  const tags = membersOf(expected).flatMap((one) =>
    one.kind === "literal" && typeof one.value === "string" ? [one.value] : [],
  );
  const near = nearestSpelling(expr.value, tags);
  if (near === undefined) return [];
  const text = displayLiteral(near);
  return [{ title: `Change to ${code(text)}`, edits: [replace(site.locate(expr), text)] }];
}

/** In `kind == "cirlce"`, and in an arm of `match kind`. */
function correctComparedTag(site: Site): Fix[] {
  const { details, expr, lineage } = site;
  if (expr?.kind === "binary") {
    const against = (tag: Expr, other: Expr): Fix[] => correctTag(site, tag, details.typed(other)?.type);
    return [...against(expr.right, expr.left), ...against(expr.left, expr.right)];
  }
  const pattern = lineage.at(-1);
  const match = exprOf(lineage.findLast(({ sort }) => sort === "expr"));
  if (pattern?.sort !== "pattern" || pattern.node.kind !== "literal" || match?.kind !== "match") return [];
  return correctTag(site, pattern.node.literal, details.typed(match.subject)?.type);
}

function correctFields(site: Site, { fields }: RecordExpr, expected: RecordType): Fix[] {
  const names = fields.flatMap(({ name }) => name ?? []);
  const absent = new Set(expected.fields.map(({ name }) => name));
  for (const { text } of names) absent.delete(text);
  const edits = names.flatMap((name) => {
    const left = expected.fields.filter((field) => absent.has(field.name));
    const [near] = fieldOf(expected, name.text) ? [] : fieldsMeantBy(name.text, left);
    return near !== undefined && absent.delete(near) ? [replace(site.locate(name), near)] : [];
  });
  return edits.length > 0 ? [{ title: `Change to ${listed(edits.map(({ text }) => code(text)))}`, edits }] : [];
}
