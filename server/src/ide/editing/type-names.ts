import { symbolOf } from "../../checker/symbols.ts";
import { lineEndOf, replace, type Edit } from "../../text/edits.ts";
import { findInside } from "../../types/search.ts";
import type { Declaration, Type } from "../../types/type.ts";
import type { Module } from "../../workspace/module.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { addImport, reachableFrom } from "../imports.ts";
import { declarationsShownIn, translate, typeText } from "./displayed-code.ts";
import { visibleTypeName } from "./visible-names.ts";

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
    return typeText(type, (one) => this.nameOf(one));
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
    return patterns.map((pattern) => translate(pattern, declarations, (one) => this.nameOf(one), variant));
  }

  /** What the file writes for a struct, an enum, an interface or an alias. */
  nameOf(declaration: Declaration): string | undefined {
    const visible = visibleTypeName(this.file, declaration);
    const symbol = symbolOf(declaration);
    const { name } = declaration;
    if (visible !== undefined || !symbol || symbol.file.exported(name) !== symbol) return visible;

    const { path } = symbol.file;
    const isTaken =
      this.file.table().names.has(name) || [...this.wanted].some(([other, own]) => other !== path && own.has(name));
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
}
