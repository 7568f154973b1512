import type { Module } from "../../workspace/module.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { byPlace, isSame, locationOf, type Declared, type Location } from "./declared.ts";
import { relatedMembers } from "./members/related.ts";
import { mentionAt, mentionsOf, type Mention } from "./mentions.ts";
import { anyWordOf, filesAround, hasWord, importsOf, scopeOver, unitsWith, type Scope, type Search } from "./search.ts";

export interface Highlight extends Location {
  readonly kind: "read" | "write" | "text";
}

export function* references(scope: Scope, path: string, offset: number, withDeclarations: boolean): Search<Location[]> {
  const origin = mentionAt(scope.workspace, path, offset);
  const found = origin ? yield* mentionsLike(scope, origin) : [];
  return found
    .filter(({ role }) => withDeclarations || role !== "declaration")
    .map(({ unit, name }) => locationOf(unit, name))
    .sort(byPlace);
}

export function* highlights(workspace: Workspace, path: string, offset: number): Search<Highlight[]> {
  const origin = mentionAt(workspace, path, offset);
  if (!origin) return [];
  const { file } = origin.unit;
  const found = isMember(origin)
    ? yield* relatedMembers(scopeOver(workspace, [path]), origin)
    : yield* mentionsAmong([file], subjectOf(origin));
  return found
    .filter(({ unit }) => unit.file === file)
    .map((mention) => ({ ...locationOf(mention.unit, mention.name), kind: highlightKind(mention) }))
    .sort(byPlace);
}

function highlightKind({ role, targets }: Mention): Highlight["kind"] {
  if (role === "declaration") return targets[0]?.kind === "variable" ? "write" : "text";
  return role === "import" ? "text" : role === "read" ? "read" : "write";
}

/** Fields and methods match by structure, and everything else by its declaration. */
export function isMember({ kind, targets }: Mention): boolean {
  return kind !== "declared" || targets[0]?.kind === "method";
}

function subjectOf({ targets, imported }: Mention): Declared | undefined {
  return targets[0] ?? imported;
}

/** All the mentions of what this one means, under any alias. */
export function* mentionsLike(scope: Scope, origin: Mention): Search<Mention[]> {
  if (isMember(origin)) return yield* relatedMembers(scope, origin);
  const subject = subjectOf(origin);
  return subject ? yield* mentionsOfDeclared(scope, subject, origin.unit.file) : [];
}

export function* mentionsOfDeclared(scope: Scope, subject: Declared, from: Module): Search<Mention[]> {
  const { file } = subject.unit;
  const { node } = subject.unit.item();
  // The variants and methods of a private type can be reached through what the file exports.
  const isPrivateItem = subject.kind === "item" && "exported" in node && !node.exported && !file.isPrelude;
  const isShared = ["item", "variant", "method"].includes(subject.kind) && !isPrivateItem;
  const others = isShared ? yield* filesAround(scope, from) : [];
  return yield* mentionsAmong([...new Set([file, ...others])], subject);
}

function* mentionsAmong(files: readonly Module[], subject: Declared | undefined): Search<Mention[]> {
  if (!subject) return [];
  const means = ({ targets, imported }: Mention): boolean =>
    isSame(subject, imported) || targets.some((target) => isSame(subject, target) || areOverloads(subject, target));
  if (subject.kind === "variable" || subject.kind === "typeParam") return mentionsOf(subject.unit).filter(means);
  const { text } = subject.name;
  const word = anyWordOf([text]);
  const found: Mention[][] = [];
  for (const file of files) {
    yield;
    // An alias needs an import, which has the name too.
    if (!hasWord(file, word)) continue;
    const aliases = importsOf(file).flatMap(({ names }) => names.filter(({ original }) => original?.text === text));
    const words = [text, ...aliases.map(({ local }) => local.text).filter(Boolean)];
    for (const unit of unitsWith(file, anyWordOf(words))) {
      found.push(mentionsOf(unit).filter(means));
      yield;
    }
  }
  return found.flat();
}

function areOverloads(a: Declared, b: Declared): boolean {
  return [a, b].every(({ kind, unit }) => kind === "item" && unit.file.isPrelude) && a.name.text === b.name.text;
}
