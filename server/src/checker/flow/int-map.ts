// A persistent map from small integers. Two maps with a common past share subtrees, which merging and comparing skip,
// so a branch costs as much as it changed, however many variables the body has.

export interface IntMap<Value> {
  /** The entry whose key ends here. Keys are spelt from their lowest bit. */
  readonly value: Value | undefined;
  readonly zero: IntMap<Value> | undefined;
  readonly one: IntMap<Value> | undefined;
  /** Whether some entry in this subtree is `volatile`. */
  readonly volatile: boolean;
}

interface Markable {
  readonly volatile: boolean;
}
type Tree<Value> = IntMap<Value> | undefined;

function node<Value extends Markable>(
  like: Tree<Value>,
  value: Value | undefined,
  zero: Tree<Value>,
  one: Tree<Value>,
): Tree<Value> {
  if (like && like.value === value && like.zero === zero && like.one === one) return like;
  if (!value && !zero && !one) return undefined;
  return { value, zero, one, volatile: value?.volatile === true || zero?.volatile === true || one?.volatile === true };
}

export function get<Value>(map: Tree<Value>, key: number): Value | undefined {
  for (; map && key > 0; key >>= 1) map = key & 1 ? map.one : map.zero;
  return map?.value;
}

export function set<Value extends Markable>(map: Tree<Value>, key: number, value: Value | undefined): Tree<Value> {
  if (key === 0) return node(map, value, map?.zero, map?.one);
  if (key & 1) return node(map, map?.value, map?.zero, set(map?.one, key >> 1, value));
  return node(map, map?.value, set(map?.zero, key >> 1, value), map?.one);
}

export function mapVolatile<Value extends Markable>(
  map: Tree<Value>,
  change: (value: Value) => Value | undefined,
): Tree<Value> {
  if (!map?.volatile) return map;
  const value = map.value?.volatile ? change(map.value) : map.value;
  return node(map, value, mapVolatile(map.zero, change), mapVolatile(map.one, change));
}

/** The keys that all the maps have, with `merge` applied where their values differ. */
export function intersectAll<Value extends Markable>(
  maps: readonly Tree<Value>[],
  merge: (values: Value[]) => Value | undefined,
): Tree<Value> {
  const first = maps[0];
  if (maps.length === 2) return intersectTwo(first, maps[1], merge);
  if (maps.every((map) => map === first)) return first;
  if (maps.includes(undefined)) return undefined;
  const distinct = maps.length > 2 ? [...new Set(maps)] : maps;
  const values = distinct.map((map) => map?.value).filter((value) => value !== undefined);
  const same = values.every((value) => value === first?.value);
  const value = values.length < distinct.length ? undefined : same ? first?.value : merge(values);
  const side = (name: "zero" | "one"): Tree<Value> =>
    intersectAll(
      distinct.map((map) => map?.[name]),
      merge,
    );
  return node(first, value, side("zero"), side("one"));
}

/** Nearly every join has two sides, and needs no lists. */
function intersectTwo<Value extends Markable>(
  a: Tree<Value>,
  b: Tree<Value>,
  merge: (values: Value[]) => Value | undefined,
): Tree<Value> {
  if (a === b) return a;
  if (!a || !b) return undefined;
  const value = a.value && b.value && (a.value === b.value ? a.value : merge([a.value, b.value]));
  return node(a, value, intersectTwo(a.zero, b.zero, merge), intersectTwo(a.one, b.one, merge));
}

/** Visits each key whose values are not the same object. */
export function forEachDifference<Value>(
  a: Tree<Value>,
  b: Tree<Value>,
  visit: (a: Value | undefined, b: Value | undefined) => void,
): void {
  if (a === b) return;
  if (a?.value !== b?.value) visit(a?.value, b?.value);
  forEachDifference(a?.zero, b?.zero, visit);
  forEachDifference(a?.one, b?.one, visit);
}
