import { insert, type Edit } from "../../text/edits.ts";
import type { FixProvider, Problem } from "./fix.ts";
import { bestFirst } from "./ranking.ts";

export const addMut: FixProvider = {
  codes: ["immutable"],
  propose(problem) {
    const edits = makeMutable(problem);
    const title = `Make \`${problem.site.textOf(problem.site.span)}\` mutable`;
    // A lambda that assigns a captured variable is `alloc`.
    return edits ? bestFirst(problem, [{ title, edits, addsEffect: true }]) : [];
  },
  certain: makeMutable,
};

function makeMutable({ cause, site }: Problem): Edit[] | undefined {
  if (cause?.kind !== "immutable" || cause.local.role !== "let") return undefined;
  const declaration = site.lineageOf(cause.local.name).findLast(({ sort }) => sort === "statement");
  return declaration && [insert(site.locate(declaration.node).start + "let".length, " mut")];
}
