// Makes up types, and declares the structs, enums, aliases and interfaces that they need.
import { computedType } from "./computed.ts";
import type { Draft } from "./draft.ts";
import { Scope } from "./scope.ts";
import * as t from "./types.ts";
import type { Field, Ty } from "./types.ts";
import { value } from "./values.ts";

const FIELD_NAMES = ["a", "b", "c"];

/** One of the program's types, or now and then a new one. */
export function someType(draft: Draft): Ty {
  const { random, types } = draft;
  if (types.length > 0 && random.chance(types.length > 1 ? 0.8 : 0.5)) return random.pick(types);
  const depth = random.between(1, 2);
  const type = random.choose<Ty>(
    [5, () => choice(draft, depth)],
    [7, () => holder(draft, depth)],
    [3, () => t.list(choice(draft, 0))],
    [2, () => computedType(draft, depth)],
    [1, () => t.ANY],
  );
  const name = type.text.length > 40 && draft.item("Alias", `type $ = ${type.text}`);
  types.push(name ? t.written(type, name) : type);
  return types[types.length - 1];
}

export function scalar({ random }: Draft): Ty {
  return random.choose<Ty>(
    [10, () => random.pick([t.I64, t.STR])],
    [3, () => t.BOOL],
    [2, () => random.pick([t.F64, t.F64, t.BYTE, t.VOID])],
    [2, () => t.literal(t.STR, random.pick(['"a"', '"b"']))],
    [1, () => t.literal(t.I64, random.pick(["0", "1"]))],
    [0.5, () => t.literal(t.BOOL, random.pick(["true", "false"]))],
  );
}

/** A type that a test can narrow. */
export function choice(draft: Draft, depth: number): Ty {
  const { random } = draft;
  const member = (): Ty => (depth > 0 && random.chance(0.4) ? holder(draft, depth - 1) : scalar(draft));
  const nested = depth > 0 ? 1 : 0;
  return random.choose<Ty>(
    [4, () => t.union([t.I64, t.STR])],
    [5, () => t.union([member(), t.NONE])],
    [6, () => t.union([member(), member(), ...random.times(0, 1, () => (random.chance(0.5) ? t.NONE : member()))])],
    [1, () => t.union(['"a"', '"b"', '"c"'].map((text) => t.literal(t.STR, text)))],
    [2, () => t.option(part(draft, depth - 1))],
    [1, () => t.result(part(draft, depth - 1), scalar(draft))],
    [0.7, () => t.ANY],
    [2 * nested, () => enumeration(draft, depth - 1)],
    [3 * nested, () => tagged(draft, depth - 1)],
    [2 * nested, () => lookalikes(draft, depth - 1)],
    [nested, () => recursive(draft)],
  );
}

/** The type of a field or an element. */
export function part(draft: Draft, depth: number): Ty {
  const { random, types } = draft;
  return random.choose<Ty>(
    [depth < 0 ? 1 : 6, () => (depth < 0 ? t.union([t.I64, t.STR]) : choice(draft, depth))],
    [1, () => scalar(draft)],
    [depth > 0 ? 3 : 0, () => holder(draft, depth - 1)],
    [depth > 0 ? 1 : 0, () => random.pick(types)],
  );
}

export function fields(draft: Draft, depth: number, optionals = 0): Field[] {
  const { random } = draft;
  const names = FIELD_NAMES.slice(random.chance(0.25) ? 1 : 0);
  return random.times(1, 2, (index) => ({
    name: names[index],
    type: part(draft, depth),
    optional: random.chance(optionals),
  }));
}

/** A type with parts. */
export function holder(draft: Draft, depth: number): Ty {
  const { random } = draft;
  const inner = (): Ty => part(draft, depth - 1);
  const key = (): Ty => (random.chance(0.8) ? t.STR : t.I64);
  return random.choose<Ty>(
    [8, () => t.list(inner(), random.chance(0.15))],
    [3, () => t.dictionary(key(), inner(), random.chance(0.15))],
    [2, () => t.array(inner(), 2)],
    [3, () => t.tuple(random.times(1, 2, inner))],
    [4, () => t.record(fields(draft, depth - 1, 0.25), random.chance(0.25))],
    [3, () => struct(draft, fields(draft, depth - 1))],
    [1.5, () => generic(draft, inner())],
    [1, () => t.fn(random.times(0, 1, inner), inner())],
    [0.7, () => withInterface(draft, depth - 1)],
    [0.5, () => intersection(draft, depth - 1)],
  );
}

export function struct(draft: Draft, wanted: readonly Field[]): Ty {
  const own = wanted.map(({ name, type }) => ({ name, type }));
  const name = draft.fresh("Struct");
  draft.items.push(`struct ${name} ${t.fieldsText(own)}`);
  return { kind: "struct", name, fields: own, text: name };
}

/** How a generic type holds its argument: covariantly, invariantly or contravariantly. */
const HOLDINGS: readonly ((arg: Ty) => Ty)[] = [
  (arg) => arg,
  (arg) => arg,
  (arg) => t.list(arg),
  (arg) => t.list(arg, true),
  (arg) => t.union([arg, t.NONE]),
  (arg) => t.fn([arg], t.I64),
];

const T = t.written(t.I64, "T");

function generic(draft: Draft, given: Ty): Ty {
  const holding = draft.random.pick(HOLDINGS);
  const name = draft.item("Box", `struct $<T> { a: ${holding(T).text} }`);
  return t.instanceOf(
    (arg) => ({ kind: "struct", name, fields: [{ name: "a", type: holding(arg) }], text: `${name}<${arg.text}>` }),
    given,
  );
}

