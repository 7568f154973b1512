import { insert } from "../../text/edits.ts";
import { importPath } from "../../workspace/import-paths.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";
import type { FixProvider } from "./fix.ts";

export const makePublic: FixProvider = {
  codes: ["import"],
  propose({ site, cause }) {
    if (cause?.kind !== "private") return [];
    const name = site.textOf(site.span);
    const owner = site.details.accesses.find(({ span }) => span.start === site.span.start)?.owner;
    const [found] = owner?.kind === "namespace" ? owner.file.overloads(name) : [];
    if (!found || found.file === site.file) return [];
    const symbol = asWorkspaceSymbol(found);
    const { path } = symbol.file;
    const edit = insert(symbol.toFileOffset(symbol.item().node.start), "pub ");
    const title = `Make \`${name}\` public in "${importPath(site.file.path, path)}"`;
    return [{ title, edits: [], elsewhere: new Map([[path, [edit]]]), isLastResort: true }];
  },
};
