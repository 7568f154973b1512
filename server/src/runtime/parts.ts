// Reading a part of a value, and making the value that has another there.
import type { Budget } from "./budget.ts";
import { Fault } from "./faults.ts";
import { elements, int, wrongKind } from "./kinds.ts";
import { Dictionary, Fields, NOTHING, Sequence, Variant, type Value } from "./values.ts";

/** One mention of a field in the program. It remembers where the field was last time, which is mostly right. */
export interface FieldSite {
  readonly name: string;
  index: number;
}

function fieldsIn(owner: Value): Fields {
  return owner instanceof Fields ? owner : wrongKind("a record or a struct", owner);
}

/** An optional field that is absent reads as `None`. */
export function field(owner: Value, site: FieldSite): Value {
  const { names, items } = fieldsIn(owner);
  if (names[site.index] !== site.name) {
    const index = names.indexOf(site.name);
    if (index < 0) return NOTHING;
    site.index = index;
  }
  return items[site.index] ?? null;
}

/** For a field that the type says is there. */
export function requiredField(owner: Value, site: FieldSite): Value {
  const value = field(owner, site);
  return value !== NOTHING || has(owner, site.name) ? value : wrongKind(`a value with a field \`${site.name}\``, owner);
}

export function withField(owner: Value, { name }: FieldSite, value: Value): Fields {
  const { struct, names, items } = fieldsIn(owner);
  const index = names.indexOf(name);
  return index < 0
    ? new Fields(struct, [...names, name], [...items, value])
    : new Fields(struct, names, items.with(index, value));
}

/** A record of the fields of all the layers. A later one gives the value, and the first the position. */
export function merge(...layers: Value[]): Fields {
  const merged = new Map<string, Value>();
  for (const { names, items } of layers.map(fieldsIn)) names.forEach((name, at) => merged.set(name, items[at] ?? null));
  return new Fields(undefined, [...merged.keys()], [...merged.values()]);
}

export function has(owner: Value, key: Value): boolean {
  if (owner instanceof Dictionary) return owner.get(key) !== undefined;
  return owner instanceof Fields && typeof key === "string" && owner.names.includes(key);
}

export function position(owner: Value, index: number): Value {
  const part = owner instanceof Sequence || owner instanceof Variant ? owner.items[index] : undefined;
  return part === undefined ? wrongKind("a tuple or a variant", owner) : part;
}

export function withPosition(owner: Value, index: number, value: Value): Value {
  if (owner instanceof Variant) return new Variant(owner.tag, owner.items.with(index, value));
  return new Sequence("tuple", elements(owner).with(index, value));
}

function checkedIndex({ length }: readonly Value[], index: Value): number {
  if (typeof index === "number" && index >= 0 && index < length) return index;
  throw new Fault(`index out of range: the index is ${int(index)}, and the length is ${length}`);
}

export function entry(owner: Value, key: Value): Value {
  if (owner instanceof Sequence) return owner.items[checkedIndex(owner.items, key)] ?? null;
  if (owner instanceof Fields && typeof key === "string") return field(owner, { name: key, index: 0 });
  const found = owner instanceof Dictionary ? owner.get(key) : wrongKind("a list or a dictionary", owner);
  return found === undefined ? NOTHING : found;
}

/** What can be stored into without anyone seeing it who should not: a copy of an array, and else the thing itself. */
export function writable(budget: Budget, owner: Value): Value {
  if (!(owner instanceof Sequence) || owner.kind === "list") return owner;
  budget.touch(owner.items.length);
  return new Sequence(owner.kind, owner.items.slice());
}

export function store(owner: Value, key: Value, value: Value): Value {
  if (owner instanceof Dictionary) owner.set(key, value);
  else elements(owner)[checkedIndex(elements(owner), key)] = value;
  return owner;
}
