// What a file could import, and the edits that import it.
import type { ItemSymbol } from "../checker/symbols.ts";
import type { ImportItem, Item } from "../syntax/ast.ts";
import { isItemOf } from "../syntax/items.ts";
import { insert, lineEndOf, replace, type Edit } from "../text/edits.ts";
import { displayLiteral } from "../types/display.ts";
import { importPath } from "../workspace/import-paths.ts";
import { ImportUnit } from "../workspace/import-unit.ts";
import type { Module } from "../workspace/module.ts";
import type { Query } from "../workspace/queries.ts";
import { WorkspaceSymbol } from "../workspace/symbol.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { lineStartAt } from "./editing/lines.ts";

export interface Importable {
  /** The name that the import brings into scope. */
  readonly name: string;
  readonly kind: ItemSymbol["kind"] | "variant";
  /** What the import names: the item itself, or a variant's enum. */
  readonly symbol: ItemSymbol;
}

const exportQueries = new WeakMap<Module, Query<readonly Importable[]>>();

/** The file's `pub` items, each enum followed by its variants. It parses the file and checks none of it. */
export function exportsOf(file: Module): readonly Importable[] {
  const query = exportQueries.get(file) ?? file.engine.query(() => collectExports(file));
  exportQueries.set(file, query);
  return query.get();
}

/** It reads the layout rather than each item, which leaves little to verify after an edit elsewhere. */
function collectExports(file: Module): readonly Importable[] {
  file.layout();
  return [...file.table().names].flatMap(([name, entries]): Importable[] => {
    const symbol = entries.find((entry) => entry instanceof WorkspaceSymbol);
    if (!symbol?.latest.node.exported) return [];
    const { node } = symbol.latest;
    const variants = new Set(node.kind === "enum" ? node.variants.map((variant) => variant.name.text) : []);
    return [
      { name, kind: symbol.kind, symbol },
      ...[...variants].map((variant) => ({ name: variant, kind: "variant" as const, symbol })),
    ];
  });
}

/** The others of `paths` that a relative path leads to. None leads out of an unsaved buffer, or to another drive. */
export function reachableFrom(paths: readonly string[], from: string): string[] {
  const root = /^[^\\/]*[\\/]/.exec(from)?.[0];
  return root === undefined ? [] : paths.filter((path) => path !== from && path.startsWith(root));
}

/** What the files of `paths` export that `from` does not see yet, and could import without a clash of names. */
export function importable(workspace: Workspace, paths: readonly string[], from: string): Importable[] {
  const { names, imports } = workspace.module(from).table();
  const seen = new Set<unknown>(imports.map((imported) => imported.unit.meaningOf(imported)));
  return reachableFrom(paths, from).flatMap((path) =>
    exportsOf(workspace.module(path)).filter(
      ({ name, symbol }) => !seen.has(symbol) && !names.has(symbol.name) && !names.has(name),
    ),
  );
}

interface PlacedImport {
  readonly item: Item<ImportItem>;
  readonly start: number;
  /** Its position among the items of the file. */
  readonly index: number;
}

/** Makes the file `path` import the item `name` of the file `targetPath`. There is no edit if it does already. */
export function addImport(workspace: Workspace, path: string, targetPath: string, name: string): Edit[] {
  const file = workspace.module(path);
  const { text, items } = file.source();
  const imports = items.flatMap(({ item, start }, index) =>
    isItemOf(item, "import") && item.errors.length === 0 ? [{ item, start, index }] : [],
  );
  const ofTarget = imports.filter(({ item, start }) => {
    const unit = file.unitAt(start)?.unit;
    return !item.node.namespace && unit instanceof ImportUnit && unit.readableTarget()?.path === targetPath;
  });
  if (ofTarget.some(({ item }) => item.node.names.some((one) => one.name.text === name && !one.alias))) return [];
  if (ofTarget[0]) return extendList(text, ofTarget[0], name);

  const relative = importPath(path, targetPath);
  const line = `import { ${name} } from ${displayLiteral(relative)}`;
  const firstRun = imports.filter(({ index }, at) => index - at === imports[0]?.index);
  return [lineAmong(text, firstRun, line, relative) ?? firstImport(text, line)];
}

