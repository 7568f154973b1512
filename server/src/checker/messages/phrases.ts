import { nearestSpelling } from "../../text/spelling.ts";
import type { Cause } from "../causes.ts";

export const code = (text: string): string => `\`${text.length > 80 ? `${text.slice(0, 80)}…` : text}\``;

export function count(amount: number, noun: string): string {
  return `${amount === 0 ? "no" : amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** "a, b and c", cut short after a few. */
export function listed(parts: readonly string[], conjunction = "and", most = 6): string {
  const shown = parts.length > most ? [...parts.slice(0, most - 1), `${parts.length - most + 1} more`] : parts;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** What other languages call things, which no edit distance would find. */
const OTHER_WORDS = new Map(
  Object.entries({
    i64: "int Int i32 integer number u32 u64 usize long",
    f64: "float Float double f32",
    str: "string String",
    bool: "boolean Boolean",
    None: "null nil undefined",
    len: "length",
    true: "True",
    false: "False",
  }).flatMap(([ours, theirs]) => theirs.split(" ").map((word) => [word, ours] as const)),
);

/** A fix falls back on these when the nearest name does not fit. */
const OTHER_SPELLINGS = 2;

/** A message about an unknown name, which ends with the name that was probably meant. */
export function suggesting(
  message: string,
  name: string,
  candidates: Iterable<string>,
): { message: string; cause?: Cause } {
  const known = Array.from(candidates);
  const ours = OTHER_WORDS.get(name);
  const near =
    ours !== undefined && (known.includes(ours) || ours === name.toLowerCase()) ? ours : nearestSpelling(name, known);
  if (near === undefined) return { message };
  const others: string[] = [];
  while (others.length < OTHER_SPELLINGS) {
    const next = nearestSpelling(
      name,
      known.filter((one) => one !== near && !others.includes(one)),
    );
    if (next === undefined) break;
    others.push(next);
  }
  return { message: `${message}; did you mean ${code(near)}?`, cause: { kind: "spelling", near, others } };
}
