// The names that other files export, and that come with their import.
import { importable, type Importable } from "../imports.ts";
import { NEAR, type Completion } from "./candidate.ts";
import { itemCandidate, originOf, variantCandidate, type Use } from "./items.ts";
import type { Request } from "./request.ts";

/** `accepts` goes by the kind alone, and `suits` may look at the types of the few that are left. */
export function unimported(
  request: Request,
  accepts: (one: Importable) => boolean,
  use: Use,
  suits: (one: Importable) => boolean = () => true,
): Completion[] {
  return request.shortlist
    .ofOptional(importableAt(request).filter(accepts))
    .filter(suits)
    .map(({ name, kind, symbol }) => ({
      ...(kind === "variant"
        ? variantCandidate(name, symbol.declaration(), name, use)
        : itemCandidate(name, symbol, use)),
      near: NEAR.unimported,
      needs: originOf(symbol),
    }));
}

export function importableAt({ workspace, neighbours, file, typed, shortlist }: Request): Importable[] {
  const { paths, isAll } = neighbours.exporters(typed);
  shortlist.incomplete ||= !isAll;
  return importable(workspace, paths, file.path);
}
