import { insert } from "../../text/edits.ts";
import { membersOf } from "../../types/members.ts";
import { payloadOf } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import { exprOf } from "../editing/site.ts";
import { VOID } from "../../types/constructors.ts";
import { isDoneForEffect } from "./end-with-ok.ts";
import type { FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

const WRAPPERS = ["Some", "Ok", "Err"];
/** As in `Ok(Some(…))`. */
const MAX_DEPTH = 2;

export const wrapValue: FixProvider = {
  codes: ["type_mismatch"],
  propose(problem) {
    const { site, cause } = problem;
    const { expr } = site;
    if (cause?.kind !== "mismatch" || !cause.expected || !expr) return [];
    if (cause.found === VOID && isDoneForEffect(site)) return [];
    const parent = exprOf(site.lineage.at(-2));
    const { start, end } = site.locate(parent?.kind === "group" ? parent : expr);
    const fixes = waysInto(cause.expected, MAX_DEPTH).map((variants) => {
      const [before, after] = [variants.map((name) => `${name}(`).join(""), ")".repeat(variants.length)];
      // Parentheses that are there already serve the innermost variant.
      const own = parent?.kind === "group" ? -1 : undefined;
      const edits = [insert(start, before.slice(0, own)), insert(end, after.slice(0, own))];
      return { title: `Wrap in \`${before}…${after}\``, edits: edits.filter(({ text }) => text !== "") };
    });
    return thoseThatFit(problem, fixes);
  },
};

/** The variants that lead from the type to a value inside it, outermost first. */
function waysInto(type: Type, depth: number): string[][] {
  const wrappers = (depth > 0 ? membersOf(type) : []).filter((member) => member.kind === "variant");
  return WRAPPERS.flatMap((name) => {
    const wrapper = wrappers.find((one) => one.name === name);
    const [held, more] = wrapper ? payloadOf(wrapper) : [];
    return held && !more ? [[name], ...waysInto(held, depth - 1).map((inner) => [name, ...inner])] : [];
  });
}
