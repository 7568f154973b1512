import type { Scope } from "./scope.ts";
import * as t from "./types.ts";
import type { Field, Ty } from "./types.ts";

/** A supertype; but at each part, with the chance `traps`, a type that only looks like one. */
export function widened(scope: Scope, type: Ty, traps = 0.15, depth = 0): Ty {
  const { random } = scope;
  const inner = (part: Ty): Ty => (random.chance(0.7) ? widened(scope, part, traps, depth + 1) : part);
  if (depth > 2 || random.chance(0.15)) return random.pick([t.ANY, t.union([type, t.F64]), t.union([type, t.NONE])]);
  if (type.instance && random.chance(0.7)) return type.instance.of(inner(type.instance.arg));
  const isTrap = random.chance(traps);
  switch (type.kind) {
    case "union":
      return t.union((isTrap && random.chance(0.3) ? type.members.slice(1) : type.members).map(inner));
    case "array":
      if (random.chance(0.4)) return t.array(inner(type.element), type.length);
      return t.list(inner(type.element), !isTrap);
    case "list":
      return t.list(inner(type.element), !isTrap);
    case "dictionary":
      return t.dictionary(random.chance(0.2) ? t.union([t.STR, t.I64]) : type.key, inner(type.element), !isTrap);
    case "tuple": {
      // A tuple of unions is a union of tuples, if none is left out.
      const [first, ...rest] = type.elements;
      if (first.kind !== "union" || random.chance(0.6)) return t.tuple(type.elements.map(inner));
      return t.union(first.members.slice(Number(isTrap)).map((member) => t.tuple([member, ...rest.map(inner)])));
    }
    case "record":
    case "struct": {
      const mustBeOpen = type.kind === "struct" || type.open;
      const open = isTrap ? random.chance(0.5) : mustBeOpen || random.chance(0.6);
      const loosened = ({ name, type: own, optional }: Field): Field => ({
        name,
        type: inner(own),
        optional: random.chance(0.25) ? !(isTrap && optional) : optional,
      });
      const kept = type.fields.filter(() => (!open && !isTrap) || random.chance(0.7)).map(loosened);
      const lacking = ["b", "c"].filter((name) => !type.fields.some((field) => field.name === name));
      const added = lacking.filter(() => (isTrap || !mustBeOpen) && random.chance(0.5));
      return t.record([...kept, ...added.map((name) => ({ name, type: t.F64, optional: true }))], open);
    }
    case "function": {
      const narrowed = (param: Ty): Ty => random.pick(t.membersOf(param));
      return t.fn(
        type.params.map(isTrap ? inner : narrowed),
        isTrap && random.chance(0.3) ? t.VOID : inner(type.result),
      );
    }
    default:
      return type.kind === "literal" ? type.base : t.union([type, t.F64]);
  }
}
