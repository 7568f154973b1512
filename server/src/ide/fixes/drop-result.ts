import { insert } from "../../text/edits.ts";
import type { FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

export const dropResult: FixProvider = {
  codes: ["unused_result"],
  propose(problem) {
    const parent = problem.site.lineage.at(-2);
    const { start, end } = problem.diagnostic.span;
    const isStatement = parent?.sort === "statement" && parent.node.kind === "expression";
    const edits = isStatement ? [insert(start, "let _ = ")] : [insert(start, "{ let _ = "), insert(end, " }")];
    return thoseThatFit(problem, [{ title: "Ignore the result with `let _ =`", edits, isLastResort: true }]);
  },
};
