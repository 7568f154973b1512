// The shapes of items: instances of named types, signatures, variants and constants.
import { ownerOf } from "../../../checker/items/definitions.ts";
import { symbolOf, type ItemSymbol } from "../../../checker/symbols.ts";
import type { FunctionItem, TypeNode } from "../../../syntax/ast.ts";
import { functionType, named, NEVER, variant } from "../../../types/constructors.ts";
import type { Declaration, FunctionType, ParamType } from "../../../types/type.ts";
import { asWorkspaceSymbol } from "../../../workspace/symbol.ts";
import { detailsOf, type Unit } from "../../../workspace/unit.ts";
import type { Details } from "../../../checker/details.ts";
import { declaredItem, declaredMember, type Declared } from "../declared.ts";
import {
  once,
  positionKey,
  shape,
  shapeOfForms,
  type Arguments,
  type Form,
  type Part,
  type Parts,
  type Shape,
} from "./shape.ts";
import { functionParts, type Shapes } from "./shapes.ts";
import { Written } from "./written.ts";

/** `type Nest<T> = { inner: Nest<[T]> }` has a new instance at every level. */
const MAX_DEPTH = 6;

export class Declarations {
  private readonly instances = new Map<string, Shape>();
  private readonly units = new Map<Unit, Written>();

  constructor(private readonly shapes: Shapes) {}

  writtenIn(unit: Unit, details?: Details): Written {
    const written = this.units.get(unit) ?? new Written(this.shapes, unit, details ?? detailsOf(unit));
    this.units.set(unit, written);
    return written;
  }

  unitsRead(): Unit[] {
    return [...this.units.keys()];
  }

  /** The same arguments give the same shape, which is what makes a recursive type finite. */
  instance(declaration: Declaration, given: readonly Shape[], tag?: string): Shape {
    const key = `${declaration.id} ${tag ?? ""} ${given.map(({ id }) => id)}`;
    const known = this.instances.get(key);
    if (known) return known;
    const types = given.map(({ type }) => type);
    const symbol = symbolOf(declaration);
    const args = this.shapes.none.with(declaration.outline().params, given);
    const forms = (): readonly Form[] => {
      if (tag !== undefined)
        return this.instance(declaration, given)
          .forms()
          .filter(({ type }) => type.kind === "variant" && type.name === tag);
      return symbol && args.depth <= MAX_DEPTH ? this.formsOf(symbol, given, args) : [];
    };
    const made = shape(
      tag === undefined ? named(declaration, types) : variant(declaration, tag, types),
      forms,
      args.depth,
    );
    this.instances.set(key, made);
    return made;
  }

  private formsOf(symbol: ItemSymbol, given: readonly Shape[], args: Arguments): readonly Form[] {
    const { shapes } = this;
    const { node } = symbol.item();
    const declaration = symbol.declaration();
    const types = given.map(({ type }) => type);
    const written = this.writtenIn(asWorkspaceSymbol(symbol));
    for (const param of symbol.typeParams())
      shapes.flows.later(() => shapes.flows.flow(shapes.param(param, args), shapes.bound(param, args)));
    if (node.kind === "alias") return written.shapeOf(node.type, args).forms();
    const nominal = { args: given, method: (name: string) => this.method(symbol, name, given) };
    if (node.kind !== "enum") {
      const fields = node.kind === "struct" ? node.fields : [];
      return [{ ...nominal, type: named(declaration, types), parts: once(() => written.fields(fields, args)) }];
    }
    const payloadOf = (payload: readonly TypeNode[]): Parts =>
      new Map(payload.map((part, index) => [positionKey(index), { shape: written.shapeOf(part, args) }]));
    return node.variants.map(({ name, payload }) => ({
      ...nominal,
      type: variant(declaration, name.text, types),
      parts: once(() => payloadOf(payload)),
    }));
  }

  private method(owner: ItemSymbol, name: string, given: readonly Shape[]): Part | undefined {
    const own = owner.kind === "interface" ? undefined : owner.file.method(owner.name, name);
    const declared = own ? declaredItem(own) : declaredMember(owner.declaration(), name);
    return declared?.kind === "method" ? { site: declared.name, shape: this.valueOf(declared, given) } : undefined;
  }

  /** A function, a method, a constant or a variant's constructor. `ownerArgs` are those of a method's type. */
  valueOf({ unit, name }: Declared, ownerArgs: readonly Shape[] = []): Shape {
    const { node } = unit.item();
    const symbol = this.writtenIn(unit).symbol;
    if (!symbol) return this.shapes.unknown;
    if (node.kind === "const") return this.constant(symbol, node.type);
    if (node.kind === "enum") return this.constructorOf(symbol, name.text);
    const method = node.kind === "interface" ? node.methods.find((one) => one.name === name) : undefined;
    const type =
      node.kind === "function" ? symbol.signature().type : method && symbol.declaration().method(name.text)?.type;
    const signature = node.kind === "function" ? node : method;
    if (!signature || !type) return this.shapes.unknown;
    const args = this.shapes.none.with(type.typeParams, ownerArgs);
    const form = this.shapes.functionForm(type, args, (all) => this.signature(symbol, signature, type, all));
    return shapeOfForms([form]);
  }

  /** What is not written is taken as inferred, so the body and every caller meet at the same sites. */
  signature(symbol: ItemSymbol, node: FunctionItem, type: FunctionType, args: Arguments): Parts {
    const { shapes } = this;
    const written = this.writtenIn(asWorkspaceSymbol(symbol));
    const owner = symbol.kind === "interface" ? symbol : ownerOf(symbol);
    const params = type.params.map((inferred, index) => {
      const param = node.params[index];
      if (owner && param?.name.text === "self") return this.self(owner, type.typeParams, args);
      return param?.type
        ? written.shapeOf(param.type, args)
        : shapes.inferred(inferred, shapes.originOf(param?.name ?? node), args);
    });
    const [result, claim] = written.resultOf(node.result, args);
    return functionParts(params, result ?? shapes.inferred(type.result, shapes.originOf(node), args), claim);
  }

  private self(owner: ItemSymbol, params: readonly ParamType[], args: Arguments): Shape {
    const { shapes } = this;
    const given = owner
      .typeParams()
      .map((_, index) => (params[index] ? shapes.param(params[index], args) : shapes.unknown));
    return this.instance(owner.declaration(), given);
  }

  private constant(symbol: ItemSymbol, annotation: TypeNode | undefined): Shape {
    if (annotation) return this.writtenIn(asWorkspaceSymbol(symbol)).shapeOf(annotation);
    const { type, exact } = symbol.constant();
    return this.shapes.inferred(exact ?? type, this.shapes.originOf(symbol));
  }

  private constructorOf(symbol: ItemSymbol, tag: string): Shape {
    const { shapes } = this;
    const typeParams = symbol.typeParams();
    const partsWith = (args: Arguments): Parts => {
      const result = this.instance(
        symbol.declaration(),
        typeParams.map((param) => shapes.param(param, args)),
        tag,
      );
      const payload = result.forms()[0]?.parts?.().values() ?? [];
      return functionParts(
        [...payload].map((part) => part.shape),
        result,
      );
    };
    const params = symbol.declaration().definition().payloads.get(tag) ?? [];
    const type = functionType({ typeParams, params, required: params.length, result: NEVER, predicate: undefined });
    return shapeOfForms([shapes.functionForm(type, shapes.none, partsWith)]);
  }
}