const pathIn = ({ from }: ImportItem): string => from?.value ?? "";

/** Where `key` keeps the keys in order, or their end if they have none. Capitals may sort first or not. */
function placeAmong(keys: readonly string[], key: string): number {
  for (const fold of [(one: string) => one.toLowerCase(), (one: string) => one]) {
    const folded = keys.map(fold);
    if (folded.every((one, at) => (folded[at - 1] ?? "") <= one)) return folded.filter((one) => one < fold(key)).length;
  }
  return keys.length;
}

function extendList(text: string, { item, start }: PlacedImport, name: string): Edit[] {
  const { names } = item.node;
  const place = placeAmong(
    names.map((one) => one.name.text),
    name,
  );
  const neighbour = names[place] ?? names.at(-1);
  if (!neighbour) return [fillBraces(item, start, name)];

  const from = start + neighbour.name.start;
  const indent = text.slice(lineStartAt(text, from), from);
  const newLine = /^[ \t]*$/.test(indent) ? lineEndOf(text) + indent : undefined;
  if (place < names.length) return [insert(from, `${name},${newLine ?? " "}`)];
  const end = start + (neighbour.alias ?? neighbour.name).end;
  const [rest, comma] = /^([ \t]*,)?[ \t]*\/\/.*/.exec(text.slice(end, start + item.node.end)) ?? [];
  if (rest === undefined || !newLine) return [insert(end, `,${newLine ?? " "}${name}`)];
  // A comment stays on the line of the name that it follows.
  return comma
    ? [insert(end + rest.length, `${newLine}${name},`)]
    : [insert(end, ","), insert(end + rest.length, newLine + name)];
}

function fillBraces({ text, node, comments }: Item<ImportItem>, start: number, name: string): Edit {
  let brace = text.indexOf("{", node.start);
  for (const comment of comments)
    if (comment.start < brace && brace < comment.end) brace = text.indexOf("{", comment.end);
  const blank = /^\{\s*\}/.exec(text.slice(brace))?.[0];
  const at = start + brace;
  return blank ? replace({ start: at, end: at + blank.length }, `{ ${name} }`) : insert(at + 1, ` ${name}`);
}

function lineAmong(text: string, run: readonly PlacedImport[], line: string, relative: string): Edit | undefined {
  const lineEnd = lineEndOf(text);
  const place = placeAmong(
    run.map(({ item }) => pathIn(item.node)),
    relative,
  );
  const [previous, next] = [run[place - 1], run[place]];
  if (previous) {
    const after = previous.start + previous.item.node.end;
    const end = text[after] === ";" ? after + 1 : after;
    const restOfLine = /[ \t]*(?:\/\/[^\r\n]*)?(?![^\r\n])/y;
    restOfLine.lastIndex = end;
    return restOfLine.test(text) ? insert(restOfLine.lastIndex, lineEnd + line) : insert(end, lineEnd + line + lineEnd);
  }
  // A plain comment above the first import is taken to be about the file.
  return (
    next && insert(aboveComments(text, next.start + next.item.node.start, /^\s*\/\/(\/|\s*qala:)/), line + lineEnd)
  );
}

/** Below a `#!` line and the comments about the file, and above those about the first item. */
function firstImport(text: string, line: string): Edit {
  const lineEnd = lineEndOf(text);
  const trivia = /^\uFEFF?#![^\r\n]*|\s+|\/\/[^\r\n]*/y;
  let code = 0;
  while (trivia.test(text)) code = trivia.lastIndex;
  if (code < text.length) return insert(aboveComments(text, code, /^\s*\/\//), line + lineEnd + lineEnd);
  return insert(code, (lineStartAt(text, code) < code ? lineEnd : "") + line + lineEnd);
}

/** The start of the line of `offset`, or of the lines directly above it that match. */
function aboveComments(text: string, offset: number, comment: RegExp): number {
  let start = lineStartAt(text, offset);
  if (text.slice(start, offset).trim() !== "") return offset;
  for (;;) {
    const above = lineStartAt(text, start - (text.startsWith("\r\n", start - 2) ? 2 : 1));
    if (above < 0 || !comment.test(text.slice(above, start))) return start;
    start = above;
  }
}
