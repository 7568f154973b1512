import type { Budget } from "../budget.ts";
import { elements, text } from "../kinds.ts";
import { typeName } from "../type-name.ts";
import { listOf, type Callable, type Value } from "../values.ts";

const SURROGATE = /[\ud800-\udfff]/;

/**
 * Its function gives something that is indexed by code points: the text itself, if each is one unit. It remembers the
 * last text, or a loop that goes through one with `slice` would take it apart in every round.
 */
export function codePointReader(budget: Budget): (whole: string) => string | string[] {
  let [last, points]: [string, string | string[]] = ["", ""];
  return (whole) => {
    if (budget.scan(whole) === last) return points;
    const isPlain = !SURROGATE.test(whole);
    if (!isPlain) budget.create(whole.length);
    points = isPlain ? whole : [...whole];
    last = whole;
    return points;
  };
}

/** The host's `split` is slower on short texts, since it leaves compiled code for each. */
function between(whole: string, by: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let end; (end = whole.indexOf(by, start)) >= 0; start = end + by.length) parts.push(whole.slice(start, end));
  parts.push(whole.slice(start));
  return parts;
}

export function stringFunctions(budget: Budget): Record<string, Callable> {
  const read = (value: Value): string => budget.scan(text(value));
  const made = (result: string): string => (budget.build(result.length), result);
  const listed = (parts: string[]): string[] => (budget.allow(parts.length), budget.create(parts.length), parts);
  const pieces = (whole: string, by: string): string[] => {
    budget.search(whole, by);
    return by === "" ? [...whole] : between(whole, by);
  };
  const joined = (parts: readonly string[], by: string): string => {
    budget.touch(4 * parts.length);
    budget.build(parts.reduce((size, part) => size + part.length + by.length, -by.length));
    return parts.join(by);
  };
  return {
    type_of(_, value) {
      const name = made(typeName(value));
      if (typeof value === "object") budget.touch(3 * name.length);
      return name;
    },
    split: (_, whole, by) => listOf(listed(pieces(read(whole), read(by)))),
    chars: (_, whole) => listOf(listed(pieces(read(whole), ""))),
    lines(_, whole) {
      const lines = listed(between(read(whole).replace(/\r\n?/g, "\n"), "\n"));
      if (lines.at(-1) === "") lines.pop();
      return listOf(lines);
    },
    join: (_, parts, by) => joined(elements(parts).map(text), text(by)),
    trim: (_, whole) => read(whole).trim(),
    upper: (_, whole) => made(text(whole).toUpperCase()),
    lower: (_, whole) => made(text(whole).toLowerCase()),
    starts_with: (_, whole, prefix) => read(whole).startsWith(read(prefix)),
    ends_with: (_, whole, suffix) => read(whole).endsWith(read(suffix)),
    replace(_, whole, old, fresh) {
      const parts = pieces(read(whole), read(old));
      // The empty text occurs at both ends too.
      return joined(old === "" ? ["", ...parts, ""] : parts, text(fresh));
    },
  };
}
