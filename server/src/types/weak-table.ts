/** Types are held strongly until so many have been made or used, since a weak reference is slow to make and to follow. */
const MAX_RECENT = 4096;

const tables: { age(): void }[] = [];
let recentCount = 0;

/** Lets go of the types that nothing else holds, if there are many. An edit is the time for it: a batch keeps all. */
export function releaseUnusedTypes(): void {
  if (recentCount < MAX_RECENT) return;
  recentCount = 0;
  for (const table of tables) table.age();
}

/** A table that in the end keeps a value only while something else holds it, so that a day of typing leaves nothing. */
export class WeakTable<Value extends object> {
  private readonly recent = new Map<string, Value>();
  private readonly old = new Map<string, WeakRef<Value>>();
  private sweepAt = 64;

  constructor() {
    tables.push(this);
  }

  get(key: string): Value | undefined {
    const known = this.recent.get(key);
    if (known || this.old.size === 0) return known;
    const survivor = this.old.get(key)?.deref();
    return survivor && this.add(key, survivor);
  }

  add<Added extends Value>(key: string, value: Added): Added {
    recentCount++;
    this.recent.set(key, value);
    return value;
  }

  age(): void {
    if (this.old.size >= this.sweepAt) {
      for (const [key, reference] of this.old) if (!reference.deref()) this.old.delete(key);
      this.sweepAt = 1.25 * this.old.size + 64;
    }
    for (const [key, value] of this.recent) this.old.set(key, new WeakRef(value));
    this.recent.clear();
  }
}
