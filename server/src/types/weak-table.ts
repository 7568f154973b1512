/** A table that keeps a value only while something else holds it, so that a day of typing leaves nothing behind. */
export class WeakTable<Value extends object> {
  private readonly entries = new Map<string, WeakRef<Value>>();
  private sweepAt = 64;

  get(key: string): Value | undefined {
    return this.entries.get(key)?.deref();
  }

  add<Added extends Value>(key: string, value: Added): Added {
    if (this.entries.size >= this.sweepAt) {
      for (const [old, reference] of this.entries) if (!reference.deref()) this.entries.delete(old);
      this.sweepAt = 2 * this.entries.size + 64;
    }
    this.entries.set(key, new WeakRef(value));
    return value;
  }
}
