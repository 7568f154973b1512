// What a template's names mean in a file, which may know an item under another name.
import type { Referent } from "../../checker/details.ts";
import { symbolOf, type FileScope, type ItemSymbol } from "../../checker/symbols.ts";
import type { Module } from "../../workspace/module.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";

/** An item, a method or a variant, however it is spelt. */
export interface Global {
  readonly file: FileScope;
  /** As declared: `area`, `Point.new`, `Shape.Circle`. */
  readonly path: readonly string[];
  readonly isVariant: boolean;
}

export function globalOf(referent: Referent | undefined): Global | undefined {
  if (referent?.kind === "item") {
    const { file, owner, name } = asWorkspaceSymbol(referent.symbol);
    return { file, path: owner === undefined ? [name] : [owner, name], isVariant: false };
  }
  if (referent?.kind !== "variant") return undefined;
  const file = symbolOf(referent.declaration)?.file;
  return file && { file, path: [referent.declaration.name, referent.name], isVariant: true };
}

export function isSameGlobal(a: Global, b: Global): boolean {
  return a.file.path === b.file.path && a.path.join() === b.path.join();
}

/** The `util` of `lib/util.qala`, by which a template can tell that file's items from others of the same name. */
export function stemOf({ path }: FileScope): string {
  return path.replace(/^.*[\\/:]|\.qala$/g, "");
}

function isIn(file: FileScope, name: string): boolean {
  return file.lookup(name) !== undefined || file.enumsWith(name).length > 0;
}

/** A name of the prelude always means the prelude's. Any other means each item that is declared or imported by it. */
export function denotes(path: readonly string[], global: Global, file: FileScope): boolean {
  const spells = (names: readonly string[]): boolean =>
    names.join() === global.path.join() || (global.isVariant && names.join() === global.path.at(-1));
  const [head = "", ...rest] = path;
  if (head === stemOf(global.file) && spells(rest)) return true;
  if (spells(path)) return global.file.isPrelude || !isIn(file.prelude, head);
  const meaning = file.lookup(head);
  if (!meaning || meaning.kind === "poison" || meaning.file !== global.file) return false;
  return spells(meaning.kind === "namespace" ? rest : [meaning.name, ...rest]);
}

/** How a file writes the first `length` names of a template's path. */
export interface Spelling {
  readonly length: number;
  readonly text: string;
  readonly symbol: ItemSymbol | undefined;
  /** It is the prelude's, but the file has an item of that name. */
  readonly isHidden: boolean;
}

/** Nothing, if the file can name no such item. */
export function spell([head = "", next = ""]: readonly string[], file: Module): Spelling | undefined {
  const found = (length: number, text: string, meaning?: ReturnType<FileScope["lookup"]>): Spelling => ({
    length,
    text,
    symbol: meaning && "item" in meaning ? meaning : undefined,
    isHidden: false,
  });
  const own = file.lookup(head);
  if (own?.kind === "namespace") {
    const exported = own.file.exported(next);
    return typeof exported === "object" ? found(2, `${head}.${next}`, exported) : found(1, head);
  }
  if (isIn(file.prelude, head)) return { ...found(1, head, file.prelude.lookup(head)), isHidden: isIn(file, head) };
  if (isIn(file, head)) return found(1, head, own);
  if (head === stemOf(file) && isIn(file, next)) return found(2, next, file.lookup(next));
  for (const { local } of file.table().imports) {
    const meaning = file.lookup(local.text);
    if (!meaning || meaning.kind === "poison") continue;
    const [length, name] = head === stemOf(meaning.file) && next !== "" ? [2, next] : [1, head];
    if (meaning.kind !== "namespace") {
      if (meaning.name === name) return found(length, local.text, meaning);
      continue;
    }
    const exported = meaning.file.exported(name);
    if (typeof exported === "object") return found(length, `${local.text}.${name}`, exported);
    const owner = meaning.file.enumsWith(name).find((one) => meaning.file.exported(one.name) === one.symbol);
    if (owner) return found(length, `${local.text}.${owner.name}.${name}`);
  }
  return undefined;
}
