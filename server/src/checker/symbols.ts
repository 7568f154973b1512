// The checker's view of the program. The workspace implements it, and remembers each answer until what it read changes.
import type { Item, NamedItem } from "../syntax/ast.ts";
import type { Effects } from "../types/effects.ts";
import type { Declaration, FunctionType, ParamType, Type } from "../types/type.ts";

/** A named item. It is the same object for as long as its file has an item of that kind and name. */
export interface ItemSymbol {
  readonly kind: NamedItem["kind"];
  readonly name: string;
  readonly file: FileScope;
  /** Whoever reads this is checked again after every edit to the item, so a body never reads another's. */
  item(): Item<NamedItem>;
  /** Its own in section 0, and those of an interface's methods in the sections after it. */
  typeParams(section?: number): readonly ParamType[];
  /** The type parameter that inference names `name`. */
  inferredParam(name: string): ParamType;
  declaration(): Declaration;
  /** An alias's right side, before it is known not to be circular. */
  writtenAlias(): Type;
  /** Whether it is a struct on a cycle of structs that hold each other by value. */
  containsItself(): boolean;
  signature(): FunctionInfo;
  constant(): ConstantInfo;
}

export interface FunctionInfo {
  readonly type: FunctionType;
  readonly paramNames: readonly string[];
  readonly hasSelf: boolean;
  readonly written: Effects | undefined;
  /** Its parameter list has a syntax error, so calls are not held to it. */
  readonly broken: boolean;
  /** What could not be inferred, for the item's own check to report. */
  readonly failures: readonly InferenceFailure[];
  /** Inference met an error and left poison, so the item must not come out clean. */
  readonly needsAnError?: boolean;
}

export interface InferenceFailure {
  readonly reason: "ambiguous" | "infinite" | "circular";
  /** Which parameter, if not the result. */
  readonly index?: number | undefined;
}

export interface ConstantInfo {
  readonly type: Type;
  /** The literal type that it also fits. */
  readonly exact: Type | undefined;
  readonly circular: boolean;
}

/** What a name at the top level stands for. An import that failed is `poison`. */
export type Meaning =
  | ItemSymbol
  | { readonly kind: "namespace"; readonly name: string; readonly file: FileScope }
  | { readonly kind: "poison" };

export interface FileScope {
  readonly path: string;
  readonly isPrelude: boolean;
  readonly prelude: FileScope;
  /** Among its own items and what it imports. */
  lookup(name: string): Meaning | undefined;
  /** The enums, its own or imported, that have this variant, by the name they go by here. */
  enumsWith(variant: string): readonly { readonly name: string; readonly symbol: ItemSymbol }[];
  /** Whether an import failed that might have brought an enum's variants. */
  mayLackVariants(): boolean;
  isScriptVariable(name: string): boolean;
  exported(name: string): ItemSymbol | "private" | undefined;
  overloads(name: string): readonly ItemSymbol[];
  method(owner: string, name: string): ItemSymbol | undefined;
  methodNames(owner: string): readonly string[];
  /** Every name that `lookup` or `enumsWith` knows. Whoever reads this is checked again when any name changes. */
  names(): readonly { readonly name: string; readonly kind: Meaning["kind"] | "variant" }[];
}

const TYPE_KINDS = new Set(["struct", "enum", "interface", "alias"]);

export function isTypeSymbol(
  meaning: { readonly kind: string } | undefined,
): meaning is ItemSymbol & { kind: Declaration["kind"] } {
  return meaning !== undefined && TYPE_KINDS.has(meaning.kind);
}

const symbolsOfDeclarations = new WeakMap<Declaration, ItemSymbol>();

export function registerDeclaration(declaration: Declaration, symbol: ItemSymbol): Declaration {
  symbolsOfDeclarations.set(declaration, symbol);
  return declaration;
}

export function symbolOf(declaration: Declaration): ItemSymbol | undefined {
  return symbolsOfDeclarations.get(declaration);
}
