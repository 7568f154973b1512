// A parameter or a variable of a pattern cannot be `mut`, but a copy of it can.
import { replace } from "../../text/edits.ts";
import { statementsAtStart } from "../editing/insertion.ts";
import { encloses } from "../editing/site.ts";
import { freshName, usesOf } from "../editing/variables.ts";
import type { FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

export const workOnCopy: FixProvider = {
  codes: ["immutable"],
  propose(problem) {
    const { cause, site } = problem;
    if (cause?.kind !== "immutable" || cause.local.role === "let") return [];
    const { local } = cause;
    const owner = site.lineageOf(local.name).findLast(({ node }) => "body" in node)?.node;
    const body = owner && "body" in owner ? owner.body : undefined;
    if (!body) return [];
    const name = local.name.text;
    const copy = freshName(site, name === "self" ? "copy" : `new_${name}`);
    const uses = usesOf(site, local).filter((use) => encloses(body, use));
    const edits = [
      ...statementsAtStart(site, body, [`let mut ${copy} = ${name}`]),
      ...uses.map((use) => replace(site.locate(use), copy)),
    ];
    return thoseThatFit(problem, [{ title: `Work on a mutable copy of \`${name}\``, edits, addsEffect: true }]);
  },
};
