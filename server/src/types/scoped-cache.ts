// What the solver remembers depends on declarations, which edits change. So it lasts for one query, which has then
// itself read every declaration behind what it remembers.

let tables: unknown[] = [];
let tableCount = 0;

/** Returns the way to reach one value of the current scope, which is created when it is first asked for. */
export function scopedValue<Value>(create: () => Value): () => Value {
  const slot = tableCount++;
  // Only the function returned here touches its slot, so the slot holds its type.
  return () => (tables[slot] ??= create()) as Value;
}

export function scopedCache<Key, Value>(): () => Map<Key, Value> {
  return scopedValue(() => new Map());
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
