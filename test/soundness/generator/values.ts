// Expressions that fit an expected type.
import { condition } from "./conditions.ts";
import { disturbance } from "./disturbances.ts";
import { scalar } from "./invent.ts";
import { matchOn } from "./patterns.ts";
import { keysFor, placesIn, somePlace } from "./places.ts";
import type { Scope } from "./scope.ts";
import { jump, statements } from "./statements.ts";
import { block, grouped, head } from "./text.ts";
import * as t from "./types.ts";
import type { Of, Ty } from "./types.ts";

const CONSTANTS: Record<string, readonly string[]> = {
  i64: ["0", "1", "2"],
  f64: ["0.5", "2.0"],
  str: ['"a"', '"b"', '"c"', '""'],
  bool: ["true", "false"],
  byte: ["b'x'"],
  void: ["()"],
};

/** Below this depth a recursive type takes the member that ends it. */
const FLOOR = -3;

/** Only above depth 0 does it branch or call. */
export function value(scope: Scope, type: Ty, depth = 1): string {
  const { random } = scope;
  const isShared = t.membersOf(type).some(({ kind }) => kind === "list" || kind === "dictionary");
  return random.choose<string>(
    [10, () => construct(scope, type, depth)],
    [isShared ? 12 : 3, () => existing(scope, type)],
    [depth > 0 ? 3 : 0, () => computed(scope, type, depth - 1)],
  );
}

export function existing(scope: Scope, type: Ty): string | undefined {
  const loosely = scope.gambles();
  const fitting = placesIn(scope).filter((found) => t.fits(found.type, type, loosely));
  return scope.random.pick(fitting)?.place.text;
}

/** A new value, written out. */
export function construct(scope: Scope, type: Ty, depth = 0): string {
  const { random, draft } = scope;
  const inner = (part: Ty): string => value(scope, part, depth - 1);
  switch (type.kind) {
    case "primitive":
      return random.pick(CONSTANTS[type.text] ?? CONSTANTS.i64);
    case "literal":
      return type.value;
    case "any": {
      const own = depth > FLOOR && random.chance(0.5) && random.pick(draft.types);
      if (own) return exactly(scope, random.pick(t.membersOf(own)), depth - 1);
      return construct(scope, random.chance(0.1) ? t.NONE : scalar(draft));
    }
    case "union":
      return construct(scope, depth > FLOOR ? random.pick(type.members) : type.members[0], depth);
    case "tuple":
      return `(${type.elements.map(inner).join(", ")}${type.elements.length === 1 ? "," : ""})`;
    case "array":
      return `[${random.times(type.length, type.length, () => inner(type.element)).join(", ")}]`;
    case "list": {
      if (random.chance(0.02)) return "[]";
      // Elements of one member let a test of them all pass.
      const element = random.chance(0.6) && depth > FLOOR ? random.pick(t.membersOf(type.element)) : type.element;
      return `[${inner(element)}, ${inner(element)}]`;
    }
    case "dictionary": {
      const keys = keysFor(type.key).filter(() => random.chance(0.75));
      return `[${keys.map((key) => `${key}: ${inner(type.element)}`).join(", ") || ":"}]`;
    }
    case "record":
      return recordOf(scope, type, inner);
    case "struct":
      return `${type.name} { ${type.fields.map((field) => `${field.name}: ${inner(field.type)}`).join(", ")} }`;
    case "variant": {
      const name = random.chance(0.8) ? type.name : type.path;
      return type.elements.length > 0 ? `${name}(${type.elements.map(inner).join(", ")})` : name;
    }
    case "function":
      return lambda(scope, type, depth);
    case "interface":
      return construct(scope, random.pick(type.implementers), depth);
    case "param":
      // A generic function always has a parameter of each of its type parameters.
      return scope.variables.find((variable) => variable.type === type)?.name ?? 'fail("no value")';
  }
}

