// `r[k]`, where `k` is a `keyof` the record or the type parameter `r`.
import type { Index } from "../../syntax/ast.ts";
import { indexedType, keysType } from "../../types/computed/node.ts";
import { resultOf } from "../../types/computed/shown.ts";
import { literal, UNKNOWN } from "../../types/constructors.ts";
import { isGeneric, isPoison, membersOf, shapesIn } from "../../types/members.ts";
import { ANY_ENTRY, fieldSelector, fieldsOf, partOfAll } from "../../types/parts.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_COMPUTED, type Type } from "../../types/type.ts";
import { hint, type Context, type Want } from "./context.ts";
import { check } from "./expressions.ts";
import { fit } from "./fit.ts";
import { readingOf, readPart, stepInto, valueType } from "./places.ts";

export function isReadByKey(owner: Type): boolean {
  const members = membersOf(owner);
  const hasKeys = members.length > 0 && members.every((one) => isGeneric(one) || shapesIn([one]).some(fieldsOf));
  return hasKeys && !partOfAll(owner, ANY_ENTRY);
}

export function checkKeyedRead(c: Context, node: Index, narrowed: Type, want: Want | undefined): Type {
  const { target, index } = node;
  const key = check(c, index, hint(keysType(narrowed)));
  // `r["name"]` is the place `r.name`.
  const name = index.kind === "literal" && index.type === "str" ? index.value : undefined;
  const base = name === undefined ? undefined : partOfAll(narrowed, fieldSelector(name));
  const whole = readingOf(c, target);
  const reading = name !== undefined && base && whole && readPart(whole, stepInto(narrowed, fieldSelector(name)), base);
  if (reading) {
    c.readings.set(node, reading);
    return asWantedField(narrowed, name, valueType(reading, want), want);
  }
  // A test may have made `T & U` of it, while the key is one of `T`.
  const declared = whole?.base ?? narrowed;
  const owner = !isSubtype(key, keysType(narrowed)) && isSubtype(key, keysType(declared)) ? declared : narrowed;
  return isPoison(fit(c, index, key, keysType(owner))) ? UNKNOWN : resultOf(indexedType(owner, key));
}

/** A field of a type parameter has the type that the bound gives it, and also `T["name"]` where that is wanted. */
export function asWantedField(owner: Type, name: string, found: Type, want: Want | undefined): Type {
  if (!want || !(want.type.flags & HAS_COMPUTED) || isSubtype(found, want.type)) return found;
  const exact = indexedType(owner, literal(name));
  return isSubtype(literal(name), keysType(owner)) && isSubtype(exact, want.type) ? exact : found;
}
