// What a running program holds. Each kind can be told from every other, since `is` and `type_of` look at values.
import type { Declaration } from "../types/type.ts";
import { OPTION, RESULT } from "../types/wrappers.ts";

/** A `number` where that is exact, and a `bigint` only beyond, so that `===` compares two of them. */
export type Int = number | bigint;

export class Float {
  constructor(readonly value: number) {}
}

export class Byte {
  private static readonly all: Byte[] = [];
  private constructor(readonly value: number) {}

  static of(value: number): Byte {
    return (Byte.all[value] ??= new Byte(value));
  }
}

/** Only a list's items change once others can see it. */
export class Sequence {
  constructor(
    readonly kind: "list" | "array" | "tuple",
    readonly items: Value[],
  ) {}
}

/** A record, or a struct. A field's name is only ever data, never a property of the host's. */
export class Fields {
  constructor(
    readonly struct: Declaration | undefined,
    readonly names: readonly string[],
    readonly items: readonly Value[],
  ) {}
}

/** There is one for each variant of each enum. */
export interface Tag {
  readonly declaration: Declaration;
  readonly name: string;
}

export class Variant {
  constructor(
    readonly tag: Tag,
    readonly items: readonly Value[],
  ) {}
}

export class Dictionary {
  readonly entries = new Map<Value, Value>();
  private floats: Map<number, Float> | undefined;

  /** Equal floats are different objects, so one of them stands for all as a key. */
  private keyFor(key: Value): Value {
    return key instanceof Float ? (this.floats?.get(key.value) ?? key) : key;
  }

  get(key: Value): Value | undefined {
    return this.entries.get(this.keyFor(key));
  }

  set(key: Value, value: Value): void {
    if (key instanceof Float && !(this.floats ??= new Map()).has(key.value)) this.floats.set(key.value, key);
    this.entries.set(this.keyFor(key), value);
  }

  delete(key: Value): void {
    this.entries.delete(this.keyFor(key));
    if (key instanceof Float) this.floats?.delete(key.value);
  }
}

/** `depth` counts the calls that are under way, this one included. An argument that is left out takes its default. */
export type Callable = (depth: number, ...args: Value[]) => Value;

/** `null` is the value of `void`. */
export type Value = Int | Float | Byte | boolean | string | null | Sequence | Fields | Variant | Dictionary | Callable;

const tags = new WeakMap<Declaration, Map<string, Tag>>();

export function tagOf(declaration: Declaration, name: string): Tag {
  const own = tags.get(declaration) ?? new Map<string, Tag>();
  const tag = own.get(name) ?? { declaration, name };
  tags.set(declaration, own.set(name, tag));
  return tag;
}

const SOME = tagOf(OPTION, "Some");
const OK = tagOf(RESULT, "Ok");
export const ERR = tagOf(RESULT, "Err");
/** The only `None`. */
export const NOTHING = new Variant(tagOf(OPTION, "None"), []);

export const listOf = (items: Value[]): Sequence => new Sequence("list", items);
export const tupleOf = (...items: Value[]): Sequence => new Sequence("tuple", items);
export const optionOf = (value: Value | undefined): Variant =>
  value === undefined ? NOTHING : new Variant(SOME, [value]);
export const okOf = (value: Value): Variant => new Variant(OK, [value]);
export const errOf = (reason: string): Variant => new Variant(ERR, [reason]);

export function variantWithoutPayload(tag: Tag): Variant {
  return tag === NOTHING.tag ? NOTHING : new Variant(tag, []);
}

/** Whether nothing in it can change or run, so that one copy can serve every use; and it has at most `room` parts. */
export function isConstantData(value: Value, room = Infinity): boolean {
  const seen = new Set([value]);
  for (const part of seen) {
    if (typeof part === "function" || part instanceof Dictionary) return false;
    if (part instanceof Sequence && part.kind === "list") return false;
    const items = typeof part === "object" && part !== null && "items" in part ? part.items : [];
    if ((room -= typeof part === "string" ? part.length : items.length) < 0) return false;
    for (const item of items) if (typeof item !== "number") seen.add(item);
  }
  return true;
}
