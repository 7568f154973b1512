import type { Scope } from "./scope.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";

/** A supertype, or now and then a type that only looks like one. */
export function widened(scope: Scope, one: Ty, depth = 0): Ty {
  const { random } = scope;
  const inner = (part: Ty): Ty => widened(scope, part, depth + 1);
  if (depth > 2 || random.chance(0.2)) return random.pick([t.ANY, t.union([one, t.F64]), t.union([one, t.NONE])]);
  const isTrap = random.chance(0.15);
  switch (one.kind) {
    case "union":
      return t.union(one.members.map((member) => (random.chance(0.5) ? inner(member) : member)));
    case "list":
    case "array":
      return t.list(inner(one.element), !isTrap);
    case "dictionary":
      return t.dictionary(one.key, inner(one.element), !isTrap);
    case "tuple":
      return t.tuple(one.elements.map(inner));
    case "record":
    case "struct": {
      const kept = one.fields.filter(() => random.chance(0.7)).map((field) => ({ ...field, type: inner(field.type) }));
      const lacking = ["b", "c"].filter((name) => isTrap && !one.fields.some((field) => field.name === name));
      return t.record([...kept, ...lacking.map((name) => ({ name, type: t.F64, optional: true }))], true);
    }
    case "function":
      return t.fn(isTrap ? one.params.map(inner) : one.params, inner(one.result));
    default:
      return one.kind === "literal" ? one.base : t.union([one, t.F64]);
  }
}
