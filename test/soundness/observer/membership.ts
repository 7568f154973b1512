// Whether a value belongs to a type. It shares nothing with `is` or with the solver's relations, which are on trial.
import { Byte, Dictionary, Fields, Float, Sequence, Variant, type Value } from "../../../server/src/runtime/values.ts";
import { boundOf } from "../../../server/src/types/members.ts";
import { within } from "../../../server/src/types/substitute.ts";
import type { PatternType, PrimitiveName, RecordType, Type } from "../../../server/src/types/type.ts";

const IS_PRIMITIVE: Record<PrimitiveName, (value: Value) => boolean> = {
  i64: (value) => typeof value === "number" || typeof value === "bigint",
  f64: (value) => value instanceof Float,
  bool: (value) => typeof value === "boolean",
  str: (value) => typeof value === "string",
  byte: (value) => value instanceof Byte,
  void: (value) => value === null,
};

export class Membership {
  /** The lists and dictionaries being looked into, since one may hold itself. */
  private readonly open: [Value, Type][] = [];

  /** What a view says of the elements of an `unwatched` list or dictionary is taken on trust. */
  constructor(private readonly unwatched: ReadonlySet<Value> = new Set()) {}

  has(type: Type, value: Value, isView = false): boolean {
    switch (type.kind) {
      case "any":
        return true;
      // Poison and inference variables have no place in a program that checks.
      case "never":
      case "unknown":
      case "variable":
        return false;
      case "primitive":
        return IS_PRIMITIVE[type.name](value);
      case "literal":
        return typeof value === "number" ? BigInt(value) === type.value : value === type.value;
      case "function":
        return typeof value === "function";
      case "union":
        return type.members.some((member) => this.has(member, value, isView));
      case "intersection":
        return type.members.every((member) => this.has(member, value, isView));
      case "param":
        return this.has(type.bound(), value, isView);
      case "computed":
        // What it comes to is the solver's to say. While it waits it is like a type parameter.
        return this.has(boundOf(type), value, isView);
      case "pattern":
        return typeof value === "string" && expressionFor(type).test(value);
      case "viewOf":
        return this.has(type.operand, value, true);
      case "alias":
        return this.has(within(type, type.declaration.definition().aliased), value, isView);
      case "tuple":
        return value instanceof Sequence && value.kind === "tuple" && this.hasEach(type.elements, value.items);
      case "array":
        return (
          isSequence(value, "array") && value.items.length === type.length && this.hasAll(type.element, value.items)
        );
      case "list":
        if (isSequence(value, "array")) return (type.view || isView) && this.hasAll(type.element, value.items);
        return (
          isSequence(value, "list") &&
          this.inside(value, type, type.view || isView, () => this.hasAll(type.element, value.items))
        );
      case "dictionary":
        return (
          value instanceof Dictionary &&
          this.inside(value, type, type.view || isView, () =>
            [...value.entries].every(([key, held]) => this.has(type.key, key) && this.has(type.value, held)),
          )
        );
      case "record":
        return value instanceof Fields && (type.open || !value.struct) && this.hasFields(type, value);
      case "struct": {
        if (!(value instanceof Fields) || value.struct !== type.declaration) return false;
        const fields = type.declaration.definition().fields.map((one) => ({ ...one, type: within(type, one.type) }));
        return this.hasFields({ fields, open: false }, value);
      }
      case "enum":
      case "variant": {
        if (!(value instanceof Variant) || value.tag.declaration !== type.declaration) return false;
        if (type.kind === "variant" && type.name !== value.tag.name) return false;
        const payload = type.declaration.definition().payloads.get(value.tag.name) ?? [];
        return this.hasEach(
          payload.map((part) => within(type, part)),
          value.items,
        );
      }
      case "interface": {
        const own =
          value instanceof Fields ? value.struct : value instanceof Variant ? value.tag.declaration : undefined;
        return type.declaration.methodNames().every((name) => own?.method(name));
      }
    }
  }

  private hasAll(type: Type, values: readonly Value[]): boolean {
    return values.every((value) => this.has(type, value));
  }

  private hasEach(types: readonly Type[], values: readonly Value[]): boolean {
    return types.length === values.length && types.every((type, index) => this.has(type, values[index]));
  }

  private hasFields({ fields, open }: Pick<RecordType, "fields" | "open">, { names, items }: Fields): boolean {
    return (
      (open || names.every((name) => fields.some((field) => field.name === name))) &&
      fields.every(({ name, type, optional }) =>
        names.includes(name) ? this.has(type, items[names.indexOf(name)]) : optional,
      )
    );
  }

  private inside(collection: Value, type: Type, isView: boolean, look: () => boolean): boolean {
    if (isView && this.unwatched.has(collection)) return true;
    if (this.open.some((pair) => pair[0] === collection && pair[1] === type)) return true;
    this.open.push([collection, type]);
    const holds = look();
    this.open.pop();
    return holds;
  }
}

function expressionFor({ texts, holes }: PatternType): RegExp {
  const numbers: Partial<Record<PrimitiveName, string>> = { i64: "-?\\d+", f64: "(-?(\\d+(\\.\\d+)?|inf)|NaN)" };
  const between = holes.map((hole) => (hole.kind === "primitive" && numbers[hole.name]) || "[^]*");
  const pieces = texts.map((text, index) => text.replace(/\W/g, "\\$&") + (between[index] ?? ""));
  return new RegExp(`^${pieces.join("")}$`);
}

function isSequence<Kind extends Sequence["kind"]>(value: Value, kind: Kind): value is Sequence & { kind: Kind } {
  return value instanceof Sequence && value.kind === kind;
}
