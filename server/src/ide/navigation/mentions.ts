// Every name in a unit, with the declaration that it means and what is done with it there.
import type { Details, Referent } from "../../checker/details.ts";
import type { Name, ResultNode, TypeNodeParam, Param } from "../../syntax/ast.ts";
import type { Syntax } from "../../syntax/walk.ts";
import { touches, type Span } from "../../text/span.ts";
import type { ParamType } from "../../types/type.ts";
import { ImportUnit, type ImportedName } from "../../workspace/import-unit.ts";
import { isImported } from "../../workspace/name-table.ts";
import { detailsOf, perUnit, type Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { declaredItem, declaredMember, isSame, type Declared } from "./declared.ts";
import { syntaxOf } from "./trees.ts";
import { namesWrittenBy } from "./writes.ts";

export interface Mention {
  readonly unit: Unit;
  /** The node of the tree. For a string it has the quotes, which `name` leaves out. */
  readonly node: Span;
  readonly name: Name;
  /** A `key` may turn out to name a field: it is a string, or a member that the checker could not find. */
  readonly kind: "declared" | "field" | "key";
  /** A field of a record or struct literal is an `initialiser`. */
  readonly role: "declaration" | "initialiser" | "write" | "read" | "import";
  /** A method of a union has several. A field has none, since only `members/` can tell. */
  readonly targets: readonly Declared[];
  /** The alias or the namespace that it is. */
  readonly imported: Declared | undefined;
}

export const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** In the order of the text. */
export const mentionsOf = perUnit((unit) => mentionsIn(unit, detailsOf(unit)));

/** A name that the offset is in wins over one that ends there. */
export function mentionAt(workspace: Workspace, path: string, offset: number): Mention | undefined {
  const at = workspace.module(path).unitAt(offset);
  return at && mentionsOf(at.unit).findLast(({ node }) => touches(node, at.offset));
}

export function mentionsIn(unit: Unit, details: Details): Mention[] {
  return new Collector(unit, details).collect();
}

class Collector {
  private readonly roles = new Map<Span, Mention["role"]>();
  private readonly typeParams = new Map<ParamType, Name>();
  private readonly found = new Map<Span, Pick<Mention, "kind" | "targets">>();
  private readonly strings = new Set<Span>();

  constructor(
    private readonly unit: Unit,
    private readonly details: Details,
  ) {}

  collect(): Mention[] {
    const { unit, details, found } = this;
    for (const syntax of syntaxOf(unit, details)) this.visit(syntax);
    for (const { span, referent } of details.occurrences) {
      if (referent.kind === "field") found.set(span, { kind: "field", targets: [] });
      else if (referent.kind !== "unknown" || !found.has(span)) this.add(span, this.declarationOf(span, referent));
    }
    for (const { call, targets } of details.invocations) {
      for (const { receiver, callable } of targets)
        if (receiver && callable.symbol && call.callee.kind === "member")
          this.add(call.callee.name, declaredItem(callable.symbol));
    }
    // The binder knows the variables even of a pattern that the checker gave up on.
    for (const body of [details.body, ...details.examples.map((example) => example.body)])
      for (const [name, local] of body?.bindings.declarations ?? []) {
        this.add(name, { kind: "variable", unit, name: local.name });
        this.roles.set(name, this.roles.get(name) ?? "declaration");
      }
    const qualified = new Set(details.accesses.map(({ span }) => span));
    const mentions = [...found].flatMap(([node, meaning]) => this.mention(node, meaning, qualified.has(node)) ?? []);
    return mentions.sort((a, b) => a.node.start - b.node.start);
  }

  private mention(node: Span, meaning: Pick<Mention, "kind" | "targets">, isQualified: boolean): Mention | undefined {
    const { unit } = this;
    const { kind, targets } = meaning;
    const name = this.nameIn(node, this.strings.has(node) ? 1 : 0);
    if (!IDENTIFIER.test(name.text)) return undefined;
    const imported = kind === "declared" && !isQualified ? this.importedName(node, name, targets) : undefined;
    if (kind === "declared" && targets.length === 0 && !imported) return undefined;
    const declares = [...targets, imported].some((one) => one?.unit === unit && one.name.start === name.start);
    const role = this.roles.get(node) ?? (declares ? "declaration" : unit instanceof ImportUnit ? "import" : "read");
    return { unit, node, name, kind, role, targets, imported };
  }

  private nameIn(span: Span, quotes = 0): Name {
    const [start, end] = [span.start + quotes, span.end - quotes];
    return { start, end, text: this.unit.item().text.slice(start, end) };
  }

  private add(span: Span, target: Declared | undefined): void {
    const targets = this.found.get(span)?.targets ?? [];
    const isNew = target && !targets.some((one) => isSame(one, target));
    this.found.set(span, { kind: "declared", targets: isNew ? [...targets, target] : targets });
  }

  private declarationOf(span: Span, referent: Referent): Declared | undefined {
    const { unit } = this;
    switch (referent.kind) {
      case "local":
        return { kind: "variable", unit, name: referent.local.name };
      case "interfaceParam":
        return { kind: "variable", unit, name: this.nameIn(span) };
      case "item":
        return declaredItem(referent.symbol);
      case "variant":
      case "interfaceMethod":
        return declaredMember(referent.declaration, referent.name);
      case "typeParam": {
        const name = this.typeParams.get(referent.param);
        return name && { kind: "typeParam", unit, name };
      }
      default:
        return undefined;
    }
  }

  private importedName(node: Span, { text }: Name, [target]: readonly Declared[]): Declared | undefined {
    const { unit } = this;
    if (unit instanceof ImportUnit) return madeUpName(unit.names.find(({ local }) => local === node));
    const [entry] = unit.file.table().names.get(text) ?? [];
    const meansIt = !target || Object.is(target.unit, unit.file.lookup(text));
    return entry && isImported(entry) && meansIt && target?.kind !== "variant" ? madeUpName(entry) : undefined;
  }

  private visit({ sort, node }: Syntax): void {
    if (sort === "item" && node.kind !== "import" && node.kind !== "script") {
      for (const { name } of node.typeParams) this.declareTypeParam(name);
      if (node.kind === "struct") this.giveRole(node.fields, "declaration");
      if (node.kind === "function" && !node.body && !node.declared) this.bindClaim(node.params, node.result);
    } else if (sort === "statement" && node.kind === "assign") {
      for (const name of namesWrittenBy(node, this.details)) this.roles.set(name, "write");
    } else if (sort === "expr") {
      if (node.kind === "record" || node.kind === "struct") this.giveRole(node.fields, "initialiser");
      else if (node.kind === "member") this.found.set(node.name, { kind: "key", targets: [] });
      else if (node.kind === "literal" && node.type === "str") this.addString(node, node.value);
    } else if (sort === "pattern" && node.kind === "literal") this.addString(node.literal, node.literal.value);
    else if (sort === "type") this.visitType(node);
  }

  private visitType(node: ResultNode): void {
    if (node.kind === "record") this.giveRole(node.fields, "declaration");
    else if (node.kind === "function") this.bindClaim(node.params, node.result);
    else if (node.kind === "literal") this.addString(node, node.value);
    else if (node.kind === "typeof")
      for (const name of node.path.slice(1)) this.found.set(name, { kind: "key", targets: [] });
    else if (node.kind === "mapped") this.declareTypeParam(node.key);
    else if (node.kind === "infer") this.declareTypeParam(node.name);
  }

  private giveRole(fields: readonly { readonly name: Name | undefined }[], role: Mention["role"]): void {
    for (const { name } of fields) if (name) this.roles.set(name, role);
  }

  private declareTypeParam(name: Name): void {
    const referent = this.details.referentOf(name);
    if (referent?.kind === "typeParam" && !this.typeParams.has(referent.param))
      this.typeParams.set(referent.param, name);
  }

  private addString(node: Span, value: unknown): void {
    if (value !== this.nameIn(node, 1).text) return;
    this.strings.add(node);
    this.found.set(node, { kind: "key", targets: [] });
  }

  /** In a signature without a body, only the `x` of `-> x is T` can mention a parameter. */
  private bindClaim(params: readonly (Param | TypeNodeParam)[], result: ResultNode | undefined): void {
    for (const { name } of params) {
      if (!name) continue;
      const target: Declared = { kind: "variable", unit: this.unit, name };
      this.add(name, target);
      if (result?.kind === "predicate" && result.param.text === name.text) this.add(result.param, target);
    }
  }
}

function madeUpName(imported: ImportedName | undefined): Declared | undefined {
  return imported && imported.local !== imported.original
    ? { kind: "import", unit: imported.unit, name: imported.local }
    : undefined;
}
