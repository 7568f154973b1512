// The shapes of the types that one unit writes.
import type { Details, Referent } from "../../../checker/details.ts";
import { typeParamSections } from "../../../checker/items/definitions.ts";
import { isTypeSymbol } from "../../../checker/symbols.ts";
import type { FieldDeclaration, Name, NamedTypeNode, ResultNode, TypeNode } from "../../../syntax/ast.ts";
import type { Span } from "../../../text/span.ts";
import { ANY, NEVER, UNKNOWN } from "../../../types/constructors.ts";
import { HAS_PARAM, type Type } from "../../../types/type.ts";
import { WorkspaceSymbol } from "../../../workspace/symbol.ts";
import type { Unit } from "../../../workspace/unit.ts";
import { declaredItem } from "../declared.ts";
import { computedShape, type Role } from "./computed.ts";
import { either, ELEMENT, fieldKey, KEY, once, partsAt, positionKey, shape, viewsOf } from "./shape.ts";
import type { Arguments, Form, Part, Parts, Shape, Site } from "./shape.ts";
import { functionParts, type Shapes } from "./shapes.ts";

/** It outlives the unit's details, which are large, and keeps only what they say of types. */
export class Written {
  readonly symbol: WorkspaceSymbol | undefined;
  private readonly types = new Map<TypeNode, Type>();
  private readonly referents = new Map<Span, Referent | undefined>();
  private readonly subjects = new Set<Name>();
  private readonly withoutArguments = new Map<TypeNode, Shape>();

  constructor(
    readonly shapes: Shapes,
    unit: Unit,
    details: Details,
  ) {
    const symbol = (this.symbol = unit instanceof WorkspaceSymbol ? unit : undefined);
    for (const { node, type } of details.written) {
      this.types.set(node, type);
      // The prelude tests no fields, so neither its `any` nor its type parameters count as hiding one.
      if (type === ANY && unit.file.isPrelude) this.withoutArguments.set(node, shapes.unknown);
      const names = node.kind === "named" || node.kind === "typeof" ? node.path : [];
      for (const name of names) {
        const referent = details.referentOf(name);
        this.referents.set(name, referent);
        if (referent?.kind === "local") this.subjects.add(referent.local.name);
      }
    }
    for (const { name, bound } of symbol ? typeParamSections(symbol.item().node).flat() : []) {
      const referent = details.referentOf(name);
      if (referent?.kind !== "typeParam") continue;
      if (bound) shapes.bounds.set(referent.param, (args) => this.shapeOf(bound, args));
      else if (unit.file.isPrelude) shapes.bounds.set(referent.param, () => shapes.unknown);
    }
  }

  shapeOf(node: TypeNode, args = this.shapes.none): Shape {
    const type = this.types.get(node) ?? UNKNOWN;
    if (type.flags & HAS_PARAM && args !== this.shapes.none) return this.build(node, type, args);
    const known = this.withoutArguments.get(node) ?? this.build(node, type, this.shapes.none);
    this.withoutArguments.set(node, known);
    return known;
  }

  isSubjectOfTypeof(variable: Name): boolean {
    return this.subjects.has(variable);
  }

  resultOf(node: ResultNode | undefined, args = this.shapes.none): [result?: Shape, claim?: Shape] {
    if (node?.kind !== "predicate") return node ? [this.shapeOf(node, args)] : [];
    return node.type ? [this.shapes.unknown, this.shapeOf(node.type, args)] : [];
  }

  fields(fields: readonly FieldDeclaration[], args: Arguments): Parts {
    const parts = new Map<string, Part>();
    for (const { name, type } of fields) {
      const first = parts.get(fieldKey(name.text));
      if (first) this.shapes.flows.link(name.text, first.site, name);
      else
        parts.set(
          fieldKey(name.text),
          lazyPart(name, () => this.shapeOf(type, args), this.shapes.unknown),
        );
    }
    return parts;
  }

  private build(node: TypeNode, type: Type, args: Arguments): Shape {
    const { shapes } = this;
    if (node.kind === "typeof") return shape(type, () => this.typeOfPath(node.path).forms());
    const operands = operandsOf(node);
    if (type.kind === "computed" && operands) {
      const shapeOf = (role: Role, own: Arguments): Shape =>
        operands[role] ? this.shapeOf(operands[role], own) : shapes.unknown;
      const subject =
        "each" in type.operation && type.operation.each && operands.subject && this.types.get(operands.subject);
      return computedShape(
        shapes,
        type,
        { shapeOf, each: subject && subject.kind === "param" ? subject : undefined },
        args,
      );
    }
    if (node.kind === "named") return this.named(node, args);
    if (node.kind === "infer") return shapes.inferred(type, undefined, args);
    const applied = args.apply(type);
    return shape(applied, () => this.formsOf(node, applied, args), args.depth);
  }

