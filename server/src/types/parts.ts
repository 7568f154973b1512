// Reading and replacing the parts of one member of a union.
import { columnOf, partsIn } from "./columns.ts";
import { ANY, intersection, NEVER, record, tuple, union, UNKNOWN, variant } from "./constructors.ts";
import { apparentMembers, boundOf, isGeneric, mapMembers } from "./members.ts";
import { scopedCache } from "./scoped-cache.ts";
import { within } from "./substitute.ts";
import { HAS_PARAM, HAS_VARIABLE, type Field, type RecordType, type Type, type VariantType } from "./type.ts";
import { NONE } from "./wrappers.ts";

/** One step from a value to a part of it. Two selectors with one `id` are the same step. */
export type Selector = { readonly id: string } & (
  | { readonly kind: "field"; readonly name: string }
  /** Of a tuple, or of the payload of the variant that `variant` names. */
  | { readonly kind: "position"; readonly index: number; readonly variant: string | undefined }
  /** A literal index or key. */
  | { readonly kind: "entry" }
);

export function fieldSelector(name: string): Selector {
  return { id: name, kind: "field", name };
}

export function positionSelector(index: number, variant?: string): Selector {
  return { id: `${variant ?? ""}.${index}`, kind: "position", index, variant };
}

export function entrySelector(key: bigint | number | string | boolean): Selector {
  return { id: `[${typeof key === "string" ? '"' : ""}${key}`, kind: "entry" };
}

/** An index or key that is computed, and so may be any. */
export const ANY_ENTRY: Selector = { id: "[", kind: "entry" };

/** Whether writing through `written` may replace the part at `other`. */
export function overwrites(written: Selector, other: Selector): boolean {
  if (written.kind === "position" && other.kind === "position") return written.index === other.index;
  return written.id === other.id || (written === ANY_ENTRY && other.kind === "entry");
}

/** The fields that a record or a struct is known to have. */
export function fieldsOf(member: Type): readonly Field[] | undefined {
  if (member.kind === "record") return member.fields;
  if (member.kind !== "struct") return undefined;
  const { fields } = member.declaration.definition();
  return member.args.length === 0 ? fields : fields.map((field) => ({ ...field, type: within(member, field.type) }));
}

const fieldIndexes = new WeakMap<readonly Field[], ReadonlyMap<string, Field>>();

function findField(fields: readonly Field[], name: string): Field | undefined {
  if (fields.length <= 16) {
    for (let at = 0, field; (field = fields[at]); at++) if (field.name === name) return field;
    return undefined;
  }
  const index = fieldIndexes.get(fields) ?? new Map(fields.map((field) => [field.name, field]));
  fieldIndexes.set(fields, index);
  return index.get(name);
}

export function fieldOf(member: Type, name: string): Field | undefined {
  if (member.kind === "record") return findField(member.fields, name);
  if (member.kind === "intersection") {
    const found = member.members.flatMap((part) => fieldOf(part, name) ?? []);
    const type = intersection(found.map((field) => field.type));
    return found.length > 0 ? { name, type, optional: found.every((field) => field.optional) } : undefined;
  }
  if (member.kind !== "struct") return undefined;
  const field = findField(member.declaration.definition().fields, name);
  if (!field) return member.declaration.outline().incomplete ? { name, type: UNKNOWN, optional: false } : undefined;
  return member.args.length === 0 ? field : { ...field, type: within(member, field.type) };
}

export function payloadOf(member: VariantType): readonly Type[] {
  return (member.declaration.definition().payloads.get(member.name) ?? []).map((type) => within(member, type));
}

/** What one round of a `for` sees. */
export function elementOf(member: Type): Type | undefined {
  if (member.kind === "list" || member.kind === "array") return member.element;
  return member.kind === "intersection" ? sharedPart(member.members, elementOf) : undefined;
}

export function entryOf(member: Type): { readonly key: Type; readonly value: Type } | undefined {
  if (member.kind === "dictionary") return member;
  if (member.kind !== "intersection") return undefined;
  const key = sharedPart(member.members, (part) => entryOf(part)?.key);
  const value = sharedPart(member.members, (part) => entryOf(part)?.value);
  return key && value && { key, value };
}

function sharedPart(members: readonly Type[], partOf: (member: Type) => Type | undefined): Type | undefined {
  const parts = members.flatMap((member) => partOf(member) ?? []);
  return parts.length > 0 ? intersection(parts) : undefined;
}

