import type { Edit } from "../../text/edits.ts";
import { removeImports, unusedImportsOf } from "../editing/import-lists.ts";
import type { FixProvider, Problem } from "./fix.ts";

export const removeUnusedImport: FixProvider = {
  codes: ["unused_import"],
  propose(problem) {
    const { site, diagnostic } = problem;
    const title = `Remove the import of \`${site.textOf(site.span)}\``;
    const one = { title, edits: removeImports(site.file, new Set([diagnostic.span.start])) };
    const isOnlyOne = unusedImportsOf(site.workspace, site.file.path).size === 1;
    return isOnlyOne ? [one] : [one, { title: "Remove all unused imports", edits: removeEvery(problem) }];
  },
  certain: removeEvery,
};

function removeEvery({ site: { workspace, file } }: Problem): Edit[] {
  return removeImports(file, unusedImportsOf(workspace, file.path));
}
