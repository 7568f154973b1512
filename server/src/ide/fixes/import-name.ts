import { replace } from "../../text/edits.ts";
import { importPath } from "../../workspace/import-paths.ts";
import type { Site } from "../editing/site.ts";
import { addImport, exportsOf, importable, type Importable } from "../imports.ts";
import type { Fix, FixProvider } from "./fix.ts";
import { bestFirst } from "./ranking.ts";

const MAX_OFFERED = 10;

export const importName: FixProvider = {
  codes: ["undefined_name", "unknown_type"],
  propose(problem) {
    const { site, diagnostic } = problem;
    const { workspace, file } = site;
    const name = site.textOf(site.span);
    if (!couldBeImported(site)) return [];
    const fits = (one: Importable): boolean =>
      one.name === name && (diagnostic.code !== "unknown_type" || (one.kind !== "function" && one.kind !== "const"));
    const imports = importable(workspace, problem.paths(), file.path)
      .filter(fits)
      .map(({ symbol }) => ({ symbol, from: importPath(file.path, symbol.file.path) }))
      .sort((a, b) => a.from.split("/").length - b.from.split("/").length || (a.from < b.from ? -1 : 1))
      .slice(0, MAX_OFFERED)
      .map(({ symbol, from }) => ({
        title: `Import \`${symbol.name}\` from "${from}"`,
        edits: addImport(workspace, file.path, symbol.file.path, symbol.name),
      }));
    return bestFirst(problem, [...throughImports(site, fits), ...imports]);
  },
};

/** A method's owner is declared in its own file, and only a variable is assigned. */
function couldBeImported({ item: { node }, span, lineage, expr }: Site): boolean {
  const parent = lineage.at(-2);
  if (parent?.sort === "statement" && parent.node.kind === "assign" && parent.node.target === expr) return false;
  return node.kind !== "function" || node.owner?.start !== span.start;
}

/** The file may have the item already, under another name or in a file that it imports whole. */
function throughImports(site: Site, fits: (one: Importable) => boolean): Fix[] {
  const { workspace, file } = site;
  const span = site.locate(site.span);
  return file.table().imports.flatMap((imported) => {
    const meaning = imported.unit.meaningOf(imported);
    if (meaning.kind === "poison") return [];
    const local = imported.local.text;
    const names = exportsOf(workspace.module(meaning.file.path))
      .filter(fits)
      .flatMap(({ name, kind, symbol }) => {
        if (meaning.kind !== "namespace") return meaning === symbol && kind !== "variant" ? [local] : [];
        return [kind === "variant" ? `${local}.${symbol.name}.${name}` : `${local}.${name}`];
      });
    return names.map((name) => ({ title: `Change to \`${name}\``, edits: [replace(span, name)] }));
  });
}
