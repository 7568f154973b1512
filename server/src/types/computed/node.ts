// A computed type is built as it is written, and evaluated only when its members are asked for.
import { interner } from "../constructors.ts";
import { mapParts } from "../substitute.ts";
import { HAS_ALIAS, HAS_COMPUTED, HAS_PARAM } from "../type.ts";
import type { ComputedType, Operation, ParamType, PatternType, Type } from "../type.ts";

const internComputed = interner<ComputedType>(HAS_ALIAS | HAS_COMPUTED);

export function computed(operation: Operation): ComputedType {
  const parts: Type[] = [];
  const free = new Set<Type>();
  const binders = bindersOf(operation);
  const collect = (hidden: readonly Type[]) => (part: Type) => {
    parts.push(part);
    for (const param of freeParams(part)) if (!hidden.includes(param)) free.add(param);
    return part;
  };
  mapOperands(operation, collect([]), collect(binders));
  // With its own parameters alone it is closed, so that no substitution goes into it.
  const absent = free.size === 0 ? HAS_PARAM : 0;
  const type = internComputed(labelOf(operation), [...binders, ...parts], { kind: "computed", operation }, absent);
  frees.set(type, free);
  return type;
}

function labelOf(operation: Operation): string {
  if (operation.operator === "template") return JSON.stringify(operation.texts);
  if (operation.operator === "typeof") return `typeof ${operation.subject.id}`;
  const distributes = "each" in operation && operation.each ? "each" : "";
  return `${operation.operator} ${distributes} ${operation.operator === "mapped" ? operation.presence : ""}`;
}

/** The parameters that the operation itself gives a meaning to. */
export function bindersOf(operation: Operation): ParamType[] {
  if (operation.operator !== "mapped" && operation.operator !== "conditional") return [];
  const own = operation.operator === "mapped" ? [operation.key] : operation.infers;
  return operation.each ? [operation.each, ...own] : [...own];
}

/** `inner` gets the operands in which the operation's own parameters can occur, and `outer` the others. */
export function mapOperands(operation: Operation, outer: (part: Type) => Type, inner = outer): Operation {
  switch (operation.operator) {
    case "typeof":
      return operation;
    case "indexed":
      return { ...operation, target: outer(operation.target), key: outer(operation.key) };
    case "template":
      return { ...operation, holes: operation.holes.map(outer) };
    case "mapped": {
      const { source, keys, value, each } = operation;
      return { ...operation, source: source && outer(source), keys: (each ? inner : outer)(keys), value: inner(value) };
    }
    case "conditional": {
      const { subject, pattern, whenTrue, whenFalse } = operation;
      return {
        ...operation,
        subject: outer(subject),
        pattern: inner(pattern),
        whenTrue: inner(whenTrue),
        whenFalse: inner(whenFalse),
      };
    }
    default:
      return { ...operation, operand: outer(operation.operand) };
  }
}

export const keysType = (operand: Type): Type => computed({ operator: "keyof", operand });
export const indexedType = (target: Type, key: Type): Type => computed({ operator: "indexed", target, key });

/** There is one more text than there are holes. */
export function templateType(texts: readonly string[], holes: readonly Type[]): Type {
  return computed({ operator: "template", texts, holes });
}

const internPattern = interner<PatternType>();

export function stringPattern(texts: readonly string[], holes: readonly Type[]): PatternType {
  return internPattern(JSON.stringify(texts), holes, { kind: "pattern", texts, holes });
}

const frees = new WeakMap<Type, ReadonlySet<Type>>();
const NO_PARAMS: ReadonlySet<Type> = new Set();

/** The type parameters that it depends on, which leaves out those of a generic function or an operation in it. */
export function freeParams(type: Type): ReadonlySet<Type> {
  if (!(type.flags & HAS_PARAM)) return NO_PARAMS;
  const known = frees.get(type);
  if (known) return known;
  const free = new Set<Type>(type.kind === "param" ? [type] : []);
  mapParts(type, (part) => (freeParams(part).forEach((param) => free.add(param)), part));
  if (type.kind === "function") for (const own of type.typeParams) free.delete(own);
  frees.set(type, free);
  return free;
}

export const isOpen = (type: Type): boolean => freeParams(type).size > 0;
