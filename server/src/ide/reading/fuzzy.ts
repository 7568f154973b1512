const RANKS = ["scattered", "inside", "initials", "word", "prefix", "same letters", "same"] as const;

/**
 * How well a name fits what was typed, higher for better. Nothing, unless it has the query's letters in order.
 * Case counts only between names that are otherwise equal to the query.
 */
export function fuzzyRank(query: string, name: string): number | undefined {
  const [typed, lower] = [query.toLowerCase(), name.toLowerCase()];
  let at = 0;
  for (const letter of typed) if ((at = lower.indexOf(letter, at) + 1) === 0) return undefined;
  if (lower === typed) return RANKS.indexOf(name === query ? "same" : "same letters");
  if (lower.startsWith(typed)) return RANKS.indexOf("prefix");
  const starts = [...name.matchAll(/(?<![A-Za-z])[A-Za-z]|(?<=[a-z])[A-Z]|[A-Z](?=[a-z])|(?<!\d)\d|[._]/g)].map(
    ({ index }) => index,
  );
  if (starts.some((start) => lower.startsWith(typed, start))) return RANKS.indexOf("word");
  if (fitsWordStarts(typed, lower, starts)) return RANKS.indexOf("initials");
  return RANKS.indexOf(lower.includes(typed) ? "inside" : "scattered");
}

/** Whether each letter starts a word or follows the letter before it, as those of `pali` do in `parse_line`. */
function fitsWordStarts(typed: string, name: string, starts: readonly number[]): boolean {
  let places = [-1];
  for (const letter of typed) {
    const earliest = places[0] ?? Infinity;
    const next = new Set([...places.map((place) => place + 1), ...starts.filter((start) => start > earliest)]);
    places = [...next].filter((place) => name[place] === letter).sort((a, b) => a - b);
  }
  return places.length > 0;
}
