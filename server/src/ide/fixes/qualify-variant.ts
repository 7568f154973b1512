import { insert } from "../../text/edits.ts";
import type { FixProvider } from "./fix.ts";
import { bestFirst } from "./ranking.ts";

export const qualifyVariant: FixProvider = {
  codes: ["ambiguous_name"],
  propose(problem) {
    const { site, diagnostic } = problem;
    const variant = site.textOf(site.span);
    const fixes = site.file.enumsWith(variant).map(({ name }) => ({
      title: `Change to \`${name}.${variant}\``,
      edits: [insert(diagnostic.span.start, `${name}.`)],
    }));
    return bestFirst(problem, fixes);
  },
};
