// A test from each row of the narrowing table, and the ways to combine them.
import { believe, isUncertain, keysFor, partsHere, somePlace, uncertainPlaces, type Found } from "./places.ts";
import { matchOn } from "./patterns.ts";
import { elementTest, predicateCall } from "./predicates.ts";
import { placeOf, type Condition, type Scope } from "./scope.ts";
import { testedType } from "./tested-types.ts";
import { block, grouped, head } from "./text.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";
import { construct, disturbed, existing } from "./values.ts";

export const plain = (text: string): Condition => ({ text, whenTrue: [], whenFalse: [] });

export function negated({ text, whenTrue, whenFalse }: Condition): Condition {
  return { text: `!${grouped(text)}`, whenTrue: whenFalse, whenFalse: whenTrue };
}

export function condition(scope: Scope, depth = 1): Condition {
  const { random } = scope;
  const inner = (within = scope): Condition => condition(within, depth - 1);
  const deep = depth > 0 ? 1 : 0;
  return random.choose<Condition>(
    [16, () => testOf(scope, subjectOf(scope))],
    [8, () => random.pick(scope.savedTests)],
    [0.2, () => plain(random.pick(["true", "false", 'len("a") == 1', 'len("a") == 2']))],
    [2 * deep, () => negated(inner())],
    [3 * deep, () => both(scope, inner(), inner)],
    [2 * deep, () => either(scope, inner(), inner)],
    [deep, () => both(scope, inner(), (within) => plain(disturbed(within, () => "true")))],
    [deep / 2, () => either(scope, inner(), (within) => plain(disturbed(within, () => "false")))],
    [deep / 2, () => plain(disturbed(scope, (within) => inner(within).text))],
    [deep, () => branching(scope, inner(), inner)],
    [deep / 3, () => plain(matchOn(scope, somePlace(scope), (within) => inner(within).text) ?? "true")],
    [deep / 3, () => plain(`${grouped(inner().text)} ${random.pick(["==", "!="])} ${random.pick(["true", "false"])}`)],
  );
}

/** It becomes the focus, so that what is tested is what is read. */
function subjectOf(scope: Scope): Found | undefined {
  const { random } = scope;
  let found = somePlace(scope, 0.95);
  if (found && !isUncertain(found.type) && random.chance(0.9)) found = random.pick(uncertainPlaces(scope)) ?? found;
  while (found && ["tuple", "struct", "array", "record"].includes(found.type.kind) && random.chance(0.7))
    found = random.pick(partsHere(scope, found).filter(({ type }) => isUncertain(type))) ?? found;
  if (found && random.chance(0.9)) scope.focus = found.place;
  return found;
}

type Next = (scope: Scope) => Condition;

