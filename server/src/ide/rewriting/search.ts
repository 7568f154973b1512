import type { Span } from "../../text/span.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import { locate } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Steps } from "../editing/trials.ts";
import { exportsOf } from "../imports.ts";
import { Code } from "./code.ts";
import { unknownTypeIn } from "./constraints.ts";
import { spell, stemOf } from "./globals.ts";
import { Matcher } from "./matching.ts";
import { freePath, type Mistake, type Template } from "./template.ts";

export interface Place {
  readonly path: string;
  readonly span: Span;
}

/** A matcher for each unit of the files. An item that any of them exports is never taken for a variable. */
export function* matchersFor(workspace: Workspace, paths: readonly string[], pattern: Template): Generator<Matcher> {
  const files = paths.map((path) => workspace.module(path));
  const itemNames = new Set(files.flatMap((file) => exportsOf(file).map(({ name }) => name)));
  for (const file of files) for (const unit of file.units()) yield new Matcher(pattern, new Code(unit), itemNames);
}

export function* search(workspace: Workspace, paths: readonly string[], pattern: Template): Steps<Place[]> {
  const places: Place[] = [];
  for (const matcher of matchersFor(workspace, paths, pattern)) {
    const { unit } = matcher.code;
    for (const { term } of withFreshCaches(() => matcher.all()))
      places.push({ path: unit.file.path, span: locate(unit, term.span) });
    yield;
  }
  return inOrder(places, paths);
}

export function inOrder<Placed extends Place>(places: readonly Placed[], paths: readonly string[]): Placed[] {
  const ranks = new Map(paths.map((path, rank) => [path, rank]));
  const rankOf = ({ path }: Place): number => ranks.get(path) ?? 0;
  return places.toSorted((a, b) => rankOf(a) - rankOf(b) || a.span.start - b.span.start);
}

export function unknownType(workspace: Workspace, paths: readonly string[], pattern: Template): Mistake | undefined {
  return unknownTypeIn(pattern, workspace.prelude(), () => paths.map((path) => workspace.module(path)));
}

/** For each name that the pattern takes from the prelude while some file has its own, how to ask for that one. */
export function hiddenNames(workspace: Workspace, paths: readonly string[], pattern: Template): string[] {
  const names = new Set(pattern.terms.flatMap((term) => freePath(term)?.[0] ?? []));
  return [...names].flatMap((name) => {
    const file = paths.map((path) => workspace.module(path)).find((one) => spell([name], one)?.isHidden);
    const own = file?.lookup(name);
    if (!own || own.kind === "poison") return [];
    return [`\`${name}\` means the prelude's; write \`${stemOf(own.file)}.${own.name}\` for the project's own`];
  });
}
