/** The candidate that `word` is most likely a misspelling of. Of two that are as near, the earlier wins. */
export function nearestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const letters = lettersOf(word);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor((word.length + (word.length > 2 ? 1 : 0)) / 3)) + 1;
  if (word.length > 100) return undefined;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const others = lettersOf(candidate);
    if (bitCount(letters & ~others) >= bestDistance || bitCount(others & ~letters) >= bestDistance) continue;
    const edits = editDistance(typed, candidate.toLowerCase(), bestDistance);
    // A wrong case alone is a slip, but on top of other edits it points to another kind of name.
    const distance = edits > 0 && isCapitalised(word) !== isCapitalised(candidate) ? edits + 1 : edits;
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

const isCapitalised = (word: string): boolean => word >= "A" && word < "[";

/** Each letter that one word has and the other lacks takes an edit, which rules out most candidates at once. */
function lettersOf(word: string): number {
  let letters = 0;
  for (let index = 0; index < word.length; index++) letters |= 1 << word.charCodeAt(index);
  return letters;
}

function bitCount(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** Insertions, deletions, replacements and swaps of neighbours, counted no further than `limit`. */
function editDistance(a: string, b: string, limit: number, i = 0, j = 0): number {
  for (; i < a.length && a[i] === b[j]; j++) i++;
  if (i === a.length || j === b.length) return a.length - i + b.length - j;
  if (limit <= 1) return 1;
  // No closure: making one on every call would cost more than the comparison.
  const rest = limit - 1;
  return (
    1 +
    Math.min(
      editDistance(a, b, rest, i + 1, j + 1),
      editDistance(a, b, rest, i + 1, j),
      editDistance(a, b, rest, i, j + 1),
      a[i] === b[j + 1] && a[i + 1] === b[j] ? editDistance(a, b, rest, i + 2, j + 2) : limit,
    )
  );
}
