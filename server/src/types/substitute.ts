import * as make from "./constructors.ts";
import { HAS_COMPUTED, HAS_PARAM, HAS_POISON, HAS_VARIABLE } from "./type.ts";
import type { Declaration, FunctionType, ParamType, Signature, Type, Variable } from "./type.ts";
import { bindersOf, computed, mapOperands, templateType } from "./computed/node.ts";

export type Substitution = ReadonlyMap<Type, Type>;

/** Rebuilds `type` with `leaf` applied to each parameter, variable or poison among the parts that have a `flag`. `whole` may take over a part before it is looked into. */
export function mapLeaves(
  type: Type,
  flags: number,
  leaf: (type: Type, map: (type: Type) => Type) => Type,
  whole?: (type: Type, map: (type: Type) => Type) => Type | undefined,
): Type {
  if (!(type.flags & flags)) return type;
  // A type can share its parts so much that, as a tree, it is exponentially large.
  const done = new Map<Type, Type>();
  const map = (part: Type): Type => {
    if (!(part.flags & flags)) return part;
    const result = done.get(part) ?? whole?.(part, map) ?? mapParts(part, map) ?? leaf(part, map);
    done.set(part, result);
    return result;
  };
  return map(type);
}

/** `type` with `map` applied to its direct parts, or nothing if it has no parts. */
export function mapParts(type: Type, map: (part: Type) => Type): Type | undefined {
  switch (type.kind) {
    case "list":
      return make.list(map(type.element), type.view);
    case "array":
      return make.array(map(type.element), type.length);
    case "dictionary":
      return make.dictionary(map(type.key), map(type.value), type.view);
    case "tuple":
      return make.tuple(type.elements.map(map));
    case "record":
      return make.record(
        type.fields.map((field) => ({ ...field, type: map(field.type) })),
        type.open,
      );
    case "function":
      return mapSignature(type, map);
    case "struct":
    case "enum":
    case "interface":
    case "alias":
      return make.named(type.declaration, type.args.map(map));
    case "variant":
      return make.variant(type.declaration, type.name, type.args.map(map));
    case "union":
      return make.union(type.members.map(map));
    case "intersection":
      return make.intersection(type.members.map(map));
    case "viewOf":
      return make.viewOf(map(type.operand));
    case "computed":
      return computed(mapOperands(type.operation, map));
    case "pattern": {
      const holes = type.holes.map(map);
      return holes.every((hole, index) => hole === type.holes[index]) ? type : templateType(type.texts, holes);
    }
    default:
      return undefined;
  }
}

function mapSignature(signature: Signature, map: (part: Type) => Type): FunctionType {
  const { typeParams, required, predicate } = signature;
  return make.functionType({
    typeParams,
    params: signature.params.map(map),
    required,
    result: map(signature.result),
    predicate: predicate?.type ? { ...predicate, type: map(predicate.type) } : predicate,
  });
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  const known = substitution.get(type);
  if (known) return known;
  // A recursive computed type can hold another instance of itself, whose own parameters are then not meant.
  const shadowing = (part: Type, map: (type: Type) => Type): Type | undefined => {
    const own: readonly Type[] = part.kind === "computed" ? bindersOf(part.operation) : [];
    if (part.kind !== "computed" || !own.some((one) => substitution.has(one))) return undefined;
    const rest = new Map([...substitution].filter(([param]) => !own.includes(param)));
    return computed(mapOperands(part.operation, map, (inner) => substitute(inner, rest)));
  };
  return mapLeaves(
    type,
    HAS_PARAM,
    (leaf) => substitution.get(leaf) ?? leaf,
    type.flags & HAS_COMPUTED ? shadowing : undefined,
  );
}

/** `type` with each occurrence of `part`, which mentions a type parameter, replaced. */
export function replace(type: Type, part: Type, by: Type): Type {
  return mapLeaves(
    type,
    HAS_PARAM,
    (leaf) => leaf,
    (one) => (one === part ? by : undefined),
  );
}

/** Whether it is written with such a part. No name is looked into. */
export function mentions(type: Type, wanted: (part: Type) => boolean): boolean {
  const parts = new Set([type]);
  for (const part of parts) {
    if (wanted(part)) return true;
    mapParts(part, (inner) => (parts.add(inner), inner));
  }
  return false;
}

export function pairUp(params: readonly ParamType[], args: readonly Type[]): Map<Type, Type> {
  return new Map(params.map((param, index) => [param, args[index] ?? make.UNKNOWN]));
}

/** A type from inside a declaration, as it is in one instance of that declaration. */
export function within(instance: { declaration: Declaration; args: readonly Type[] }, type: Type): Type {
  if (instance.args.length === 0 || !(type.flags & HAS_PARAM)) return type;
  return substitute(type, pairUp(instance.declaration.outline().params, instance.args));
}

/** The signature without those of its type parameters that `substitution` replaces. */
export function instantiate(signature: Signature, substitution: Substitution): FunctionType {
  const typeParams = signature.typeParams.filter((param) => !substitution.has(param));
  return mapSignature({ ...signature, typeParams }, (part) => substitute(part, substitution));
}

/** `type` with every bound variable replaced by what it stands for, and every free one by what `free` gives. */
export function settle(type: Type, free: (variable: Variable) => Type = (variable) => variable): Type {
  return mapLeaves(type, HAS_VARIABLE, (leaf, map) => {
    if (leaf.kind !== "variable") return leaf;
    return leaf.binding ? map(leaf.binding) : free(leaf);
  });
}

/** The parameters or the poison in `type`, in order of appearance. */
export function leavesOf(type: Type, flag: number): Type[] {
  const leaves: Type[] = [];
  mapLeaves(type, flag, (leaf) => (leaves.push(leaf), leaf));
  return type.flags & HAS_COMPUTED ? leaves.filter((leaf) => leaf.kind !== "param" || !leaf.isBinder) : leaves;
}

/** Whether no part of an expected type is left open. */
export function isSolved(type: Type): boolean {
  return !(type.flags & HAS_POISON) || !leavesOf(type, HAS_POISON).includes(make.UNSOLVED);
}
