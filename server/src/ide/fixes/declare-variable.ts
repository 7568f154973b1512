import { insert } from "../../text/edits.ts";
import type { FixProvider } from "./fix.ts";

export const declareVariable: FixProvider = {
  codes: ["undefined_name"],
  propose({ site, diagnostic }) {
    const local = site.expr?.kind === "name" ? site.details.body?.bindings.declarations.get(site.expr) : undefined;
    if (local?.role !== "undeclared") return [];
    const keywords = local.assignments.length > 1 ? "let mut" : "let";
    const title = `Declare \`${local.name.text}\` with \`${keywords}\``;
    return [{ title, edits: [insert(diagnostic.span.start, `${keywords} `)] }];
  },
};