/** Of just this type, whatever is expected. */
function exactly(scope: Scope, type: Ty, depth = 0): string {
  const text = construct(scope, type, depth);
  if (!/\[|fn\(/.test(text)) return text;
  const name = scope.draft.fresh("made");
  return block(`let ${name}: ${type.text} = ${text}`, name);
}

function recordOf({ random, draft }: Scope, type: Of<"record">, inner: (part: Ty) => string): string {
  const present = type.fields.filter(({ optional }) => !optional || random.chance(0.6));
  const unnamed = ["a", "b", "c"].filter((name) => type.open && !type.fields.some((field) => field.name === name));
  const hidden = unnamed.filter(() => random.chance(0.5)).map((name) => ({ name, type: scalar(draft) }));
  const parts = [...present, ...hidden].map((field) => `${field.name}: ${inner(field.type)}`);
  return parts.length > 0 ? `{ ${parts.join(", ")} }` : type.open ? "{ z: 0 }" : "({})";
}

function lambda(scope: Scope, { params, result }: Of<"function">, depth: number): string {
  const { random, draft } = scope;
  // A function in a variable could be called by its own replacement, so none calls one.
  const inside = scope.later(result).with({ room: 0, thunks: [], callsValues: false });
  const names = params.map((param) => `${inside.declare(draft.fresh("arg"), param).text}: ${param.text}`);
  const busy = depth >= 0 && random.chance(0.4) && statements(inside, 1);
  const body = value(inside, result, Math.min(depth - 1, 0));
  return `fn(${names.join(", ")}) -> ${result.text} ${busy ? block(busy, body) : `{ ${body} }`}`;
}

function computed(scope: Scope, type: Ty, depth: number): string | undefined {
  const { random, draft } = scope;
  const inner = (within = scope, part = type): string => value(within, part, depth);
  const branch = (within: Scope): string => (random.chance(0.15) && jump(within)) || inner(within);
  return random.attempt<string>(
    [3, () => conditional(scope, branch, inner)],
    [1, () => matchOn(scope, somePlace(scope), (within) => inner(within))],
    [2, () => disturbed(scope, (within) => inner(within))],
    [2, () => callGiving(scope, type)],
    [3, () => unwrapping(scope, type)],
    [1, () => `${draft.item("same", "fn $<T>(x: T) -> T is pure { x }")}(${existing(scope, type) ?? inner()})`],
    [3, () => type === t.I64 && `${grouped(existing(scope, type) ?? 'len("ab")')} ${random.pick(["+", "-"])} 1`],
    [3, () => type === t.STR && `"<{${somePlace(scope)?.place.text ?? 1}}>"`],
    [3, () => type === t.BOOL && condition(scope, 0).text],
    [3, () => type.kind === "record" && spread(scope, type)],
    [3, () => type.kind === "list" && derivedList(scope, type)],
  );
}

function conditional(scope: Scope, first: (scope: Scope) => string, second: (scope: Scope) => string): string {
  const { text, whenTrue, whenFalse } = condition(scope, 0);
  return `if ${head(text)} ${block(first(scope.believing(whenTrue)))} else ${block(second(scope.believing(whenFalse)))}`;
}

/** A block that changes something on the way to its value. */
export function disturbed(scope: Scope, last: (scope: Scope) => string): string {
  const inside = scope.with({ room: 0 });
  const change = disturbance(inside);
  return block(change && scope.random.chance(0.15) ? `defer ${block(change)}` : change, last(inside));
}

function callGiving(scope: Scope, type: Ty): string | undefined {
  const callee = scope.random.pick(scope.draft.callees.filter(({ result }) => t.fits(result, type)));
  if (!callee || scope.quiet || !scope.callsValues) return undefined;
  const args = callee.params.map((param) => value(scope, param, 0));
  scope.lose();
  return `${callee.name}(${args.join(", ")})`;
}

/** With `or` or `?`. */
function unwrapping(scope: Scope, type: Ty): string | undefined {
  const { random, result } = scope;
  const payloadOf = (one: Ty): Ty =>
    t.unwrapped(one)?.value ?? t.union(t.membersOf(one).filter((member) => member !== t.NONE));
  const mayFail = (one: Ty): boolean => t.membersOf(one).length > 1 && (t.hasNone(one) || !!t.unwrapped(one));
  const found = random.pick(placesIn(scope).filter((one) => mayFail(one.type) && t.fits(payloadOf(one.type), type)));
  if (!found) return undefined;
  const failure = t.unwrapped(found.type)?.failure;
  if (failure && result && t.unwrapped(result) && t.fits(failure, result)) return `${found.place.text}?`;
  return `${found.place.text} or ${(random.chance(0.3) && jump(scope)) || grouped(value(scope, type, 0))}`;
}

function spread(scope: Scope, type: Of<"record">): string | undefined {
  const [source, field] = [existing(scope, type), scope.random.pick(type.fields)];
  if (!source || !field) return undefined;
  const parts = [`..${source}`, `${field.name}: ${value(scope, field.type, 0)}`];
  return `{ ${scope.random.shuffled(parts).join(", ")} }`;
}

function derivedList(scope: Scope, { element }: Of<"list">): string | undefined {
  const source = existing(scope, t.list(element, true));
  return scope.random.attempt<string>(
    [1, () => source && `concat(${source}, ${source})`],
    [1, () => source && `reverse(${source})`],
    [1, () => source && `map(${source}, fn(item) => item)`],
    [1, () => element.kind === "primitive" && `[${value(scope, element, 0)}; 2]`],
  );
}
