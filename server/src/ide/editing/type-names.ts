// Types and variants are displayed by the names that they were declared with, which a file may not have.
import { symbolOf } from "../../checker/symbols.ts";
import { lineEndOf, applyEdits, replace, type Edit } from "../../text/edits.ts";
import { display } from "../../types/display.ts";
import { findInside } from "../../types/search.ts";
import { mapParts } from "../../types/substitute.ts";
import type { Declaration, Type } from "../../types/type.ts";
import { isWrapper } from "../../types/wrappers.ts";
import type { Module } from "../../workspace/module.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { addImport, reachableFrom } from "../imports.ts";
import { piecesIn } from "./lines.ts";

const MAX_LENGTH = 2000;

/** Puts displayed code into the terms of one file, and collects the imports that this takes. */
export class TypeNames {
  /** By the path of their file. */
  private readonly wanted = new Map<string, Set<string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly file: Module,
  ) {}

  /** Nothing, if the type has a part that cannot be written here. */
  type(type: Type): string | undefined {
    return this.translate(display(type, MAX_LENGTH), declarationsShownIn([type]));
  }

  /** Patterns for values of `subject`. `qualifiers` says what the code around it writes before an enum's variants. */
  patterns(
    patterns: readonly string[],
    subject: Type,
    qualifiers: ReadonlyMap<Declaration, string>,
  ): (string | undefined)[] {
    const held = [subject];
    findInside(subject, (member) => (held.push(member), false));
    const declarations = declarationsShownIn(held);
    const variant = (name: string): string | undefined => {
      const owners = declarations.filter((one) => one.outline().variants.has(name));
      const prefixes = owners.map((owner) => qualifiers.get(owner) ?? this.qualifierOf(owner));
      // Of several enums with this variant, the subject settles which is meant.
      const prefix = prefixes.length > 1 ? "" : prefixes[0];
      return prefix === undefined ? undefined : prefix + name;
    };
    return patterns.map((pattern) => this.translate(pattern, declarations, variant));
  }

  /** What the file writes for a struct, an enum, an interface or an alias. */
  nameOf(declaration: Declaration): string | undefined {
    const symbol = symbolOf(declaration);
    const { name } = declaration;
    if (isWrapper(declaration) || !symbol || symbol.file.isPrelude || symbol.file === this.file) return name;
    const { imports, names } = this.file.table();
    const meanings = imports.map((imported) => ({ local: imported.local.text, is: imported.unit.meaningOf(imported) }));
    const direct = meanings.find(({ is }) => is === symbol);
    if (direct) return direct.local;
    if (symbol.file.exported(name) !== symbol) return undefined;
    const namespace = meanings.find(({ is }) => is.kind === "namespace" && is.file === symbol.file);
    if (namespace) return `${namespace.local}.${name}`;

    const { path } = symbol.file;
    const isTaken = names.has(name) || [...this.wanted].some(([other, own]) => other !== path && own.has(name));
    if (isTaken || reachableFrom([path], this.file.path).length === 0) return undefined;
    this.wanted.set(path, (this.wanted.get(path) ?? new Set<string>()).add(name));
    return name;
  }

  /** What stands before a variant of the enum: nothing, unless it is reached through an imported file. */
  qualifierOf(declaration: Declaration): string | undefined {
    const name = this.nameOf(declaration);
    return name && (name.includes(".") ? `${name}.` : "");
  }

  /** For all that has been named so far. */
  imports(): Edit[] {
    const lineEnd = lineEndOf(this.file.source().text);
    const edits = [...this.wanted.keys()].sort().flatMap((path) => {
      const names = [...(this.wanted.get(path) ?? [])].sort();
      return addImport(this.workspace, this.file.path, path, names.join(", "));
    });
    // Each would be the file's first import, with a blank line below it.
    return edits.map((edit, index) =>
      edits[index + 1]?.start === edit.start ? replace(edit, edit.text.replace(lineEnd + lineEnd, lineEnd)) : edit,
    );
  }

  /** The code is a pattern if there is a way to write a `variant`, and otherwise a type. */
  private translate(
    code: string,
    declarations: readonly Declaration[],
    variant?: (name: string) => string | undefined,
  ): string | undefined {
    const { tokens } = piecesIn(code, { start: 0, end: code.length });
    const edits: Edit[] = [];
    const brackets: string[] = [];
    /** How many brackets enclose the `is` whose type is being read. */
    let testDepth = Infinity;
    for (const [index, token] of tokens.entries()) {
      const { text } = token;
      const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
      if (before === '"' && after === '"') continue;
      if (text === "…" || (text === "?" && after !== ":")) return undefined;
      if (/^[([{<]$/.test(text)) brackets.push(text);
      else if (/^[)\]}>]$/.test(text)) brackets.pop();
      if (text === "is") testDepth = Math.min(testDepth, brackets.length);
      else if (brackets.length < testDepth || (text === "," && brackets.length === testDepth)) testDepth = Infinity;

      const isLabel = (after === ":" || after === "?") && brackets.at(-1) !== "[";
      if (before === "." || isLabel) continue;
      const isVariant =
        variant && testDepth === Infinity && declarations.some((one) => one.outline().variants.has(text));
      const [named, namesake] = declarations.filter(({ name }) => name === text);
      if (!isVariant && !named) continue;
      const written = isVariant ? variant(text) : named && !namesake ? this.nameOf(named) : undefined;
      if (written === undefined) return undefined;
      edits.push(replace(token, written));
    }
    return applyEdits(code, edits);
  }
}

function declarationsShownIn(types: readonly Type[]): Declaration[] {
  const parts = new Set(types);
  for (const part of parts) mapParts(part, (inner) => (parts.add(inner), inner));
  return [...new Set([...parts].flatMap((part) => ("declaration" in part ? [part.declaration] : [])))];
}
