import { touches, type Span } from "../../text/span.ts";
import { ImportUnit } from "../../workspace/import-unit.ts";
import { locate, type Unit } from "../../workspace/unit.ts";
import { byPlace, destinationOf, type Destination } from "./declared.ts";
import { fieldDefinitions } from "./members/related.ts";
import { mentionAt, type Mention } from "./mentions.ts";
import type { Scope, Search } from "./search.ts";

/** Where a name leads. */
export interface Jump {
  readonly from: Span;
  readonly to: readonly Destination[];
}

export function jumpFrom({ unit, name }: Mention, to: readonly Destination[]): Jump | undefined {
  return to.length > 0 ? { from: locate(unit, name), to } : undefined;
}

/** An alias leads on to its item, and a namespace or the path of an import to its file. */
export function* definition(scope: Scope, path: string, offset: number): Search<Jump | undefined> {
  const mention = mentionAt(scope.workspace, path, offset);
  if (!mention) return importedFileAt(scope, path, offset);
  const { kind, targets, imported } = mention;
  if (kind !== "declared")
    return jumpFrom(mention, (yield* fieldDefinitions(scope, mention)).map(destinationOf).sort(byPlace));
  if (targets.length > 0 || !imported) return jumpFrom(mention, targets.map(destinationOf).sort(byPlace));
  const isNamespace = imported.unit.file.lookup(imported.name.text)?.kind === "namespace";
  return jumpFrom(mention, isNamespace ? startOfImported(imported.unit) : [destinationOf(imported)]);
}

function importedFileAt({ workspace }: Scope, path: string, offset: number): Jump | undefined {
  const at = workspace.module(path).unitAt(offset);
  const from = at?.unit instanceof ImportUnit ? at.unit.item().node.from : undefined;
  const to = at && from && touches(from, at.offset) ? startOfImported(at.unit) : [];
  return at && from && to.length > 0 ? { from: locate(at.unit, from), to } : undefined;
}

function startOfImported(unit: Unit): Destination[] {
  const file = unit instanceof ImportUnit ? unit.readableTarget() : undefined;
  const start = { start: 0, end: 0 };
  return file ? [{ path: file.path, span: start, whole: start }] : [];
}
