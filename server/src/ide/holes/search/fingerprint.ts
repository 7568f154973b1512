// Telling values apart by one number. Two that differ rarely share one, which can lose an answer but never admits one.
import { Byte, Dictionary, Fields, Float, Variant, type Value } from "../../../runtime/values.ts";
import type { Meter } from "./meter.ts";

/** A larger value is told by its start and its lengths. */
const MAX_PARTS = 400;

const mix = (hash: number, part: number): number => {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return ((mixed ^ (mixed >>> 15)) + 0x7f4a7c15) | 0;
};

export class Fingerprints {
  private room = 0;

  constructor(private readonly meter: Meter) {}

  of(values: readonly (Value | undefined)[]): number {
    let hash = 0;
    for (const value of values) {
      this.room = MAX_PARTS;
      hash = value === undefined ? mix(hash, 0x5bd1e995) : this.add(hash, value);
    }
    return hash;
  }

  private add(hash: number, value: Value): number {
    if (typeof value === "number") return mix(hash, (value | 0) === value ? value : this.addText(1, `${value}`));
    if (typeof value === "string") return this.addText(mix(hash, 0x2545f491), value);
    if (typeof value === "boolean") return mix(hash, value ? 0x1b873593 : 0x3c6ef372);
    if (typeof value === "bigint") return this.addText(hash, `${value}`);
    if (typeof value === "function" || value === null) return mix(hash, 0x6a09e667);
    if (value instanceof Float)
      return mix(mix(hash, Math.trunc(value.value) ^ 0x510e527f), (value.value % 1) * 2 ** 31);
    if (value instanceof Byte) return mix(hash, value.value ^ 0x1f83d9ab);
    if (value instanceof Dictionary) return this.addAll(hash, [...value.entries].flat());
    if (value instanceof Variant) return this.addAll(this.addText(hash, value.tag.name), value.items);
    if (!(value instanceof Fields) || value.struct) return this.addAll(hash, value.items);
    // A record's fields may come in any order.
    return mix(
      hash,
      value.names.reduce(
        (sum, name, at) => (sum + this.addAll(this.addText(0, name), value.items.slice(at, at + 1))) | 0,
        0,
      ),
    );
  }

  private addText(hash: number, text: string): number {
    this.meter.spend(text.length / 16);
    for (let index = 0; index < text.length && index < MAX_PARTS; index++) hash = mix(hash, text.charCodeAt(index));
    return mix(hash, text.length);
  }

  private addAll(hash: number, items: readonly Value[]): number {
    this.meter.spend(1 + items.length / 4);
    hash = mix(hash, items.length ^ 0x428a2f98);
    for (const item of items) {
      if (this.room-- <= 0) break;
      hash = this.add(hash, item);
    }
    return hash;
  }
}
