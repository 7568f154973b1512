// A field of a struct literal that is too far from any for the checker to suggest one. Few fields are left to choose from.
import { replace } from "../../text/edits.ts";
import { nearestSpelling } from "../../text/spelling.ts";
import { fieldsOf } from "../../types/parts.ts";
import type { Field } from "../../types/type.ts";
import type { FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

export const correctField: FixProvider = {
  codes: ["no_member"],
  propose(problem) {
    const { site, cause, diagnostic } = problem;
    const { expr, span } = site;
    if (expr?.kind !== "struct" || cause?.kind === "spelling") return [];
    const names = expr.fields.flatMap(({ name }) => name ?? []);
    const written = names.find(({ start }) => start === span.start);
    const referent = written && site.details.referentOf(written);
    if (!written || referent?.kind !== "field" || !referent.owner) return [];
    const absent = (fieldsOf(referent.owner) ?? []).filter(({ name }) => !names.some(({ text }) => text === name));
    return thoseThatFit(
      problem,
      fieldsMeantBy(written.text, absent).map((name) => ({
        title: `Change to \`${name}\``,
        edits: [replace(diagnostic.span, name)],
      })),
    );
  },
};

/** Of the fields that a literal lacks: the near spelling, else those that start alike, else the only one that it needs. */
export function fieldsMeantBy(written: string, absent: readonly Field[]): string[] {
  const names = absent.map(({ name }) => name);
  const near = nearestSpelling(written, names);
  if (near !== undefined) return [near];
  const alike = names.filter((name) => name.startsWith(written) || written.startsWith(name));
  const required = absent.filter(({ optional }) => !optional).map(({ name }) => name);
  return alike.length > 0 ? alike : required.length === 1 ? required : [];
}
