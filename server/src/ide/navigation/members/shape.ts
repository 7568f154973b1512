// Types are interned, so two equal records say nothing of where their fields were written. A shape is a type that does.
import { freshId, union, viewOf } from "../../../types/constructors.ts";
import { substitute } from "../../../types/substitute.ts";
import type { ParamType, Type } from "../../../types/type.ts";

/** One occurrence of a name: a node of a tree, or an `Origin` where the type was inferred. */
export type Site = object;

export interface Shape {
  readonly id: number;
  readonly type: Type;
  /** How many instances of generics it lies within, which bounds a type that grows as it is unfolded. */
  readonly depth: number;
  forms(): readonly Form[];
}

/** One of the alternatives that a shape can be. */
export interface Form {
  readonly type: Type;
  /** By the keys below. Missing if there is nothing inside. */
  readonly parts?: () => Parts;
  /** Of a string. */
  readonly site?: Site;
  /** Of a struct, a variant or an interface. */
  readonly args?: readonly Shape[];
  readonly method?: (name: string) => Part | undefined;
  readonly generic?: Generic | undefined;
  /** Makes it a type parameter whose argument is being looked for, and holds what it has met. */
  readonly held?: Set<Form>;
}

export interface Part {
  readonly shape: Shape;
  /** Of a field or a method. */
  readonly site?: Site;
}

export type Parts = ReadonlyMap<string, Part>;

export interface Generic {
  readonly params: readonly ParamType[];
  instance(args: readonly Shape[]): { readonly parts: Parts; readonly bounds: readonly Shape[] };
}

export const fieldKey = (name: string): string => `.${name}`;
export const positionKey = (index: number): string => `#${index}`;
export const paramKey = (index: number): string => `(${index}`;
export const isParamKey = (key: string): boolean => key.startsWith("(");
/** A dictionary's values are its elements. */
export const ELEMENT = "element";
export const KEY = "key";
export const RESULT = "result";
export const CLAIM = "claim";

export function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

export function shape(type: Type, compute: () => readonly Form[], depth = 0): Shape {
  let forms: readonly Form[] | undefined;
  const get = (): readonly Form[] => {
    if (forms) return forms;
    // A type that is defined by itself comes back here, and finds nothing.
    forms = [];
    return (forms = compute());
  };
  return { id: freshId(), type, depth, forms: get };
}

export function shapeOfForms(forms: readonly Form[]): Shape {
  return shape(union(forms.map(({ type }) => type)), () => forms);
}

export function either(shapes: readonly Shape[]): Shape {
  const [only, other] = shapes;
  if (only && !other) return only;
  return shape(union(shapes.map(({ type }) => type)), () => [...new Set(shapes.flatMap((one) => one.forms()))]);
}

export function viewsOf(whole: Shape): Form[] {
  return whole.forms().map((form) => ({ ...form, type: viewOf(form.type) }));
}

/** That part of each form that has it. */
export function partsAt(forms: readonly Form[], key: string): Part[] {
  return forms.flatMap((form) => form.parts?.().get(key) ?? []);
}

export function partAt(forms: readonly Form[], key: string): Shape {
  return either(partsAt(forms, key).map((part) => part.shape));
}

/** The text of a form that is one string. */
export function stringOf({ type }: Form): string | undefined {
  return type.kind === "literal" && typeof type.value === "string" ? type.value : undefined;
}

/** Stands in for the text of an inferred type, so that all its instances have the same sites. */
export class Origin {
  private children: Map<string | number, Origin> | undefined;
  readonly root: Origin;

  constructor(root?: Origin) {
    this.root = root ?? this;
  }

  child(key: string | number): Origin {
    const child = this.children?.get(key) ?? new Origin(this.root);
    (this.children ??= new Map()).set(key, child);
    return child;
  }
}

/** The arguments of the type parameters around a type. */
export class Arguments {
  private readonly types: ReadonlyMap<Type, Type>;

  constructor(
    readonly shapes: ReadonlyMap<Type, Shape> = new Map(),
    readonly depth = 0,
  ) {
    this.types = new Map([...shapes].map(([param, { type }]) => [param, type]));
  }

  with(params: readonly ParamType[], args: readonly Shape[]): Arguments {
    const shapes = new Map(this.shapes);
    params.forEach((param, index) => args[index] && shapes.set(param, args[index]));
    return new Arguments(shapes, Math.max(this.depth, ...args.map(({ depth }) => depth + 1)));
  }

  apply(type: Type): Type {
    return substitute(type, this.types);
  }
}
