import { lex } from "../../syntax/lexer.ts";
import { endOf, isA, keywords, Word, type Token } from "../../syntax/tokens.ts";
import { replace, type Edit, type FileEdits } from "../../text/edits.ts";
import { touches, type Span } from "../../text/span.ts";
import { locate } from "../../workspace/unit.ts";
import { isPreludeCopy, type Workspace } from "../../workspace/workspace.ts";
import { relatedMembers, relationOf } from "../navigation/members/related.ts";
import { IDENTIFIER, mentionAt, type Mention } from "../navigation/mentions.ts";
import { isMember, mentionsLike, mentionsOfDeclared } from "../navigation/references.ts";
import type { Scope, Search } from "../navigation/search.ts";
import { objectionTo } from "./verify.ts";

/** A sentence for the user. */
export interface Refusal {
  readonly reason: string;
}

const NOTHING_HERE: Refusal = { reason: "There is no name here to rename." };

/** The name that would be replaced. */
export function* prepareRename(
  scope: Scope,
  path: string,
  offset: number,
): Search<(Span & { text: string }) | Refusal> {
  const origin = renameableAt(scope.workspace, path, offset);
  if ("reason" in origin) return origin;
  if (origin.kind === "key" && (yield* relatedMembers(scope, origin)).length === 0) return unresolved(origin);
  return { ...locate(origin.unit, origin.name), text: origin.name.text };
}

export function* rename(scope: Scope, path: string, offset: number, newName: string): Search<FileEdits | Refusal> {
  const origin = renameableAt(scope.workspace, path, offset);
  if ("reason" in origin) return origin;
  const invalid = invalidName(newName);
  if (invalid) return invalid;
  const relation = isMember(origin) ? yield* relationOf(scope, origin) : undefined;
  const mentions = relation?.members() ?? (yield* mentionsToRename(scope, origin));
  if (mentions.length === 0) return unresolved(origin);
  if (mentions.some(({ unit }) => unit.file.isPrelude))
    return { reason: `\`${origin.name.text}\` has to match a method of the prelude, which cannot be renamed.` };
  if (newName === origin.name.text) return new Map();

  const edits = new Map<string, Edit[]>();
  for (const { unit, name } of mentions) {
    if (!edits.has(unit.file.path)) edits.set(unit.file.path, []);
    edits.get(unit.file.path)?.push(replace(locate(unit, name), newName));
  }
  for (const own of edits.values()) own.sort((a, b) => a.start - b.start);
  const objection = yield* objectionTo(scope, { origin, relation, newName, edits });
  return objection === undefined
    ? edits
    : { reason: `Cannot rename \`${origin.name.text}\` to \`${newName}\`: ${objection}.` };
}

/** An alias and its item are renamed apart. */
function* mentionsToRename(scope: Scope, origin: Mention): Search<Mention[]> {
  if (origin.imported) return yield* mentionsOfDeclared(scope, origin.imported, origin.unit.file);
  return (yield* mentionsLike(scope, origin)).filter(({ imported }) => !imported);
}

function renameableAt(workspace: Workspace, path: string, offset: number): Mention | Refusal {
  const origin = mentionAt(workspace, path, offset);
  const word = origin?.name.text ?? wordAt(workspace, path, offset);
  if (keywords.has(word) && (!origin || origin.kind === "declared"))
    return { reason: `\`${word}\` is a keyword, and cannot be renamed.` };
  if (!origin) return isUnknown(workspace, path, offset) ? notFound(word) : NOTHING_HERE;
  if (word === "_") return NOTHING_HERE;
  const files = [origin, ...(origin.imported ? [] : origin.targets)].map(({ unit }) => unit.file);
  const isBuiltIn = files.some((file) => file.isPrelude || isPreludeCopy(file.path));
  return isBuiltIn ? { reason: `\`${word}\` belongs to the prelude, and cannot be renamed.` } : origin;
}

/** In code, rather than in a comment or a string. */
function wordAt(workspace: Workspace, path: string, offset: number): string {
  const placed = workspace.module(path).source().itemAt(offset);
  const at = offset - (placed?.start ?? 0);
  const isHere = (token: Token): boolean => isA(token, Word) && token.startOffset <= at && at <= endOf(token);
  return lex(placed?.item.text ?? "").tokens.find(isHere)?.image ?? "";
}

function isUnknown(workspace: Workspace, path: string, offset: number): boolean {
  const at = workspace.module(path).unitAt(offset);
  const occurrences = at ? workspace.inspect(at.unit).occurrences : [];
  return occurrences.some(
    ({ span, referent }) => referent.kind === "unknown" && referent.name !== "" && touches(span, at?.offset ?? -1),
  );
}

function notFound(name: string): Refusal {
  return { reason: `\`${name}\` cannot be renamed, because its declaration cannot be found.` };
}

function unresolved({ node, name }: Mention): Refusal {
  const isString = node.start < name.start;
  return isString ? { reason: "This string names no field, so it cannot be renamed." } : notFound(name.text);
}

function invalidName(name: string): Refusal | undefined {
  if (keywords.has(name)) return { reason: `\`${name}\` is a keyword, so it cannot be a name.` };
  if (name === "_") return { reason: "`_` stands for no name, so it cannot be one." };
  if (IDENTIFIER.test(name)) return undefined;
  const what = name === "" ? "The new name is empty" : `\`${name}\` is not a valid name`;
  return { reason: `${what}: a name has ASCII letters, digits and \`_\`, and does not start with a digit.` };
}
