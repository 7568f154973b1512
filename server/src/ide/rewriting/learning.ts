// The most specific rule that explains some edits, found by anti-unification.
import type { Example } from "./examples.ts";
import { print, withParts } from "./printing.ts";
import { quote } from "./quote.ts";
import { freePath, isMetavariable } from "./template.ts";
import { isAlike, isExpression, keyOf, subterms, type Term } from "./terms.ts";

/** As `qala.json` has it. */
export interface LearntRule {
  readonly name: string;
  readonly match: string;
  readonly replace: string;
  readonly message: string;
}

/** One term of each example, from the same place. */
type Column = readonly [Term, ...Term[]];

/** Gives the reason, if there is no such rule. */
export function learn([first, ...others]: readonly Example[]): LearntRule | string {
  if (!first) return "there is no example";
  const idle = [first, ...others].find(({ before, after }) => keyOf(before) === keyOf(after));
  if (idle) return `the example ${quote(print(idle.before))} changes nothing`;

  // Terms that differ in the same way get the same metavariable, on both sides.
  const names = new Map<string, string>();
  const keyOfColumn = (column: Column): string => column.map(keyOf).join();
  const pattern = generalise([first.before, ...others.map(({ before }) => before)], (column) => {
    const name = names.get(keyOfColumn(column)) ?? nameAt(names.size);
    names.set(keyOfColumn(column), name);
    return name;
  });
  if (!pattern || isMetavariable(pattern))
    return "the examples have no form in common before the edit, so a rule for them would match everything";

  let stray: Column = [first.after];
  const replacement = generalise([first.after, ...others.map(({ after }) => after)], (column) => {
    const name = names.get(keyOfColumn(column));
    if (name === undefined && stray.length === 1) stray = column;
    return name;
  });
  if (!replacement) {
    const differing = [...new Set(stray.map((term) => quote(print(term))))].slice(0, 2).join(" and ");
    return `the results differ in ${differing}, and nothing before the edit differs in the same way`;
  }
  const [match, replace] = [print(pattern), print(replacement)];
  return { name: nameOfRule(pattern, replacement), match, replace, message: `write ${quote(replace)} instead` };
}

function generalise(column: Column, nameOf: (column: Column) => string | undefined): Term | undefined {
  const [first, ...others] = column;
  const columns = others.every((other) => isAlike(first, other))
    ? first.parts.map((part, index): Column => [part, ...others.flatMap(({ parts }) => parts[index] ?? [])])
    : undefined;
  const parts = columns?.flatMap((inner) => generalise(inner, nameOf) ?? []);
  if (parts?.length === first.parts.length) return withParts(first, parts);
  const label = column.every(isExpression) ? nameOf(column) : undefined;
  return label === undefined ? undefined : { ...first, label, parts: [], name: undefined };
}

function nameAt(index: number): string {
  return `$${String.fromCharCode(97 + (index % 26))}${index < 26 ? "" : Math.floor(index / 26)}`;
}

function nameOfRule(pattern: Term, replacement: Term): string {
  const wordsIn = (root: Term): string[] => subterms(root).flatMap((term) => freePath(term)?.at(-1) ?? []);
  const [olds, news] = [wordsIn(pattern), wordsIn(replacement)];
  const [added, removed] = [news.find((word) => !olds.includes(word)), olds.find((word) => !news.includes(word))];
  return (added ? `prefer_${added}` : removed ? `avoid_${removed}` : "learned_rule").toLowerCase();
}
