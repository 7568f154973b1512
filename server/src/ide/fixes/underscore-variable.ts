import { replace } from "../../text/edits.ts";
import { freshName, usesOf } from "../editing/variables.ts";
import type { FixProvider } from "./fix.ts";

export const underscoreVariable: FixProvider = {
  codes: ["unused_var"],
  propose({ site }) {
    const local = site.details.body?.bindings.locals.find(({ name }) => name.start === site.span.start);
    if (!local) return [];
    const name = freshName(site, `_${local.name.text}`);
    const edits = [local.name, ...usesOf(site, local)].map((mention) => replace(site.locate(mention), name));
    return [{ title: `Rename to \`${name}\``, edits }];
  },
};