const operand = (text: string): string => (/^(\{|if |match )|&&|\|[|>]/.test(text) ? `(${text})` : text);

function both(scope: Scope, first: Condition, next: Next): Condition {
  const second = next(scope.believing(first.whenTrue));
  const text = `${operand(first.text)} && ${operand(second.text)}`;
  return { text, whenTrue: [...first.whenTrue, ...second.whenTrue], whenFalse: [] };
}

function either(scope: Scope, first: Condition, next: Next): Condition {
  const second = next(scope.believing(first.whenFalse));
  const text = `${operand(first.text)} || ${operand(second.text)}`;
  return { text, whenTrue: [], whenFalse: [...first.whenFalse, ...second.whenFalse] };
}

function branching(scope: Scope, { text, whenTrue, whenFalse }: Condition, next: Next): Condition {
  const [yes, no] = [whenTrue, whenFalse].map((beliefs) =>
    scope.random.chance(0.4) ? scope.random.pick(["true", "false"]) : next(scope.believing(beliefs)).text,
  );
  return plain(`if ${head(text)} ${block(yes)} else ${block(no)}`);
}

/** One test of one place. */
function testOf(scope: Scope, found: Found | undefined): Condition | undefined {
  if (!found) return undefined;
  const { random } = scope;
  const { place, type } = found;
  const members = t.shapesOf(type);
  const splitting = (text: string, passing: readonly Ty[], failing: readonly Ty[]): Condition => ({
    text,
    whenTrue: believe(scope, place, passing),
    whenFalse: believe(scope, place, failing),
  });
  const by: Sorter = (text, passes) =>
    members.some(({ kind }) => kind === "any")
      ? plain(text)
      : splitting(
          text,
          members.filter((member) => passes(member) !== false),
          members.filter((member) => passes(member) !== true),
        );
  const byType = (): Condition => {
    const { text, passing, failing } = testedType(scope, type);
    return splitting(`${place.text} is ${text}`, passing, failing);
  };
  const isTruthy = (member: Ty) => (member === t.BOOL ? undefined : member !== t.NONE && member.text !== "false");
  const hasTruth = t.hasNone(type) || members.every((member) => t.fits(member, t.BOOL));
  return random.attempt<Condition>(
    [8, byType],
    [2, () => byTypeName(scope, found, by)],
    [4, () => byEquality(scope, found, by)],
    [4, () => hasTruth && by(place.text, isTruthy)],
    [type.kind === "struct" ? 0.5 : 8, () => byPresence(scope, found, by)],
    [4, () => byLength(scope, found, by)],
    [8, () => byElements(scope, found)],
    [3, () => predicateCall(scope, found)],
    [0.7, () => byVariable(scope, found)],
  );
}

/** Sorts the members by whether they pass: always, never, or only sometimes. */
type Sorter = (text: string, passes: (member: Ty) => boolean | undefined) => Condition;

function comparison(scope: Scope, left: string, right: string, by: (text: string) => Condition): Condition {
  const { random } = scope;
  const other = random.chance(0.1) ? `(${disturbed(scope, () => right)})` : right;
  const sides = random.chance(0.8) ? [left, other] : [other, left];
  const equal = by(sides.join(" == "));
  return random.chance(0.6) ? equal : { ...negated(equal), text: sides.join(" != ") };
}

function byTypeName(scope: Scope, { place, type }: Found, by: Sorter): Condition | undefined {
  const nameOf = (member: Ty): string | undefined => {
    if (member.kind === "any") return scope.random.pick(["i64", "str", "bool", "fn"]);
    if (member.kind === "literal") return member.base.text;
    return member.kind === "primitive" ? member.text : member.kind === "function" ? "fn" : undefined;
  };
  const name = scope.random.pick(t.shapesOf(type).flatMap((member) => nameOf(member) ?? []));
  if (!name) return undefined;
  return comparison(scope, `type_of(${place.text})`, `"${name}"`, (text) => by(text, (one) => nameOf(one) === name));
}

function byEquality(scope: Scope, { place, type }: Found, by: Sorter): Condition | undefined {
  const isUnit = (one: Ty): boolean => one.kind === "literal" || (one.kind === "variant" && one.elements.length === 0);
  const comparable = t.shapesOf(type).filter((one) => isUnit(one) || one.kind === "primitive" || one.kind === "any");
  const member = scope.random.pick(comparable);
  if (!member) return undefined;
  const other = construct(scope, member.kind === "any" ? scope.random.pick([t.NONE, t.I64, t.STR]) : member);
  return comparison(scope, place.text, other, (text) =>
    by(text, (one) => (one === member ? isUnit(one) || undefined : t.fits(member, one) && undefined)),
  );
}

/** The other side is a variable, which may be known to hold one value. */
function byVariable(scope: Scope, { place, type }: Found): Condition | undefined {
  const other = existing(scope, type);
  const member = scope.random.pick(
    t.shapesOf(type).filter((one) => ["primitive", "literal", "variant"].includes(one.kind)),
  );
  const equal = (right: string): Condition => comparison(scope, place.text, right, plain);
  if (!member || (other && other !== place.text)) return other === undefined ? undefined : equal(other);
  const declaration = `let ${scope.random.pick(["", "mut "])}known = ${construct(scope, member)}`;
  return plain(block(declaration, equal("known").text));
}

function byPresence(scope: Scope, { place, type }: Found, by: Sorter): Condition | undefined {
  const members = t.shapesOf(type);
  const [first] = members;
  if (first?.kind === "dictionary" && members.every(({ kind }) => kind === "dictionary")) {
    const key = scope.random.pick(keysFor(first.key));
    const entry = placeOf(place.variable, [...place.steps, `[${key}]`]);
    scope.focus = entry;
    const whenTrue = members.length === 1 ? [{ place: entry, type: first.element }] : [];
    return { text: `${key} in ${place.text}`, whenTrue, whenFalse: [] };
  }
  if (!first || !members.every(({ kind }) => kind === "record" || kind === "struct")) return undefined;
  const name = scope.random.pick(["a", "b", "c"]);
  return by(`"${name}" in ${place.text}`, (member) => {
    const field = "fields" in member ? member.fields.find((one) => one.name === name) : undefined;
    return field ? !field.optional || undefined : member.kind === "record" && member.open && undefined;
  });
}

function byLength(scope: Scope, { place, type }: Found, by: Sorter): Condition | undefined {
  const members = t.shapesOf(type);
  const hasLength = (one: Ty): boolean => one === t.STR || ["tuple", "array", "list", "dictionary"].includes(one.kind);
  if (members.length < 2 || !members.every(hasLength)) return undefined;
  const length = scope.random.between(1, 3);
  return comparison(scope, `len(${place.text})`, `${length}`, (text) =>
    by(text, (one) =>
      one.kind === "tuple" ? one.elements.length === length : one.kind === "array" ? one.length === length : undefined,
    ),
  );
}

function byElements(scope: Scope, { place, type }: Found): Condition | undefined {
  const element = elementOf(type);
  return element && plain(`all(${place.text}, ${elementTest(scope, element)})`);
}

/** If it can only be a list or an array. */
export function elementOf(type: Ty): Ty | undefined {
  const members = t.shapesOf(type);
  const elements = members.flatMap((one) => (one.kind === "list" || one.kind === "array" ? [one.element] : []));
  return elements.length > 0 && elements.length === members.length ? t.union(elements) : undefined;
}
