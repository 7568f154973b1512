// Stable sorting. The host sorts a typed array several times sooner than it calls a comparison, so integers go that way.
import type { Budget } from "../budget.ts";
import { order } from "../comparison.ts";
import { Float, type Value } from "../values.ts";

/** Below this, making the typed array costs more than it saves. */
const FEW = 16;

const areNumbers = (keys: readonly Value[]): keys is readonly number[] => keys.every((key) => typeof key === "number");
const isNotANumber = (value: Value): boolean => value instanceof Float && Number.isNaN(value.value);

/** `NaN` has no order, so it goes last. */
function ascending(budget: Budget, a: Value, b: Value): number {
  budget.touch(1);
  const result = order(budget, a, b);
  return Number.isNaN(result) ? Number(isNotANumber(a)) - Number(isNotANumber(b)) : result;
}

/** It may change `items`. */
export function sorted(budget: Budget, items: Value[]): Value[] {
  if (items.length < FEW || !areNumbers(items)) return items.sort((a, b) => ascending(budget, a, b));
  const numbers = new Float64Array(items).sort();
  return items.map((_, index) => numbers[index] ?? 0);
}

export function sortedBy(budget: Budget, items: readonly Value[], keys: readonly Value[]): Value[] {
  const indices =
    rankedAsNumbers(keys) ??
    items.map((_, index) => index).sort((a, b) => ascending(budget, keys[a] ?? null, keys[b] ?? null));
  return indices.map((index) => items[index] ?? null);
}

/** The indices in order of their keys, if each key and its index fit one exact number together. */
function rankedAsNumbers(keys: readonly Value[]): number[] | undefined {
  const count = keys.length;
  if (count < FEW || !areNumbers(keys)) return undefined;
  const [least, most] = [keys.reduce((a, b) => Math.min(a, b)), keys.reduce((a, b) => Math.max(a, b))];
  if ((most - least + 1) * count > Number.MAX_SAFE_INTEGER) return undefined;
  const packed = new Float64Array(keys.map((key, index) => (key - least) * count + index)).sort();
  return keys.map((_, rank) => (packed[rank] ?? 0) % count);
}
