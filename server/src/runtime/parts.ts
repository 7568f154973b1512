// Reading a part of a value, and making the value that has another there.
import { COST, type Budget } from "./budget.ts";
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

/** -1 if it has none. */
function indexOfField(budget: Budget, names: readonly string[], site: FieldSite): number {
  // A hit is paid for too, or the budget would depend on what earlier evaluations left in the site.
  budget.work(names.length * COST.operation);
  if (names[site.index] === site.name) return site.index;
  const index = names.indexOf(site.name);
  if (index >= 0) site.index = index;
  return index;
}

/** An optional field that is absent reads as `None`. */
export function field(budget: Budget, owner: Value, site: FieldSite): Value {
  const { names, items } = fieldsIn(owner);
  const index = indexOfField(budget, names, site);
  return index < 0 ? NOTHING : (items[index] ?? null);
}

/** For a field that the type says is there. */
export function requiredField(budget: Budget, owner: Value, site: FieldSite): Value {
  const { names, items } = fieldsIn(owner);
  const index = indexOfField(budget, names, site);
  return index < 0 ? wrongKind(`a value with a field \`${site.name}\``, owner) : (items[index] ?? null);
}

export function withField(budget: Budget, owner: Value, site: FieldSite, value: Value): Fields {
  const { struct, names, items } = fieldsIn(owner);
  const index = indexOfField(budget, names, site);
  return index < 0
    ? new Fields(struct, [...names, site.name], replaced(budget, [...items, null], items.length, value))
    : new Fields(struct, names, replaced(budget, items, index, value));
}

function replaced(budget: Budget, items: readonly Value[], index: number, value: Value): Value[] {
  budget.work(COST.object + items.length * COST.element);
  const copy = items.slice();
  copy[index] = value;
  return copy;
}

/** A record of the fields of all the layers. A later one gives the value, and the first the position. */
export function merge(budget: Budget, layers: readonly Value[]): Fields {
  const merged = new Map<string, Value>();
  for (const { names, items } of layers.map(fieldsIn)) {
    budget.create(names.length);
    names.forEach((name, at) => merged.set(name, items[at] ?? null));
  }
  return new Fields(undefined, [...merged.keys()], [...merged.values()]);
}

export function has(budget: Budget, owner: Value, key: Value): boolean {
  if (owner instanceof Dictionary) return owner.get(budget.scan(key)) !== undefined;
  if (!(owner instanceof Fields) || typeof key !== "string") return false;
  return indexOfField(budget, owner.names, { name: budget.scan(key), index: 0 }) >= 0;
}

export function position(owner: Value, index: number): Value {
  const part = owner instanceof Sequence || owner instanceof Variant ? owner.items[index] : undefined;
  return part === undefined ? wrongKind("a tuple or a variant", owner) : part;
}

export function withPosition(budget: Budget, owner: Value, index: number, value: Value): Value {
  if (owner instanceof Variant) return new Variant(owner.tag, replaced(budget, owner.items, index, value));
  return new Sequence("tuple", replaced(budget, elements(owner), index, value));
}

function checkedIndex({ length }: readonly Value[], index: Value): number {
  if (typeof index === "number" && index >= 0 && index < length) return index;
  throw new Fault(`index out of range: the index is ${int(index)}, and the length is ${length}`);
}

export function entry(budget: Budget, owner: Value, key: Value): Value {
  if (owner instanceof Sequence) return owner.items[checkedIndex(owner.items, key)] ?? null;
  budget.scan(key);
  if (owner instanceof Fields && typeof key === "string") return field(budget, owner, { name: key, index: 0 });
  const found = owner instanceof Dictionary ? owner.get(key) : wrongKind("a list or a dictionary", owner);
  return found === undefined ? NOTHING : found;
}

/** What can be stored into without anyone seeing it who should not: a copy of an array, and else the thing itself. */
export function writable(budget: Budget, owner: Value): Value {
  if (!(owner instanceof Sequence) || owner.kind === "list") return owner;
  budget.work(COST.object + owner.items.length * COST.element);
  return new Sequence(owner.kind, owner.items.slice());
}

export function store(budget: Budget, owner: Value, key: Value, value: Value): Value {
  if (owner instanceof Dictionary) owner.set(budget.scan(key), value);
  else elements(owner)[checkedIndex(elements(owner), key)] = value;
  return owner;
}
