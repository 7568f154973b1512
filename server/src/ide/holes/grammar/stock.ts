// The types of which values are at hand. Generic functions and operators are instantiated with these alone.
import { BOOL, F64, I64, list, named, STR, tuple, union } from "../../../types/constructors.ts";
import { apparentMembers, functionsIn, isNever, shapesIn, soleMember } from "../../../types/members.ts";
import {
  elementOf,
  entryOf,
  fieldSelector,
  fieldsOf,
  partOfAll,
  payloadOf,
  positionSelector,
} from "../../../types/parts.ts";
import { isSubtype } from "../../../types/subtype.ts";
import { HAS_POISON, type FunctionType, type Type } from "../../../types/type.ts";
import { unwrap } from "../../../types/unwrap.ts";
import { NONE, OPTION } from "../../../types/wrappers.ts";
import { exclude } from "../../../types/guards.ts";
import type { Named } from "./rule.ts";

const MAX_TYPES = 48;
const MAX_PARTS = 32;
const REMOTE = 0.05;

export class Stock {
  /** How near at hand each is, from 1 for a variable's type down. */
  private readonly nearness = new Map<Type, number>();
  private readonly fitting = new Map<Type, number>();

  constructor(variables: readonly Named[], goal: Type, signatures: readonly FunctionType[]) {
    for (const { type } of variables) this.nearness.set(plain(type), 1);
    for (const { type } of variables) this.addDerived(plain(type), 1);
    for (const type of [I64, BOOL]) this.add(type, 0.2);
    this.add(STR, 0.1);
    if (goal.kind !== "any" && goal.kind !== "function") this.add(goal, 0.4);
    const reachable = signatures.filter(({ typeParams, params: [first] }) => {
      return typeParams.length === 0 && (!first || this.nearnessOf(first) >= 0.5);
    });
    for (const { result } of reachable) this.add(result, 0.4);
    this.fitting.clear();
  }

  all(): [Type, number][] {
    return [...this.nearness];
  }

  /** That of the nearest type that fits it. */
  nearnessOf(wanted: Type): number {
    const known =
      this.fitting.get(wanted) ??
      Math.max(REMOTE, ...this.all().map(([type, nearness]) => (isSubtype(type, wanted) ? nearness : 0)));
    this.fitting.set(wanted, known);
    return known;
  }

  /** Where only lists would fit a view, the two are one nonterminal, and its terms are found once. */
  nonterminalFor(wanted: Type): Type {
    if (wanted.kind !== "list" || !wanted.view || wanted.element.kind === "any") return plain(wanted);
    const narrower = list(wanted.element);
    return this.all().some(([type]) => isSubtype(type, wanted) && !isSubtype(type, narrower)) ? wanted : narrower;
  }

  private add(written: Type, nearness: number): void {
    const type = plain(written);
    const known = this.nearness.get(type);
    if (nearness <= (known ?? REMOTE) || type.flags & HAS_POISON || isNever(type)) return;
    if (known === undefined && this.nearness.size >= MAX_TYPES) return;
    this.nearness.set(type, nearness);
    this.addDerived(type, nearness);
  }

  private addDerived(type: Type, nearness: number): void {
    for (const [derived, share] of derivedFrom(type)) this.add(derived, nearness * share);
  }
}

function plain(type: Type): Type {
  const sole = soleMember(type);
  return sole?.kind === "primitive" || sole?.kind === "list" ? sole : type;
}

function derivedFrom(type: Type): (readonly [Type, number])[] {
  const option = (inner: Type): Type => named(OPTION, [inner]);
  const derived: (readonly [Type, number])[] = partsOf(type).map((part) => [part.type, 0.85]);
  const [element, entry, success] = [soleElementOf(type), soleEntryOf(type), successOf(type)];
  if (element) derived.push([element, 0.5], [I64, 0.5], [list(element), 0.3], [option(element), 0.15]);
  if (entry) {
    const { key, value } = entry;
    derived.push([union([value, NONE]), 0.8], [list(key), 0.3], [list(value), 0.3], [list(tuple([key, value])), 0.1]);
  }
  if (success) derived.push([success, 0.6]);
  for (const { result } of functionsIn(type)) derived.push([result, 0.7]);
  if (type === STR) derived.push([I64, 0.4], [list(STR), 0.3], [option(I64), 0.2], [option(F64), 0.06]);
  if (type === I64) derived.push([F64, 0.1], [list(I64), 0.08]);
  return derived;
}

/** The fields and positions that every member has. */
export function partsOf(type: Type): Named[] {
  return shapesIn(apparentMembers(type).slice(0, 1))
    .flatMap((shape) => {
      const positions = shape.kind === "tuple" ? shape.elements : shape.kind === "variant" ? payloadOf(shape) : [];
      const tag = shape.kind === "variant" ? shape.name : undefined;
      const fields = (fieldsOf(shape) ?? []).map(({ name }) => [name, fieldSelector(name)] as const);
      return [...fields, ...positions.map((_, index) => [`${index}`, positionSelector(index, tag)] as const)];
    })
    .slice(0, MAX_PARTS)
    .flatMap(([name, selector]) => {
      const part = partOfAll(type, selector);
      return part && !(part.flags & HAS_POISON) && !isNever(part) ? [{ name, type: part }] : [];
    });
}

function soleShapeOf(type: Type): Type | undefined {
  const members = apparentMembers(type);
  return members.length === 1 ? members[0] : undefined;
}

export function soleElementOf(type: Type): Type | undefined {
  const shape = soleShapeOf(type);
  return shape && elementOf(shape);
}

export function soleEntryOf(type: Type): ReturnType<typeof entryOf> {
  const shape = soleShapeOf(type);
  return shape && entryOf(shape);
}

/** What `or` takes out of it. */
export function successOf(type: Type): Type | undefined {
  const rest = unwrap(type)?.success ?? (apparentMembers(type).includes(NONE) ? exclude(type, NONE) : undefined);
  return rest && !isNever(rest) ? rest : undefined;
}
