// Types are immutable and interned (see `constructors.ts`); only an inference variable ever changes.
import type { Effects } from "./effects.ts";

/** What a type has somewhere inside it, without looking into declarations. */
export const HAS_POISON = 1;
export const HAS_PARAM = 2;
export const HAS_VARIABLE = 4;
/** An alias or a computed type: something that has to be looked into, and may be recursive. */
export const HAS_ALIAS = 8;
export const HAS_COMPUTED = 16;

/** Of one comparison or evaluation. */
export const MAX_DEPTH = 100;

interface Node<Kind> {
  readonly kind: Kind;
  readonly id: number;
  readonly flags: number;
}

export type PrimitiveName = "i64" | "f64" | "bool" | "str" | "byte" | "void";
export type LiteralValue = bigint | string | boolean;

export type Primitive = Node<"primitive"> & { readonly name: PrimitiveName };
export type LiteralType = Node<"literal"> & { readonly value: LiteralValue; readonly base: Primitive };
/** `[T]`, or the view `readonly [T]`. */
export type ListType = Node<"list"> & { readonly element: Type; readonly view: boolean };
export type ArrayType = Node<"array"> & { readonly element: Type; readonly length: number };
export type DictionaryType = Node<"dictionary"> & { readonly key: Type; readonly value: Type; readonly view: boolean };
export type TupleType = Node<"tuple"> & { readonly elements: readonly Type[] };
export type RecordType = Node<"record"> & { readonly fields: readonly Field[]; readonly open: boolean };
export type FunctionType = Node<"function"> & Signature;
/** Its members are as written: an alias or an enum among them is not taken apart. If there is none, it is `flat`. */
export type UnionType = Node<"union"> & {
  readonly members: readonly Type[];
  readonly flat: boolean;
  readonly subset?: Subset;
};
/** Which members of a large type a narrowed union has, as a bit for each position. Such a union is not interned. */
export type Subset = { readonly whole: Type; readonly marks: bigint };
export type IntersectionType = Node<"intersection"> & { readonly members: readonly Type[] };
/** `readonly A`, where `A` has yet to be looked into. */
export type ViewOfType = Node<"viewOf"> & { readonly operand: Type };
export type ParamType = Node<"param"> & {
  readonly name: string;
  readonly bound: () => Type;
  /** It belongs to a mapped or a conditional type, and to no item. */
  readonly isBinder?: boolean;
};
/** One that is a member of a type waits for a type parameter. */
export type ComputedType = Node<"computed"> & { readonly operation: Operation };
/** The strings such as `"id_{str}"`. Each hole is `str`, `i64`, `f64` or generic, and lies between two texts. */
export type PatternType = Node<"pattern"> & { readonly texts: readonly string[]; readonly holes: readonly Type[] };

interface Applied {
  readonly declaration: Declaration;
  readonly args: readonly Type[];
}
export type NamedKind = "struct" | "enum" | "interface" | "alias";
export type NamedType = { [Kind in NamedKind]: Node<Kind> & Applied }[NamedKind];
/** The arguments that its payload does not use are `never`, so that there is one `None`. */
export type VariantType = Node<"variant"> & Applied & { readonly name: string };

/** A type that is being worked out from its uses. None is left in a final answer. */
export interface Variable extends Node<"variable"> {
  /** A `demanded` type is found from what is asked of it, a `supplied` one from what is put into it. */
  readonly role: "demanded" | "supplied";
  binding: Type | undefined;
  /** How many generalisable lambdas enclose the outermost variable whose type it occurs in. */
  level: number;
  /** Why it must not be generalised if it stays free, or why it has been given up on. */
  trouble: "ambiguous" | "infinite" | undefined;
  /** What it has been tested for, and so has to be able to be. */
  tested?: Type;
  /** It was used in something that failed, so it is poison if it stays free. */
  excused?: boolean;
}

export type Type =
  | Node<"unknown">
  | Node<"any">
  | Node<"never">
  | Primitive
  | LiteralType
  | ListType
  | ArrayType
  | DictionaryType
  | TupleType
  | RecordType
  | FunctionType
  | NamedType
  | VariantType
  | UnionType
  | IntersectionType
  | ViewOfType
  | ParamType
  | ComputedType
  | PatternType
  | Variable;

export type CaseOperator = "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

export type Operation =
  | { readonly operator: "keyof" | "NoInfer" | "ReturnType" | CaseOperator; readonly operand: Type }
  | { readonly operator: "indexed"; readonly target: Type; readonly key: Type }
  | { readonly operator: "typeof"; readonly subject: TypeSubject }
  | { readonly operator: "template"; readonly texts: readonly string[]; readonly holes: readonly Type[] }
  | Mapped
  | Conditional;

/** A constant or a function. Like a declaration, it keeps its identity across edits. */
export interface TypeSubject {
  readonly id: number;
  readonly name: string;
  type(): Type;
}

export interface Mapped {
  readonly operator: "mapped";
  readonly key: ParamType;
  readonly keys: Type;
  readonly presence: "kept" | "optional" | "required";
  readonly value: Type;
  /** The type whose keys these are, which says which fields are optional. */
  readonly source: Type | undefined;
  /** If it distributes over the source: what stands for one member in `keys` and `value`. */
  readonly each: ParamType | undefined;
}

export interface Conditional {
  readonly operator: "conditional";
  readonly subject: Type;
  /** If it distributes over the subject: what stands for one member in the pattern and the branches. */
  readonly each: ParamType | undefined;
  readonly infers: readonly ParamType[];
  readonly pattern: Type;
  readonly whenTrue: Type;
  readonly whenFalse: Type;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
}

export interface Signature {
  readonly typeParams: readonly ParamType[];
  readonly params: readonly Type[];
  /** How many parameters have no default. */
  readonly required: number;
  readonly result: Type;
  readonly predicate: Predicate | undefined;
}

export interface Predicate {
  readonly mode: "is" | "implies" | "asserts";
  readonly index: number;
  /** For display alone. */
  readonly name: string;
  /** Missing for `asserts x`. */
  readonly type: Type | undefined;
}

/**
 * A struct, enum, interface or alias. It keeps its identity across edits, and what it says is asked for only when it
 * is needed, which is what lets types be recursive.
 */
export interface Declaration {
  readonly id: number;
  readonly kind: NamedKind;
  readonly name: string;
  outline(): Outline;
  definition(): Definition;
  method(name: string): Method | undefined;
  methodNames(): readonly string[];
}

/** What is known of a declaration without resolving any name in it. */
export interface Outline {
  readonly params: readonly ParamType[];
  /** For each variant, which of the parameters its payload uses. */
  readonly variants: ReadonlyMap<string, readonly boolean[]>;
  /** A syntax error may have cost it members, so none is reported as missing or unknown. */
  readonly incomplete: boolean;
}

export interface Definition {
  readonly fields: readonly Field[];
  readonly payloads: ReadonlyMap<string, readonly Type[]>;
  readonly aliased: Type;
}

export interface Method {
  /** With `self` as its first parameter if it has one, and the owner's type parameters before its own. */
  readonly type: FunctionType;
  readonly paramNames: readonly string[];
  readonly hasSelf: boolean;
  readonly written: Effects | undefined;
}
