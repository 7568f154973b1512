import type { Budget } from "./budget.ts";
import { flag, float, int, text, wrongKind } from "./kinds.ts";
import { Byte, Dictionary, Fields, Float, Sequence, Variant, type Value } from "./values.ts";

/** Data by value and functions by identity. A list may equal an array, since one view can hold either. */
export function equal(budget: Budget, a: Value, b: Value): boolean {
  if (typeof a === "string") return budget.scan(a) === b;
  if (typeof a !== "object" || a === null || a instanceof Byte) return a === b;
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  const same = (mine: Value, theirs: Value | undefined): boolean => theirs !== undefined && equal(budget, mine, theirs);
  if (a instanceof Dictionary) {
    budget.touch(10 * a.entries.size);
    return (
      b instanceof Dictionary &&
      a.entries.size === b.entries.size &&
      [...a.entries].every(([key, value]) => same(value, b.get(key)))
    );
  }
  if (typeof b !== "object" || b === null || !("items" in b) || a.items.length !== b.items.length) return false;
  budget.touch(a.items.length);
  if (a instanceof Fields) {
    const position = (index: number): number => (b instanceof Fields ? b.names.indexOf(a.names[index] ?? "") : -1);
    return (
      b instanceof Fields && a.struct === b.struct && a.items.every((item, at) => same(item, b.items[position(at)]))
    );
  }
  const isAlike =
    a instanceof Variant
      ? b instanceof Variant && a.tag === b.tag
      : b instanceof Sequence && (a.kind === "tuple") === (b.kind === "tuple");
  return isAlike && a.items.every((item, index) => same(item, b.items[index]));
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
  budget.scan(a);
  budget.scan(b);
  const shared = Math.min(a.length, b.length);
  let index = 0;
  while (index < shared && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
