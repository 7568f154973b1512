import { BOOL, FALSE, intersection, isSingle, NEVER, TRUE, union, UNKNOWN, variant, viewOf } from "./constructors.ts";
import { isSimplifying, simplifyIntersection } from "./intersect.ts";
import { scopedCache } from "./scoped-cache.ts";
import { within } from "./substitute.ts";
import { HAS_PARAM, HAS_VARIABLE, MAX_DEPTH, type FunctionType, type NamedType, type Type } from "./type.ts";
import { misapplied } from "./computed/bounds.ts";
import { evaluate } from "./computed/evaluate.ts";
import { boundOfWaiting } from "./computed/waiting.ts";

const cache = scopedCache<Type, readonly Type[]>();
const BOOL_MEMBERS = [TRUE, FALSE];

/** What a name or a union stands for, one step further in; nothing for a type that is a single member. */
export function unfold(type: Type): readonly Type[] | undefined {
  switch (type.kind) {
    case "never":
      return [];
    case "union":
      return type.members;
    case "primitive":
      return type === BOOL ? BOOL_MEMBERS : undefined;
    case "alias": {
      const { aliased } = type.declaration.definition();
      return [(aliased.kind === "computed" && type.args.length > 0 && misapplied(type)) || bodyOf(type, aliased)];
    }
    case "computed": {
      const result = evaluate(type);
      return result && [result];
    }
    case "enum": {
      const { variants, incomplete } = type.declaration.outline();
      if (incomplete && variants.size === 0) return [UNKNOWN];
      return [...variants.keys()].map((name) => variant(type.declaration, name, type.args));
    }
    case "viewOf":
      return membersOf(type.operand).map((member) => (isSingle(member) ? viewOf(member) : member));
    case "intersection":
      return simplifyIntersection(type);
    case "variable":
      // Nothing has been put into a free `supplied` variable yet, so no value comes out of it.
      return type.binding ? [type.binding] : type.role === "supplied" ? [] : undefined;
    default:
      return undefined;
  }
}

/** The last body of each instance of a generic alias, which holds for as long as the definition is the same. */
const bodies = new WeakMap<Type, { readonly aliased: Type; readonly params: unknown; readonly body: Type }>();

function bodyOf(alias: NamedType, aliased: Type): Type {
  if (alias.args.length === 0) return aliased;
  const known = bodies.get(alias);
  const { params } = alias.declaration.outline();
  if (known?.aliased === aliased && known.params === params) return known.body;
  const body = within(alias, aliased);
  bodies.set(alias, { aliased, params, body });
  return body;
}

/**
 * The alternatives that a value of `type` can be, with every name taken apart: none for `never`, the variants for an
 * enum, `true` and `false` for `bool`. Poison and `any` come alone.
 */
export function membersOf(type: Type): readonly Type[] {
  if (isSingle(type)) return [type];
  if (type === BOOL) return BOOL_MEMBERS;
  if (type.kind === "union" && type.flat) return type.members;
  const known = cache().get(type);
  if (known) return known;
  const members = flatten(type);
  if (!(type.flags & HAS_VARIABLE) && !isSimplifying()) cache().set(type, members);
  return members;
}

function flatten(type: Type): readonly Type[] {
  // The name of a plain union is the common case.
  const body = type.kind === "alias" && type.args.length === 0 ? type.declaration.definition().aliased : type;
  if (body.kind === "union" && body.flat && !body.subset) return body.members;
  const seen = new Set<Type>();
  const members: Type[] = [];
  const pending = [type];
  for (let next; (next = pending.pop());) {
    if (seen.has(next)) continue;
    seen.add(next);
    const parts = unfold(next);
    if (!parts) members.push(next);
    else for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index] ?? NEVER);
  }
  const absorbing = members.find(({ kind }) => kind === "unknown") ?? members.find(({ kind }) => kind === "any");
  return absorbing
    ? [absorbing]
    : members.filter((member) => member.kind !== "literal" || member.base === BOOL || !seen.has(member.base));
}

/** The one member of `type`, if it has exactly one. */
export function soleMember(type: Type): Type | undefined {
  if (isSingle(type)) return type;
  if (type.kind === "union" && type.flat) return undefined;
  const members = membersOf(type);
  return members.length === 1 ? members[0] : undefined;
}

export function isPoison(type: Type): boolean {
  const { kind } = type;
  return kind === "unknown" || (kind !== "primitive" && soleMember(type)?.kind === "unknown");
}

export function isNever(type: Type): boolean {
  return !isSingle(type) && !(type.kind === "union" && type.flat) && membersOf(type).length === 0;
}

/** The union of what `map` makes of each member. A name whose members all stay as they are keeps its name. */
export function mapMembers(type: Type, map: (member: Type) => Type, depth = 0): Type {
  const sole = soleMember(type);
  if (sole) {
    const mapped = map(sole);
    return mapped === sole ? type : mapped;
  }
  const parts = (depth < MAX_DEPTH && unfold(type)) || membersOf(type);
  const mapped = parts.slice();
  let isSame = true;
  for (let at = 0, part; (part = parts[at]); at++) {
    const image = (mapped[at] = isSingle(part) ? map(part) : mapMembers(part, map, depth + 1));
    isSame &&= image === part;
  }
  return isSame ? type : union(mapped);
}

export function filterMembers(type: Type, keep: (member: Type) => boolean): Type {
  return mapMembers(type, (member) => (keep(member) ? member : NEVER));
}

/** The members, with each type parameter replaced by its bound: what can be done with a value of `type`. */
export function apparentMembers(type: Type): readonly Type[] {
  const members = membersOf(type);
  // A declaration mentions no parameter but through its arguments.
  return type.flags & (HAS_PARAM | HAS_VARIABLE) && members.some(isGeneric)
    ? members.flatMap((member) => (isGeneric(member) ? apparentMembers(boundOf(member)) : member))
    : members;
}

/** A type parameter, or a computed type that waits for one. */
export function isOpaque(member: Type): boolean {
  return member.kind === "param" || member.kind === "computed";
}

export function isGeneric(member: Type): boolean {
  const { kind } = member;
  return kind === "param" || kind === "computed" || (kind === "intersection" && member.members.some(isGeneric));
}

/** The widest type that a type parameter, or an intersection with one, can stand for. */
export function boundOf(member: Type): Type {
  if (member.kind === "param") return member.bound();
  if (member.kind === "computed") return evaluate(member) ?? boundOfWaiting(member);
  return member.kind === "intersection" ? intersection(member.members.map(boundOf)) : member;
}

/** The members, with each intersection replaced by its parts. */
export function shapesIn(members: readonly Type[]): readonly Type[] {
  if (!members.some(({ kind }) => kind === "intersection")) return members;
  return members.flatMap((member) => (member.kind === "intersection" ? member.members : member));
}

export function functionsIn(type: Type): FunctionType[] {
  return shapesIn(apparentMembers(type)).filter((member) => member.kind === "function");
}

export function holdsFunction(type: Type): boolean {
  return functionsIn(type).length > 0;
}