function enumeration(draft: Draft, depth: number): Ty {
  const { random } = draft;
  const [name, holding] = [draft.fresh("Enum"), random.chance(0.35) ? random.pick(HOLDINGS) : undefined];
  const cases = random.times(2, 3, (index) => ({
    own: draft.fresh("Case"),
    holds: index === 1 ? holding : undefined,
    rest: random.times(0, index === 0 ? 0 : holding ? 1 : 2, () => part(draft, depth - 1)),
  }));
  const payloadOf = ({ holds, rest }: (typeof cases)[number], arg: Ty): Ty[] => (holds ? [holds(arg), ...rest] : rest);
  const declared = cases.map((one) =>
    `${one.own}(${payloadOf(one, T)
      .map(({ text }) => text)
      .join(", ")})`.replace(/\(\)$/, ""),
  );
  draft.items.push(`enum ${name}${holding ? "<T>" : ""} { ${declared.join(", ")} }`);
  const instance = (arg: Ty): Ty => {
    const variants = cases.map((one) => t.variant(`${name}.${one.own}`, payloadOf(one, arg), one.holds ? [arg] : []));
    return t.written(t.union(variants), holding ? `${name}<${arg.text}>` : name);
  };
  return holding ? t.instanceOf(instance, part(draft, depth)) : instance(T);
}

/** Told apart by a field, a nested field or a tuple's first element. */
function tagged(draft: Draft, depth: number): Ty {
  const { random } = draft;
  const tags = random.choose<Ty[]>(
    [3, () => ['"a"', '"b"', '"c"'].slice(random.between(0, 1)).map((text) => t.literal(t.STR, text))],
    [1, () => ["true", "false"].map((text) => t.literal(t.BOOL, text))],
    [1, () => [t.I64, random.pick([t.STR, t.NONE])]],
  );
  const own = (tag: Ty): Field[] => [{ name: "tag", type: tag }, ...fields(draft, depth - 1, 0.1)];
  const member = random.choose<(tag: Ty) => Ty>(
    [4, () => (tag) => t.record(own(tag), random.chance(0.1))],
    [1, () => (tag) => struct(draft, own(tag))],
    [1, () => (tag) => t.record(own(t.record([{ name: "tag", type: tag }])))],
    [2, () => (tag) => t.tuple([tag, part(draft, depth - 1)])],
  );
  return t.union(tags.map(member));
}

/** Members with one outer shape, or shapes that can hide each other. */
function lookalikes(draft: Draft, depth: number): Ty {
  const { random } = draft;
  const inner = (): Ty => part(draft, depth - 1);
  const member = random.pick<() => Ty>([
    () => t.list(inner(), random.chance(0.3)),
    () => (random.chance(0.5) ? t.array(inner(), random.between(2, 3)) : t.list(inner(), random.chance(0.5))),
    () => (random.chance(0.7) ? t.tuple(random.times(1, 3, inner)) : t.array(inner(), random.between(2, 3))),
    () => t.record(fields(draft, depth - 1, 0.4), random.chance(0.4)),
    () =>
      random.chance(0.5) ? t.record(fields(draft, depth - 1, 0.3), true) : struct(draft, fields(draft, depth - 1)),
    () => t.dictionary(t.STR, inner(), random.chance(0.3)),
    () => generic(draft, inner()),
    () => t.option(inner()),
  ]);
  return t.union([member(), member()]);
}

/** Its first member ends the recursion. */
function recursive(draft: Draft): Ty {
  const members: Ty[] = [];
  const self: Ty = { kind: "union", members, text: draft.fresh("Nest") };
  const link = t.record([
    { name: "a", type: self },
    { name: "b", type: part(draft, -1) },
  ]);
  const leaf = draft.random.pick([t.NONE, t.I64, t.STR]);
  members.push(leaf, draft.random.pick([link, link, t.list(self), t.tuple([self, self]), t.dictionary(t.STR, self)]));
  draft.items.push(`type ${self.text} = ${t.union(members).text}`);
  return self;
}

function withInterface(draft: Draft, depth: number): Ty {
  const { random } = draft;
  const [result, effects] = [choice(draft, 0), random.pick(["", " is pure"])];
  const implementers = random.times(1, 2, () => {
    const own = struct(draft, fields(draft, depth));
    const scope = new Scope(draft).with({ quiet: true });
    scope.declare("self", own);
    const given = random.pick([result, ...t.membersOf(result)]);
    draft.items.push(`fn ${own.text}.get(self) -> ${given.text}${effects} { ${value(scope, given, 0)} }`);
    return own;
  });
  const isGeneric = random.chance(0.5);
  const name = draft.item(
    "Source",
    `interface $${isGeneric ? "<T>" : ""} { fn get(self) -> ${isGeneric ? "T" : result.text}${effects} }`,
  );
  const instance = (arg: Ty): Ty => ({
    kind: "interface",
    implementers,
    text: isGeneric ? `${name}<${arg.text}>` : name,
  });
  const type = isGeneric ? t.instanceOf(instance, result) : instance(result);
  return random.chance(0.3) ? t.union([type, random.pick([...implementers, t.NONE])]) : type;
}

function intersection(draft: Draft, depth: number): Ty {
  const both = ["a", "b"].map((name) => ({ name, type: part(draft, depth), optional: draft.random.chance(0.2) }));
  const halves = [both.slice(0, 1), [{ ...both[0], type: t.union([both[0].type, t.F64]) }, both[1]]];
  return t.written(t.record(both, true), halves.map((half) => t.fieldsText(half, true)).join(" & "));
}
