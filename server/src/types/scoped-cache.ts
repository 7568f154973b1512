// What the solver remembers depends on declarations, which edits change. So it lasts for one query, which has then
// itself read every declaration behind what it remembers.

let tables: (Map<unknown, unknown> | undefined)[] = [];
let tableCount = 0;

/** Returns the way to reach one table of the current scope. */
export function scopedCache<Key, Value>(): () => Map<Key, Value> {
  const slot = tableCount++;
  // Only the function returned here touches its slot, so the slot holds its types.
  return () => (tables[slot] ??= new Map()) as Map<Key, Value>;
}

export function withFreshCaches<Result>(work: () => Result): Result {
  const outer = tables;
  tables = [];
  try {
    return work();
  } finally {
    tables = outer;
  }
}