/** What reading the part gives, or nothing if this member has no such part. */
export function partOf(member: Type, selector: Selector): Type | undefined {
  if (member.kind === "unknown") return member;
  if (isGeneric(member)) return partOfAll(boundOf(member), selector);
  switch (selector.kind) {
    case "field": {
      const field = fieldOf(member, selector.name);
      return field?.optional ? union([field.type, NONE]) : field?.type;
    }
    case "position":
      if (member.kind === "intersection") return sharedPart(member.members, (part) => partOf(part, selector));
      if (member.kind === "variant")
        return member.name === selector.variant ? payloadOf(member)[selector.index] : undefined;
      return member.kind === "tuple" && selector.variant === undefined ? member.elements[selector.index] : undefined;
    case "entry": {
      const entry = entryOf(member);
      return entry ? union([entry.value, NONE]) : elementOf(member);
    }
  }
}

/** The part's type, if every member has it. */
export function partOfAll(type: Type, selector: Selector): Type | undefined {
  if (type.kind === "struct" || type.kind === "record") return partOf(type, selector);
  const column = columnOf(type, selector);
  if (column) return partsIn(column, type);
  const parts: Type[] = [];
  for (const member of apparentMembers(type)) {
    const part = partOf(member, selector);
    if (!part) return undefined;
    parts.push(part);
  }
  return union(parts);
}

const REMEMBERED_FROM = 12;
const partsOfLarge = scopedCache<string, Type>();

const owners = scopedCache<Type, Map<string, Type[]>>();

/** In a large union most fields belong to a few members. */
function mayHaveField(type: Type, name: string): readonly Type[] {
  const members = apparentMembers(type);
  if (members.length <= REMEMBERED_FROM || type.flags & (HAS_VARIABLE | HAS_PARAM)) return members;
  const byName = owners().get(type) ?? new Map<string, Type[]>();
  if (byName.size === 0) {
    if (!members.every((member) => member.kind === "record")) return members;
    for (const member of members) {
      for (const field of member.fields)
        byName
          .set(field.name, byName.get(field.name) ?? [])
          .get(field.name)
          ?.push(member);
    }
    owners().set(type, byName);
  }
  return byName.get(name) ?? [];
}

/** The part's type among the members that have it. */
export function partOfSome(type: Type, selector: Selector): Type {
  const column = columnOf(type, selector);
  if (column) return partsIn(column, type);
  const members = selector.kind === "field" ? mayHaveField(type, selector.name) : apparentMembers(type);
  const key =
    members.length > REMEMBERED_FROM && !(type.flags & HAS_VARIABLE) ? `${type.id} ${selector.id}` : undefined;
  const part = (key && partsOfLarge().get(key)) || union(members.map((member) => partOf(member, selector) ?? NEVER));
  if (key) partsOfLarge().set(key, part);
  return part;
}

/** `type` with the part of each record, tuple or `Some`-like variant replaced. A struct keeps its name and its fields. */
export function mapPart(type: Type, selector: Selector, map: (part: Type) => Type): Type {
  return mapMembers(type, (member) => {
    const part = partOf(member, selector);
    const mapped = part && map(part);
    return mapped && mapped !== part ? withPart(member, selector, mapped) : member;
  });
}

function withPart(member: Type, selector: Selector, type: Type): Type {
  if (member.kind === "record" && selector.kind === "field") {
    // An optional field that may read as `None` may still be absent.
    const staysOptional = (field: Field): boolean =>
      field.optional && apparentMembers(type).some((one) => one === NONE || one.kind === "any");
    const replace = (field: Field): Field => (staysOptional(field) ? field : { ...field, type, optional: false });
    return record(
      member.fields.map((field) => (field.name === selector.name ? replace(field) : field)),
      member.open,
    );
  }
  if (selector.kind !== "position") return member;
  if (member.kind === "tuple") return tuple(member.elements.with(selector.index, type));
  if (member.kind !== "variant") return member;
  const [only, ...others] = member.declaration.definition().payloads.get(member.name) ?? [];
  const slot = member.declaration.outline().params.findIndex((param) => param === only);
  return slot >= 0 && others.length === 0
    ? variant(member.declaration, member.name, member.args.with(slot, type))
    : member;
}

/** The values of a record that have the field. An open record that does not name it gains it as `any`. */
export function withField(member: RecordType, name: string): Type {
  const field = fieldOf(member, name);
  if (!field) return member.open ? record([...member.fields, { name, type: ANY, optional: false }], true) : NEVER;
  if (!field.optional) return member;
  if (field.type === NEVER) return NEVER;
  return record(
    member.fields.map((one) => (one === field ? { ...one, optional: false } : one)),
    member.open,
  );
}

/** The values of a record that lack the field. */
export function withoutField(member: RecordType, name: string): Type {
  const field = fieldOf(member, name);
  if (!field?.optional) return field ? NEVER : member;
  return record(
    member.fields.map((one) => (one === field ? { ...one, type: NEVER } : one)),
    member.open,
  );
}
