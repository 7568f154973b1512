// The names and the path of an import.
import type { ImportItem } from "../../syntax/ast.ts";
import { displayLiteral } from "../../types/display.ts";
import { importPath } from "../../workspace/import-paths.ts";
import { ImportUnit } from "../../workspace/import-unit.ts";
import { exportsOf, reachableFrom } from "../imports.ts";
import { NEAR, type Completion } from "./candidate.ts";
import { itemCandidate } from "./items.ts";
import type { Request } from "./request.ts";
import { isAt } from "./trial.ts";
import { importableAt } from "./unimported.ts";

const quoted = (path: string): string => displayLiteral(path).slice(1, -1);

/** Every file of the project, and what is in the folder typed so far, which may lie outside it. */
export function importPaths({ neighbours, file, typed, shortlist }: Request): Completion[] {
  const folder = /^\.\.?\/(?:.*\/)?/.exec(typed)?.[0] ?? "./";
  const entries = neighbours.entriesOf(folder).map((entry) => folder + entry);
  const files = reachableFrom(neighbours.paths(), file.path).map((path) => importPath(file.path, path));
  const own = importPath(file.path, file.path);
  const steps = (path: string): number => path.split("/").length + (path.startsWith("../") ? 1 : 0);
  // Each `/` that is typed opens another folder.
  shortlist.incomplete = true;
  return shortlist
    .ofScope([...new Set([...entries, ...files])].filter((path) => path !== own).map((name) => ({ name })))
    .toSorted((a, b) => steps(a.name) - steps(b.name) || (a.name < b.name ? -1 : 1))
    .map(({ name }) =>
      name.endsWith("/")
        ? { label: quoted(name), kind: "folder", near: NEAR.unlikely }
        : { label: quoted(name), kind: "file", near: NEAR.file },
    );
}

/** The exports that the import does not list yet. Without a path they are those of any file, and come with it. */
export function importNames(request: Request, { names, from }: ImportItem): Completion[] {
  const { unit, shortlist } = request;
  if (!names.some(({ name }) => isAt(request, name))) return [];
  const listed = new Set(names.flatMap(({ name }) => (isAt(request, name) ? [] : name.text)));
  const target = unit instanceof ImportUnit ? unit.readableTarget() : undefined;
  const lacksPath = !from && names.length === 1;
  const all = target ? exportsOf(target) : lacksPath ? importableAt(request) : [];
  const items = all.filter(({ name, kind }) => kind !== "variant" && !listed.has(name));
  return (target ? shortlist.ofScope(items) : shortlist.ofOptional(items)).map(({ name, symbol }) => {
    const candidate = itemCandidate(name, symbol, { bare: true });
    return target ? candidate : { ...candidate, needs: candidate.origin };
  });
}