  private typeOfPath(path: readonly Name[]): Shape {
    const { shapes } = this;
    return path.reduce((owner, name) => {
      const referent = this.referents.get(name);
      if (referent?.kind === "item") return shapes.declarations.valueOf(declaredItem(referent.symbol));
      if (referent?.kind === "local") return shapes.inferred(referent.type, shapes.originOf(referent.local.name));
      const fields = partsAt(owner.forms(), fieldKey(name.text));
      for (const { site } of fields) shapes.flows.link(name.text, site, name);
      return either(fields.map((field) => field.shape));
    }, shapes.unknown);
  }

  private named(node: NamedTypeNode, args: Arguments): Shape {
    const { shapes } = this;
    const referent = this.referents.get(node.path.at(-1) ?? node);
    const given = node.args?.map((arg) => this.shapeOf(arg, args)) ?? [];
    if (referent?.kind === "typeParam") return shapes.param(referent.param, args);
    if (referent?.kind === "variant") {
      const uses = referent.declaration.outline().variants.get(referent.name) ?? [];
      const all = uses.map((isUsed) => (isUsed ? (given.shift() ?? shapes.unknown) : shapes.inferred(NEVER)));
      return shapes.declarations.instance(referent.declaration, all, referent.name);
    }
    if (referent?.kind !== "item" || !isTypeSymbol(referent.symbol)) return shapes.unknown;
    const all = referent.symbol.typeParams().map((_, index) => given[index] ?? shapes.unknown);
    return shapes.declarations.instance(referent.symbol.declaration(), all);
  }

  private formsOf(node: Exclude<TypeNode, NamedTypeNode>, type: Type, args: Arguments): readonly Form[] {
    const { shapes } = this;
    const inner = (part: TypeNode): Shape => this.shapeOf(part, args);
    const form = (parts: readonly (readonly [string, TypeNode])[]): Form[] => [
      { type, parts: once(() => new Map(parts.map(([key, part]) => [key, { shape: inner(part) }]))) },
    ];
    switch (node.kind) {
      case "record":
        return [{ type, parts: once(() => this.fields(node.fields, args)) }];
      case "list":
      case "array":
        return form([[ELEMENT, node.element]]);
      case "dictionary":
        return form([
          [KEY, node.key],
          [ELEMENT, node.value],
        ]);
      case "tuple":
        return form(node.elements.map((element, index) => [positionKey(index), element]));
      case "function": {
        const parts = (): Parts => {
          const [result = shapes.unknown, claim] = this.resultOf(node.result, args);
          return functionParts(
            node.params.map((param) => inner(param.type)),
            result,
            claim,
          );
        };
        return [{ type, parts: once(parts) }];
      }
      case "literal":
        return [{ type, site: node }];
      case "readonly":
        return viewsOf(inner(node.operand));
      case "union":
        return node.members.flatMap((member) => inner(member).forms());
      case "intersection": {
        const members = node.members.map(inner);
        members.forEach((member, index) => {
          for (const other of members.slice(index + 1)) shapes.flows.later(() => shapes.flows.flow(member, other));
        });
        return members.flatMap((member) => member.forms());
      }
      default:
        return shapes.inferred(type).forms();
    }
  }
}

function operandsOf(node: TypeNode): Partial<Record<Role, TypeNode | undefined>> | undefined {
  switch (node.kind) {
    case "keyof":
    case "indexed":
    case "conditional":
      return node;
    case "mapped":
      return {
        keys: node.keys,
        value: node.value,
        subject: node.keys.kind === "keyof" ? node.keys.operand : undefined,
      };
    case "named":
      // The operators that are built in have one argument.
      return node.args && { operand: node.args[0] };
    default:
      return undefined;
  }
}

/** The type of one field may be computed from another of the same record, or by mistake from itself. */
function lazyPart(site: Site, compute: () => Shape, onCycle: Shape): Part {
  let known: Shape | undefined;
  return {
    site,
    get shape() {
      if (known) return known;
      known = onCycle;
      return (known = compute());
    },
  };
}
