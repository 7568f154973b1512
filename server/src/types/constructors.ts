// Equal parts give the same object. No constructor looks into a declaration's definition, so each can be used while
// that definition is being built.
import { WeakTable } from "./weak-table.ts";
import type * as t from "./type.ts";
import { HAS_ALIAS, HAS_PARAM, HAS_POISON, HAS_VARIABLE, type Type } from "./type.ts";

let lastId = 0;
export const freshId = (): number => ++lastId;

type Shape<T> = T extends Type ? Omit<T, "id" | "flags"> : never;

/** One table for each kind, so that what comes out has the kind that went in. */
export function interner<T extends Type>(
  ownFlags = 0,
): (key: string, parts: readonly Type[], shape: Shape<T>, absentFlags?: number) => T {
  const table = new WeakTable<T>();
  return (label, parts, shape, absentFlags = 0) => {
    let key = label;
    let flags = ownFlags;
    for (let at = 0, part; (part = parts[at]); at++) {
      key += ` ${part.id}`;
      flags |= part.flags;
    }
    // The compiler cannot see that a shape with an id and flags is a `T`.
    return (
      table.get(key) ??
      table.add(key, Object.assign(shape, { id: freshId(), flags: flags & ~absentFlags }) as unknown as T)
    );
  };
}

/** The poison type, shown as `?`: it stands for what an error has already been reported about. */
export const UNKNOWN: Type = { id: freshId(), flags: HAS_POISON, kind: "unknown" };
/** A part of an expected or tested type that says nothing. It matches as poison does, but no error is behind it. */
export const UNSOLVED: Type = { id: freshId(), flags: HAS_POISON, kind: "unknown" };
export const ANY: Type = { id: freshId(), flags: 0, kind: "any" };
export const NEVER: Type = { id: freshId(), flags: 0, kind: "never" };

const primitive = (name: t.PrimitiveName): t.Primitive => ({ id: freshId(), flags: 0, kind: "primitive", name });
export const I64 = primitive("i64");
export const F64 = primitive("f64");
export const BOOL = primitive("bool");
export const STR = primitive("str");
export const BYTE = primitive("byte");
export const VOID = primitive("void");
export const PRIMITIVES = { i64: I64, f64: F64, bool: BOOL, str: STR, byte: BYTE, void: VOID };

const internLiteral = interner<t.LiteralType>();
export function literal(value: t.LiteralValue): t.LiteralType {
  const base = typeof value === "string" ? STR : typeof value === "bigint" ? I64 : BOOL;
  return internLiteral(`${base.name} ${value}`, [], { kind: "literal", value, base });
}
export const TRUE = literal(true);
export const FALSE = literal(false);

export function isPlain(type: Type): type is t.Primitive | t.LiteralType {
  return type.kind === "primitive" || type.kind === "literal";
}

const internList = interner<t.ListType>();
export function list(element: Type, view = false): t.ListType {
  return internList(view ? "view" : "", [element], { kind: "list", element, view });
}

const internArray = interner<t.ArrayType>();
export function array(element: Type, length: number): t.ArrayType {
  return internArray(`${length}`, [element], { kind: "array", element, length });
}

const internDictionary = interner<t.DictionaryType>();
export function dictionary(key: Type, value: Type, view = false): t.DictionaryType {
  return internDictionary(view ? "view" : "", [key, value], { kind: "dictionary", key, value, view });
}

const internTuple = interner<t.TupleType>();
export function tuple(elements: readonly Type[]): Type {
  return elements.length === 0 ? VOID : internTuple("", elements, { kind: "tuple", elements });
}

const internRecord = interner<t.RecordType>();
export function record(fields: readonly t.Field[], open = false): t.RecordType {
  const label = fields.map(({ name, optional }) => (optional ? `${name}?` : name)).join() + (open ? ".." : "");
  return internRecord(
    label,
    fields.map(({ type }) => type),
    { kind: "record", fields, open },
  );
}

const internFunction = interner<t.FunctionType>();
export function functionType({ typeParams, params, required, result, predicate }: t.Signature): t.FunctionType {
  const claim = predicate ? `${predicate.mode},${predicate.index},${predicate.name}` : "";
  const parts = [...typeParams, ...params, result, ...(predicate?.type ? [predicate.type] : [])];
  const label = `${typeParams.length},${params.length},${required},${claim}`;
  return internFunction(label, parts, { kind: "function", typeParams, params, required, result, predicate });
}

