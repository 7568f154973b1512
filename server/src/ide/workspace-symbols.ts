import { shift, type Span } from "../text/span.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { outlineOfItem, type OutlineEntry } from "./document-symbols.ts";
import { fuzzyRank } from "./reading/fuzzy.ts";
import { undisturbed } from "./reading/steps.ts";

export interface FoundSymbol {
  readonly name: string;
  readonly kind: OutlineEntry["kind"];
  /** The type that it is a member of. */
  readonly container: string | undefined;
  readonly path: string;
  readonly nameSpan: Span;
}

/** Editors ask again with each letter, so the rest would never be looked at. */
export const MAX_FOUND = 256;

type Ranked = FoundSymbol & { readonly rank: number };

/**
 * The items and their members that fit the query, best first, with a pause after each file. A query with a dot, such as
 * `Point.x`, is held against each member's name together with its type's.
 */
export function workspaceSymbols(
  workspace: Workspace,
  paths: readonly string[],
  query: string,
): Generator<void, FoundSymbol[]> {
  const typed = query.replace(/\s+/g, "");
  return undisturbed(workspace, function* () {
    let found: Ranked[] = [];
    for (const path of paths) {
      for (const { item, start } of workspace.module(path).source().items) {
        const consider = ({ name: own, kind, nameSpan }: OutlineEntry, container?: string): void => {
          const name = container && typed.includes(".") ? `${container}.${own}` : own;
          const rank = rankOf(typed, name);
          if (rank !== undefined) found.push({ name, kind, container, path, nameSpan: shift(nameSpan, start), rank });
        };
        // A script's variables cannot be seen from anywhere else.
        for (const entry of item.node.kind === "script" ? [] : outlineOfItem(item)) {
          consider(entry);
          for (const member of entry.children) consider(member, entry.name);
        }
      }
      if (found.length > 4 * MAX_FOUND) found = best(found);
      yield;
    }
    return best(found);
  });
}

/** A method that fits only with the help of its type's name comes last. */
function rankOf(typed: string, name: string): number | undefined {
  const rank = fuzzyRank(typed, name);
  if (rank === undefined || typed.includes(".") || !name.includes(".")) return rank;
  return fuzzyRank(typed, name.slice(name.indexOf(".") + 1)) ?? -1;
}

function best(found: Ranked[]): Ranked[] {
  const order = (a: string, b: string): number => Number(a > b) - Number(a < b);
  const isMember = ({ container }: Ranked): number => Number(container !== undefined);
  return found
    .sort(
      (a, b) =>
        b.rank - a.rank ||
        isMember(a) - isMember(b) ||
        a.name.length - b.name.length ||
        order(a.name, b.name) ||
        order(a.path, b.path),
    )
    .slice(0, MAX_FOUND);
}
