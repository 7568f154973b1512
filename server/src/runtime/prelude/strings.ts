import type { Budget } from "../budget.ts";
import { elements, text } from "../kinds.ts";
import { typeName } from "../type-name.ts";
import { listOf, type Callable, type Value } from "../values.ts";

const SURROGATE = /[\ud800-\udfff]/;

/** Something that is indexed by code points: the text itself, if each is one unit. */
export function codePoints(budget: Budget, whole: string): string | string[] {
  if (!SURROGATE.test(budget.scan(whole))) return whole;
  budget.touch(whole.length);
  return [...whole];
}

export function stringFunctions(budget: Budget): Record<string, Callable> {
  const read = (value: Value): string => budget.scan(text(value));
  const made = <Result extends string | string[]>(result: Result): Result => (budget.build(result.length), result);
  const pieces = (whole: string, by: string): string[] => made(by === "" ? [...whole] : whole.split(by));
  const joined = (parts: readonly string[], by: string): string => {
    budget.touch(parts.length);
    budget.build(parts.reduce((size, part) => size + part.length + by.length, -by.length));
    return parts.join(by);
  };
  return {
    type_of: (_, value) => made(typeName(value)),
    split: (_, whole, by) => listOf(pieces(read(whole), read(by))),
    chars: (_, whole) => listOf(pieces(read(whole), "")),
    lines(_, whole) {
      const lines = made(read(whole).split(/\r\n?|\n/));
      return listOf(lines.at(-1) === "" ? lines.slice(0, -1) : lines);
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
