// The names that a file sees, and how it spells what it does not see.
import { symbolOf, type FileScope, type ItemSymbol, type Meaning } from "../../checker/symbols.ts";
import type { Declaration } from "../../types/type.ts";
import type { Module } from "../../workspace/module.ts";
import { visibleName } from "../editing/visible-names.ts";
import { NEAR, type Completion, type Origin } from "./candidate.ts";
import { originOf } from "./items.ts";
import type { Shortlist } from "./shortlist.ts";

export interface Visible {
  readonly name: string;
  readonly meaning: Exclude<Meaning, { kind: "poison" }>;
}

export interface VisibleVariant {
  /** With its enum, if the bare name would mean something else or be ambiguous. */
  readonly label: string;
  readonly name: string;
  readonly declaration: Declaration;
}

/** An item of the file hides the prelude's of that name, where it can stand at all. */
export function itemsIn(file: FileScope, shortlist: Shortlist, accepts: (kind: string) => boolean): Visible[] {
  const found = new Map<string, Visible>();
  for (const scope of [file, file.prelude]) {
    const names = scope.names().filter(({ name, kind }) => kind !== "variant" && accepts(kind) && !found.has(name));
    for (const { name } of shortlist.ofScope(names).toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const meaning = scope.lookup(name);
      if (meaning && meaning.kind !== "poison") found.set(name, { name, meaning });
    }
  }
  return [...found.values()];
}

export function variantsIn(file: Module, shortlist: Shortlist): VisibleVariant[] {
  return [...new Set([file, file.prelude])].flatMap((scope) =>
    shortlist.ofScope(scope.names().filter(({ kind }) => kind === "variant")).flatMap(({ name }) =>
      scope.enumsWith(name).map(({ symbol }) => {
        const declaration = symbol.declaration();
        return { label: spellVariant(file, declaration, name, false).label, name, declaration };
      }),
    ),
  );
}

interface Spelling {
  readonly label: string;
  readonly needs?: Origin | undefined;
}

/** `settled` says that the expected type picks among the enums that have such a variant. */
export function spellVariant(file: Module, declaration: Declaration, name: string, settled: boolean): Spelling {
  const symbol = symbolOf(declaration);
  const own = file.enumsWith(name);
  const rivals = own.length > 0 && !settled ? own : [...own, ...file.prelude.enumsWith(name)];
  const isTaken = file.lookup(name)?.kind === "function" || file.lookup(name)?.kind === "const";
  const isClear = !isTaken && (settled || rivals.every((rival) => rival.symbol === symbol));
  if (isClear && rivals.some((rival) => rival.symbol === symbol)) return { label: name };
  const owner = symbol && spellItem(file, symbol);
  return owner && !(owner.needs && isClear) ? { ...owner, label: `${owner.label}.${name}` } : { ...owner, label: name };
}

/** Nothing, if the file has no way to name it. */
export function spellItem(file: Module, symbol: ItemSymbol): Spelling | undefined {
  const { name } = symbol;
  const label = visibleName(file, symbol);
  if (label !== undefined) return { label };
  if (symbol.file.exported(name) !== symbol) return undefined;
  return file.lookup(name) ? undefined : { label: name, needs: originOf(symbol) };
}

export function namespaceCandidate(label: string, { path }: FileScope): Completion {
  return { label, kind: "namespace", near: NEAR.file, detail: path.replace(/.*[\\/]/, "") };
}
