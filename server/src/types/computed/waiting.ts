// A computed type that waits is like a type parameter: it fits its bound, and little but itself fits it.
import { ANY, STR, union } from "../constructors.ts";
import { apparentMembers, membersOf } from "../members.ts";
import { scopedValue } from "../scoped-cache.ts";
import { pairUp, substitute } from "../substitute.ts";
import { isEquivalent, isSubtype } from "../subtype.ts";
import type { ComputedType, Operation, Type } from "../type.ts";
import { changeCase } from "./case.ts";
import { boundOfConditional } from "./conditional.ts";
import { boundOfIndexed } from "./indexed.ts";
import { fewestKeys, mostKeys } from "./keyof.ts";
import { boundOfMapped } from "./mapped.ts";
import { bindersOf, indexedType, isOpen, mapOperands } from "./node.ts";
import { overlaps } from "../overlap.ts";

const search = scopedValue(() => ({ open: new Set<Type>(), cycles: 0 }));

/** A bound may mention the parameter that it bounds. One that leads back to itself says nothing. */
export function boundOfWaiting(type: ComputedType): Type {
  const state = search();
  if (state.open.has(type) || state.open.size > 20) return (state.cycles++, ANY);
  const before = state.cycles;
  state.open.add(type);
  try {
    const bound = widest(type.operation);
    apparentMembers(bound);
    return state.cycles === before ? bound : ANY;
  } finally {
    state.open.delete(type);
  }
}

function widest(operation: Operation): Type {
  switch (operation.operator) {
    case "keyof":
      return mostKeys(operation.operand);
    case "indexed":
      return boundOfIndexed(operation.target, operation.key);
    case "mapped":
      return boundOfMapped(operation);
    case "conditional":
      return boundOfConditional(operation);
    case "Uppercase":
    case "Lowercase":
    case "Capitalize":
    case "Uncapitalize": {
      const texts = apparentMembers(operation.operand);
      return (texts.every(({ kind }) => kind === "literal") && changeCase(operation.operator, union(texts))) || STR;
    }
    default:
      // A generic function may fit the bound of `F` and yet have a wider `ReturnType` than that bound.
      return ANY;
  }
}

/** Whether `source` fits the target whatever that comes to. */
export function fitsWaiting(source: Type, { operation }: ComputedType): boolean {
  if (source.kind === "computed" && isSameOperation(source.operation, operation)) return true;
  if (operation.operator === "keyof") return isSubtype(source, fewestKeys(operation.operand));
  if (operation.operator !== "conditional" || operation.infers.length > 0) return false;
  const { each, subject, pattern, whenTrue, whenFalse } = operation;
  if (!each) return isSubtype(source, whenTrue) && isSubtype(source, whenFalse);
  // One that distributes comes to `never` for `never`, but keeps a member that has a value outside the pattern.
  return whenFalse === each && !isOpen(pattern) && isSubtype(source, subject) && !overlaps(source, pattern);
}

const MAX_KEYS_TRIED = 200;

/** `A[K]` fits `B[K] | C` if that holds of each key that `K` may have, since both sides only gather parts by key. */
export function fitsKeyByKey({ operation }: ComputedType, target: Type): boolean {
  if (operation.operator !== "indexed" || operation.key.kind !== "param" || isOpen(operation.target)) return false;
  const { key } = operation;
  const gathers = (one: Type): boolean =>
    one.kind === "computed" &&
    one.operation.operator === "indexed" &&
    one.operation.key === key &&
    !isOpen(one.operation.target);
  const keys = apparentMembers(key);
  if (keys.length > MAX_KEYS_TRIED || !membersOf(target).every((one) => gathers(one) || !isOpen(one))) return false;
  const holdsFor = (one: Type): boolean =>
    isSubtype(indexedType(operation.target, one), substitute(target, pairUp([key], [one])));
  return keys.every((one) => one.kind === "literal" && holdsFor(one));
}

/** Up to the names of their own parameters. */
function isSameOperation(a: Operation, b: Operation): boolean {
  const outline = (one: Operation): string =>
    [one.operator, "presence" in one && one.presence, "each" in one && !!one.each, bindersOf(one).length].join();
  if (outline(a) !== outline(b)) return false;
  const renaming = pairUp(bindersOf(a), bindersOf(b));
  const [mine, theirs] = [operandsOf(a, (part) => substitute(part, renaming)), operandsOf(b)];
  return mine.length === theirs.length && mine.every((part, index) => isEquivalent(part, theirs[index] ?? part));
}

function operandsOf(operation: Operation, rename = (part: Type): Type => part): Type[] {
  const operands: Type[] = [];
  mapOperands(
    operation,
    (part) => (operands.push(part), part),
    (part) => (operands.push(rename(part)), part),
  );
  return operands;
}
