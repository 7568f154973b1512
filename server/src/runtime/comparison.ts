import type { Budget } from "./budget.ts";
import { flag, float, int, text, wrongKind } from "./kinds.ts";
import { Byte, Dictionary, Fields, Float, Sequence, Variant, type Value } from "./values.ts";

/** Data by value and functions by identity. A list may equal an array, since one view can hold either. */
export function equal(budget: Budget, a: Value, b: Value, level = 0): boolean {
  if (typeof a === "string") return typeof b === "string" && a.length === b.length && budget.scan(a) === budget.scan(b);
  if (typeof a !== "object" || a === null || a instanceof Byte) return a === b;
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  const theirs = counterparts(budget, a, b);
  if (!theirs) return false;
  const mine = a instanceof Dictionary ? [...a.entries.values()] : a.items;
  if (mine.length !== theirs.length) return false;
  const inner = mine.length > 0 ? budget.inside(level) : level;
  budget.touch(mine.length);
  for (let index = 0; index < mine.length; index++) {
    const other = theirs[index];
    if (other === undefined || !equal(budget, mine[index] ?? null, other, inner)) return false;
  }
  return true;
}

/** The parts of `b` in the order of those of `a`, if the two are of one kind. */
function counterparts(
  budget: Budget,
  a: Sequence | Variant | Fields | Dictionary,
  b: Value,
): readonly (Value | undefined)[] | undefined {
  if (a instanceof Variant) return b instanceof Variant && a.tag === b.tag ? b.items : undefined;
  if (a instanceof Sequence)
    return b instanceof Sequence && (a.kind === "tuple") === (b.kind === "tuple") ? b.items : undefined;
  if (a instanceof Dictionary) {
    if (!(b instanceof Dictionary) || a.entries.size !== b.entries.size) return undefined;
    budget.create(a.entries.size);
    return Array.from(a.entries.keys(), (key) => b.get(budget.scan(key)));
  }
  if (!(b instanceof Fields) || a.struct !== b.struct || a.items.length !== b.items.length) return undefined;
  budget.touch(a.names.length);
  if (a.names.every((name, index) => name === b.names[index])) return b.items;
  budget.create(a.names.length);
  const byName = new Map(b.names.map((name, index) => [name, b.items[index]]));
  return a.names.map((name) => byName.get(name));
}

/** Negative, zero or positive for two values of one primitive type; `NaN` if they have no order. */
export function order(budget: Budget, a: Value, b: Value): number {
  if (typeof a === "number" || typeof a === "bigint") return a < int(b) ? -1 : a === b ? 0 : 1;
  if (typeof a === "string") return byCodePoint(budget, a, text(b));
  if (typeof a === "boolean") return Number(a) - Number(flag(b));
  if (a instanceof Byte) return b instanceof Byte ? a.value - b.value : wrongKind("byte", b);
  return float(a) === float(b) ? 0 : float(a) - float(b);
}

/** The host orders by UTF-16 units, which puts an emoji before some letters. */
function byCodePoint(budget: Budget, a: string, b: string): number {
  const shared = Math.min(budget.scan(a).length, budget.scan(b).length);
  budget.touch(shared);
  let index = 0;
  while (index < shared && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
