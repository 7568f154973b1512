// Statements that may make a fact about the focus untrue: directly, by another name, or from inside a call.
import { descend, keysFor, pathTo, placesIn, somePlace, type Found } from "./places.ts";
import { invoke, thunk } from "./relays.ts";
import { placeOf, Scope, type Place, type Variable } from "./scope.ts";
import { block, lines } from "./text.ts";
import * as t from "./types.ts";
import type { Of, Ty } from "./types.ts";
import { construct, disturbed, value } from "./values.ts";
import { widened } from "./widen.ts";

type Collection = Of<"list"> | Of<"dictionary">;

export const isWritable = (type: Ty): type is Collection =>
  (type.kind === "list" || type.kind === "dictionary") && !type.view;

export function disturbance(scope: Scope): string | undefined {
  const { random } = scope;
  return random.attempt<string>(
    [10, () => write(scope)],
    [10, () => scope.thunks.length > 0 && invoke(scope, random.pick(scope.thunks))],
    [2, () => writingThunk(scope, (made) => invoke(scope, made))],
    [0.5, () => callOfAValue(scope)],
  );
}

export function writingThunk(scope: Scope, use: (thunk: string) => string): string | undefined {
  const action = write(scope.later(t.VOID).with({ thunks: [] }));
  return action && use(thunk(scope, action));
}

function callOfAValue(scope: Scope): string | undefined {
  const found = scope.random.pick(placesIn(scope).filter(({ type }) => type.kind === "function"));
  if (found?.type.kind !== "function" || !scope.callsValues) return undefined;
  const args = found.type.params.map((param) => value(scope, param, 0));
  scope.lose();
  return `let _ = ${found.place.text}(${args.join(", ")})`;
}

/** To the focus, an owner or a part of it, or a list on the way to it. */
export function write(scope: Scope): string | undefined {
  const { random } = scope;
  const start = somePlace(scope, 0.9);
  if (!start) return undefined;
  const path = pathTo(scope, descend(scope, start, 0.4).place);
  const collection = random.pick(path.filter(({ type }) => isWritable(type)));
  const targets = path.filter((found) => found.write);
  return random.attempt<string>(
    [5, () => assignment(scope, targets.at(-1))],
    [3, () => assignment(scope, random.pick(targets))],
    [8, () => collection && changeOf(scope, collection, start.place.steps[collection.place.steps.length])],
    [8, () => collection && assignment(scope, byAnotherName(scope, collection, path[path.length - 1].place))],
    [
      1,
      () => start.place.steps.length > 0 && scope.gambles() && assignment(scope, { ...start, write: start.declared }),
    ],
  );
}

/** Mostly a new value, since putting back the old one disturbs nothing. */
function replacement(scope: Scope, type: Ty): string {
  return scope.random.chance(0.7)
    ? construct(scope.with({ variables: scope.variables.filter(isWitness) }), type)
    : value(scope, type);
}

const isWitness = ({ type }: Variable): boolean => type.kind === "param";

function assignment(scope: Scope, target: Found | undefined): string | undefined {
  if (!target?.write) return undefined;
  const { random } = scope;
  const { place, type, write: accepted, shared } = target;
  const computed = (index: string): string =>
    random.chance(0.5) ? `[${index} + 0]` : `[${disturbed(scope.with({ focus: undefined }), () => index)}]`;
  const text = random.chance(0.2) ? place.text.replace(/\[(\d)\]/, (_, index) => computed(index)) : place.text;
  const member = scope.gambles() ? widened(scope, accepted) : accepted;
  const step = type === t.I64 ? "1" : type === t.STR ? '"x"' : undefined;
  const statement =
    step && random.chance(0.3)
      ? `${text} += ${random.chance(0.3) ? disturbed(scope, () => step) : step}`
      : `${text} = ${replacement(scope, member)}`;
  scope.lose(place);
  if (shared) scope.lose();
  return statement;
}

/** Another place of the same type, which may well hold the same list. */
function aliasOf(scope: Scope, { place, type }: Found): Place | undefined {
  const others = placesIn(scope).filter((other) => other.type.text === type.text && other.place.text !== place.text);
  return scope.random.pick(others)?.place;
}

function byAnotherName(scope: Scope, collection: Found, { steps }: Place): Found | undefined {
  const alias = aliasOf(scope, collection);
  const below = steps.slice(collection.place.steps.length);
  if (!alias) return undefined;
  const entry = pathTo(scope, placeOf(alias.variable, [...alias.steps, ...below])).findLast(({ write }) => write);
  return entry && entry.place.steps.length > alias.steps.length ? entry : undefined;
}

/** `step` is the entry that is of interest. Every list keeps two elements. */
function changeOf(scope: Scope, collection: Found, step: string | undefined): string | undefined {
  const { place, type } = collection;
  if (!isWritable(type)) return undefined;
  const { random, draft } = scope;
  const name = ((random.chance(0.7) && aliasOf(scope, collection)) || place).text;
  const key =
    (random.chance(0.8) && step?.slice(1, -1)) || random.pick(keysFor(type.kind === "list" ? t.I64 : type.key));
  const element = (): string => replacement(scope, type.element);
  const parameter = type.kind === "list" ? "[T]" : `[${type.key.text}: T]`;
  const effects = random.pick(["", "", " is alloc", " is io"]);
  const statement = random.choose<string>(
    [4, () => `${name}[${key}] = ${element()}`],
    [2, () => type.kind === "list" && `push(${name}, ${element()})`],
    [2, () => type.kind === "list" && lines(`pop(${name})`, `push(${name}, ${element()})`)],
    [3, () => type.kind === "dictionary" && `remove(${name}, ${key})`],
    [
      3,
      () =>
        `${draft.item("put", `fn $<T>(into: ${parameter}, x: T)${effects} { into[${key}] = x }`)}(${name}, ${element()})`,
    ],
    [3, () => !/\bT\d/.test(type.text) && mutatingCall(scope, type, key, name)],
  );
  scope.lose();
  return statement;
}

/** A call that stores: in the callee's body, in a default value, or in a method of what holds the list. */
function mutatingCall({ draft, random }: Scope, type: Collection, key: string, name: string): string {
  const stored = value(new Scope(draft).with({ quiet: true }), type.element, 0);
  const store = `into[${key}] = ${stored}`;
  const effects = random.pick(["", "", "", " is alloc", " is io", " is pure"]);
  const owner = (): string =>
    draft.item("Owner", `struct $ { into: ${type.text} }\nfn $.spoil(self)${effects} ${block(`self.${store}`)}`);
  return random.choose<string>(
    [3, () => `${draft.item("spoil", `fn $(into: ${type.text})${effects} ${block(store)}`)}(${name})`],
    [
      1,
      () => `${draft.item("spoil", `fn $(into: ${type.text}, _n: i64 = ${block(store, "0")})${effects} {}`)}(${name})`,
    ],
    [
      1,
      () =>
        `${draft.item("spoil", `fn $(into: ${type.text}, job: fn() -> void = fn() ${block(store)})${effects} { job() }`)}(${name})`,
    ],
    [1, () => `${owner()} { into: ${name} }.spoil()`],
  );
}
