// `{ [K in Keys]: V }`. Over `keyof T` it follows the shape of `T`: each member, and which fields are optional.
import { ANY, array, dictionary, I64, list, literal, record, tuple, union } from "../constructors.ts";
import { apparentMembers, isGeneric, isPoison, membersOf, shapesIn, soleMember } from "../members.ts";
import { elementOf, entryOf, fieldOf, fieldsOf } from "../parts.ts";
import { replace, substitute } from "../substitute.ts";
import { isSubtype } from "../subtype.ts";
import type { Field, Mapped, Type } from "../type.ts";
import { reserve } from "./evaluate.ts";
import { computed, freeParams, indexedType, keysType } from "./node.ts";
import { mayMultiply } from "./template.ts";

export function evaluateMapped(mapped: Mapped): Type | undefined {
  const { each, source } = mapped;
  if (!each || !source) return overKeys(mapped, source);
  const members = membersOf(source);
  if (members.length === 1 && members.every(isGeneric)) return undefined;
  return union(members.map((one) => (isGeneric(one) ? computed({ ...mapped, source: one }) : overMember(mapped, one))));
}

/** The value for one key. Where the part is `present`, `T[K]` is the part itself, with no `None` for its absence. */
function valueFor(
  { each, source, key, value, presence }: Mapped,
  owner: Type | undefined,
  at: Type,
  present?: Type,
): Type {
  const subject = each ?? source;
  const own = subject && indexedType(subject, key);
  if (present && value === own) return present;
  const given = new Map<Type, Type>([[key, at]]);
  if (each && owner) given.set(each, owner);
  return substitute(own && present && presence === "required" ? replace(value, own, present) : value, given);
}

function overMember(mapped: Mapped, member: Type): Type {
  // A list or a dictionary whose elements have passed a test is mapped as the view of what they are.
  const [element, entry] = member.kind === "intersection" ? [elementOf(member), entryOf(member)] : [];
  if (element) return overMember(mapped, list(element, true));
  if (entry) return overMember(mapped, dictionary(entry.key, entry.value, true));
  switch (member.kind) {
    case "list":
      return list(valueFor(mapped, member, I64, member.element), member.view);
    case "array":
      return array(valueFor(mapped, member, I64, member.element), member.length);
    case "dictionary":
      return dictionary(
        member.key,
        valueFor({ ...mapped, presence: "required" }, member, member.key, member.value),
        member.view,
      );
    case "tuple":
      return tuple(member.elements.map((part, index) => valueFor(mapped, member, literal(BigInt(index)), part)));
    default:
      return shapesIn([member]).some(fieldsOf)
        ? (overKeys({ ...mapped, keys: keysType(member) }, member) ?? member)
        : member;
  }
}

function overKeys(mapped: Mapped, source: Type | undefined): Type | undefined {
  const poison = [mapped.keys, source].find((type) => type && isPoison(type));
  if (poison) return poison;
  const [keys, owners] = [membersOf(mapped.keys), source ? membersOf(source) : []];
  if (keys.some(mayMultiply) || owners.some(isGeneric)) return undefined;
  if (source && owners.length === 0) return source;
  const names = keys.flatMap((key) => (key.kind === "literal" && typeof key.value === "string" ? key.value : []));
  // No record has a field for every `str`.
  if (names.length < keys.length) {
    const values = owners.flatMap((owner) => entryOf(owner)?.value ?? []);
    const present = values.length > 0 && values.length === owners.length ? union(values) : undefined;
    return dictionary(mapped.keys, valueFor(mapped, source, mapped.keys, present));
  }
  reserve(names.length);
  const fields = names.map((name): Field => {
    const originals = owners.flatMap((owner) => fieldOf(owner, name) ?? []);
    const present = originals.length > 0 ? union(originals.map(({ type }) => type)) : undefined;
    const optional =
      mapped.presence === "kept" ? originals.some((one) => one.optional) : mapped.presence === "optional";
    return { name, optional, type: valueFor(mapped, source, literal(name), present) };
  });
  const isWhole = source !== undefined && mapped.keys === keysType(source);
  return record(fields, isWhole && owners.some((owner) => owner.kind === "record" && owner.open));
}

/** Whether a narrower source can only give a narrower value: that is `T[K]`, or has nothing to do with `T` or `K`. */
export function isPointwise({ each, source, key, value }: Mapped): boolean {
  const subject = each ?? source;
  if (subject && value === indexedType(subject, key)) return true;
  return !freeParams(value).has(key) && !(each && freeParams(value).has(each));
}

/** An open record of the fields that it has whatever its source turns out to be. */
export function boundOfMapped(mapped: Mapped): Type {
  const { source, each, keys, presence } = mapped;
  const owners = source ? apparentMembers(source) : [];
  if (!source || !owners.every(fieldsOf)) return ANY;
  // An open record fits `b?: any` without naming `b`, and then its mapping says nothing of `b`.
  const known = (owner: Type): readonly Field[] =>
    (isPointwise(mapped) ? (fieldsOf(owner) ?? []) : []).filter(
      ({ optional, type }) => !optional || soleMember(type) !== ANY,
    );
  const fieldsIn = (owner: Type): Field[] =>
    known(owner).flatMap(({ name, type, optional }) =>
      each || isSubtype(literal(name), keys)
        ? { name, optional: optional || presence === "optional", type: valueFor(mapped, owner, literal(name), type) }
        : [],
    );
  // Without distribution, one member's optional field makes that of the result optional.
  return each || owners.length === 1 ? union(owners.map((owner) => record(fieldsIn(owner), true))) : record([], true);
}
