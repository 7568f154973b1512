import type { Match } from "./matching.ts";
import { freePath, isBound, isMetavariable, type Template } from "./template.ts";
import { isAlike, pairedParts, textOf, type Term } from "./terms.ts";

/**
 * Code of several lines keeps its layout if the replacement differs from the pattern only in names. This gives those
 * names, by the terms of the code that they replace.
 */
export function renamingsFor(
  { term, places, captures }: Match,
  pattern: Template,
  replacement: Template,
  spellings: ReadonlyMap<Term, string>,
): Map<Term, string> | undefined {
  const renamings = new Map<Term, string>();
  const agree = ([old, wanted]: [Term, Term]): boolean => {
    const [place, spelling] = [places.get(old), spellings.get(wanted)];
    if (isMetavariable(old)) return old.label === wanted.label && captures.get(old.label) === place;
    if (!place || isBound(old)) return place !== undefined && spelling === textOf(place);
    if (!freePath(old) || spelling === undefined) return isAlike(old, wanted) && pairedParts(old, wanted).every(agree);
    renamings.set(place, spelling);
    return !/[\r\n]/.test(textOf(place)) && !isBound(wanted);
  };
  return agree([pattern.root, replacement.root]) && /[\r\n]/.test(textOf(term)) ? renamings : undefined;
}
