// Functions on lists and dictionaries, and those that take a string as well.
import type { Budget } from "../budget.ts";
import { equal } from "../comparison.ts";
import { callable, dictionary, elements, flag, int, text } from "../kinds.ts";
import { Dictionary, listOf, optionOf, tupleOf, type Callable, type Value } from "../values.ts";
import { sorted, sortedBy } from "./sorting.ts";
import { codePointReader } from "./strings.ts";

export function collectionFunctions(budget: Budget): Record<string, Callable> {
  return { ...callbackFunctions(budget), ...listFunctions(budget), ...dictionaryFunctions(budget) };
}

/** A copy, so that a loop sees the list as it was when it began. */
export function snapshot(budget: Budget, list: Value): Value[] {
  budget.touch(elements(list).length);
  return elements(list).slice();
}

function callbackFunctions(budget: Budget): Record<string, Callable> {
  const each =
    (depth: number, f: Value) =>
    (item: Value): Value => (budget.step(), callable(f)(depth + 1, item));
  const passes = (depth: number, test: Value): ((item: Value) => boolean) => {
    const run = each(depth, test);
    return (item) => flag(run(item));
  };
  return {
    map: (depth, xs, f) => listOf(snapshot(budget, xs).map(each(depth, f))),
    filter: (depth, xs, keep) => listOf(snapshot(budget, xs).filter(passes(depth, keep))),
    all: (depth, xs, test) => snapshot(budget, xs).every(passes(depth, test)),
    any: (depth, xs, test) => snapshot(budget, xs).some(passes(depth, test)),
    find: (depth, xs, test) => optionOf(snapshot(budget, xs).find(passes(depth, test))),
    reduce: (depth, xs, start, f) =>
      snapshot(budget, xs).reduce((sum, item) => (budget.step(), callable(f)(depth + 1, sum, item)), start),
    sort(_, xs) {
      const items = snapshot(budget, xs);
      budget.step(items.length);
      return listOf(sorted(budget, items));
    },
    sort_by(depth, xs, key) {
      const items = snapshot(budget, xs);
      return listOf(sortedBy(budget, items, items.map(each(depth, key))));
    },
  };
}

function listFunctions(budget: Budget): Record<string, Callable> {
  const codePoints = codePointReader(budget);
  const clamped = (bound: Value): number => Math.max(0, Number(int(bound)));
  const pairs = (count: number, pair: (index: number) => Value): Value => {
    budget.step(count);
    return listOf(Array.from({ length: count }, (_, index) => pair(index)));
  };
  return {
    len(_, whole) {
      if (typeof whole === "string") return codePoints(whole).length;
      return whole instanceof Dictionary ? whole.entries.size : elements(whole).length;
    },
    contains(_, whole, part) {
      if (typeof whole !== "string") return elements(whole).some((item) => (budget.step(), equal(budget, item, part)));
      budget.search(whole, text(part));
      return whole.includes(text(part));
    },
    slice(_, whole, from, to) {
      const all = typeof whole === "string" ? codePoints(whole) : elements(whole);
      const part = all.slice(clamped(from), clamped(to));
      if (typeof part === "string") return part;
      if (typeof whole !== "string") return (budget.touch(part.length), listOf(part));
      budget.create(part.length);
      return part.join("");
    },
    reverse(_, whole) {
      if (typeof whole !== "string") return listOf(snapshot(budget, whole).reverse());
      budget.create(whole.length);
      return [...whole].reverse().join("");
    },
    concat(_, xs, ys) {
      budget.build(elements(xs).length + elements(ys).length);
      return listOf(elements(xs).concat(elements(ys)));
    },
    enumerate: (_, xs) => pairs(elements(xs).length, (index) => tupleOf(index, elements(xs)[index] ?? null)),
    zip(_, xs, ys) {
      const [left, right] = [elements(xs), elements(ys)];
      return pairs(Math.min(left.length, right.length), (index) => tupleOf(left[index] ?? null, right[index] ?? null));
    },
  };
}

function dictionaryFunctions(budget: Budget): Record<string, Callable> {
  const entriesOf = (d: Value): Map<Value, Value> => (budget.step(dictionary(d).entries.size), dictionary(d).entries);
  return {
    keys: (_, d) => listOf([...entriesOf(d).keys()]),
    values: (_, d) => listOf([...entriesOf(d).values()]),
    entries: (_, d) => listOf(Array.from(entriesOf(d), ([key, value]) => tupleOf(key, value))),
  };
}