export function plainFunction(params: readonly Type[], result: Type): t.FunctionType {
  return functionType({ typeParams: [], params, required: params.length, result, predicate: undefined });
}

const internNamed = interner<t.NamedType>();
const internAlias = interner<t.NamedType>(HAS_ALIAS);
export function named(declaration: t.Declaration, args: readonly Type[] = []): t.NamedType {
  const { kind, id } = declaration;
  return (kind === "alias" ? internAlias : internNamed)(`${id}`, args, { kind, declaration, args });
}

const internVariant = interner<t.VariantType>();
/** `enumArgs` are the arguments of the whole enum. */
export function variant(declaration: t.Declaration, name: string, enumArgs: readonly Type[]): t.VariantType {
  const uses = enumArgs.length > 0 ? declaration.outline().variants.get(name) : undefined;
  const args = enumArgs.map((arg, index) => (uses?.[index] ? arg : NEVER));
  return internVariant(`${declaration.id}.${name}`, args, { kind: "variant", declaration, name, args });
}

/** Whether it is one member as it stands. */
export function isSingle(type: Type): boolean {
  switch (type.kind) {
    case "primitive":
      return type !== BOOL;
    case "never":
    case "union":
    case "alias":
    case "enum":
    case "viewOf":
    case "computed":
    case "intersection":
    case "variable":
      return false;
    default:
      return true;
  }
}

const internUnion = interner<t.UnionType>();
export function union(types: readonly Type[]): Type {
  const first = types[0] ?? NEVER;
  // Narrowing mostly leaves one member, or none.
  let sole = NEVER;
  let at = 0;
  for (let type; (type = types[at]) && (type === NEVER || type === sole || sole === NEVER); at++)
    if (type !== NEVER) sole = type;
  if (at === types.length && (sole.kind !== "union" || types.every((type) => type === first))) return sole;
  const seen = new Set<Type>();
  for (const type of types) {
    if (type.kind === "unknown") return type;
    if (type.kind === "union") for (const member of type.members) seen.add(member);
    else if (type !== NEVER) seen.add(type);
  }
  if (seen.has(ANY)) return ANY;
  const wholeBool = seen.has(TRUE) && seen.has(FALSE);
  const absorbed = (type: Type): Type =>
    type.kind === "literal" && (seen.has(type.base) || (wholeBool && type.base === BOOL)) ? type.base : type;
  const written = [...seen];
  const members = written.some((type) => absorbed(type) !== type) ? [...new Set(written.map(absorbed))] : written;
  return members.length > 1
    ? internUnion("", members, { kind: "union", members, flat: members.every(isSingle) })
    : (members[0] ?? NEVER);
}

const internIntersection = interner<t.IntersectionType>();
/** As written. `membersOf` simplifies it when it is needed. */
export function intersection(types: readonly Type[]): Type {
  const flat = types.flatMap((type) => (type.kind === "intersection" ? type.members : [type]));
  const members = [...new Set(flat)].filter((type) => type !== ANY);
  const absorbing = members.find((type) => type.kind === "unknown" || type === NEVER);
  if (absorbing || members.length <= 1) return absorbing ?? members[0] ?? ANY;
  return internIntersection("", members, { kind: "intersection", members });
}

const internViewOf = interner<t.ViewOfType>();
export function viewOf(operand: Type): Type {
  if (operand.kind === "list" || operand.kind === "array") return list(operand.element, true);
  if (operand.kind === "dictionary") return dictionary(operand.key, operand.value, true);
  const waits = ["alias", "computed", "union", "intersection"].includes(operand.kind);
  return waits ? internViewOf("", [operand], { kind: "viewOf", operand }) : operand;
}

export function typeParam(name: string, bound: () => Type = () => ANY): t.ParamType {
  return { id: freshId(), flags: HAS_PARAM, kind: "param", name, bound };
}

export function binder(name: string, bound: Type): t.ParamType {
  return { ...typeParam(name, () => bound), isBinder: true };
}

export function variable(role: t.Variable["role"], level: number): t.Variable {
  return { id: freshId(), flags: HAS_VARIABLE, kind: "variable", role, binding: undefined, level, trouble: undefined };
}
