// Statements that check whatever type a place has, so that the observer judges what the checker believed.
import { elementOf } from "./conditions.ts";
import { fieldsOf } from "./operators.ts";
import { descend, reach, somePlace, type Found } from "./places.ts";
import { elementTest } from "./predicates.ts";
import type { Scope } from "./scope.ts";
import { block, grouped, lines } from "./text.ts";
import * as t from "./types.ts";
import { disturbed, value } from "./values.ts";

export function show({ quiet, random }: Scope, text: string): string {
  return quiet || text.includes("\n") || random.chance(0.3) ? `let _ = ${text}` : `println("{${text}}")`;
}

export function read(scope: Scope): string | undefined {
  const { random, focus } = scope;
  const found = focus && random.chance(0.8) ? reach(scope, focus) : somePlace(scope, 0.5);
  if (!found) return undefined;
  const plainly = show(scope, descend(scope, found, 0.4).place.text);
  return random.chance(0.7) ? plainly : (use(scope, found) ?? plainly);
}

/** Something that takes its type from that of the place. */
function use(scope: Scope, found: Found): string | undefined {
  const { random, draft } = scope;
  const { text } = found.place;
  const members = t.shapesOf(found.type);
  const [sole] = members.length === 1 ? members : [];
  const other = (): string => somePlace(scope, 0.3)?.place.text ?? "0";
  const item = (stem: string, code: string): string => draft.item(stem, code);
  const element = elementOf(found.type);
  const isAll = (...kinds: string[]): boolean => members.every(({ kind }) => kinds.includes(kind));
  const expression = random.attempt<string>(
    [1, () => random.pick([`(${text}, ${other()})`, `[${text}, ${other()}]`, `({ a: ${text} })`, `Some(${text})`])],
    [1, () => `if len("a") == ${random.between(1, 2)} { ${text} } else { ${other()} }`],
    [0.5, () => `(${text}, ${disturbed(scope, () => "0")})`],
    [4, () => members.length > 1 && (t.hasNone(found.type) || t.unwrapped(found.type)) && `${text} or ${other()}`],
    [0.7, () => `${item("same", random.pick(["fn $<T>(x: T) -> T is pure { x }", "fn $(x) => x"]))}(${text})`],
    [
      0.7,
      () =>
        `${item("last", "fn $<T>(_first: T, second: T) -> T is pure { second }")}(${text}, ${value(scope, found.type, 0)})`,
    ],
    [
      0.5,
      () =>
        `${item("either", "fn $(c, x, y) => if c { x } else { y }")}(false, ${text}, ${value(scope, found.type, 0)})`,
    ],
    [
      1.5,
      () =>
        t.hasNone(found.type) &&
        `${item("sure", "fn $<T>(x: T | None) -> [T] { if x == None { [] } else { [x] } }")}(${text})`,
    ],
    [8, () => isAll("record", "struct") && spreadOf(scope, text)],
    [5, () => sole && keyedRead(scope, found, sole)],
    [
      2,
      () =>
        isAll("record", "struct") &&
        members.every((one) => "fields" in one && one.fields.some(({ name }) => name === "a")) &&
        `${item("field", "fn $(p) => p.a")}(${text})`,
    ],
    [4, () => element && `filter(${text}, ${elementTest(scope, element)})`],
    [3, () => element && `${text}[${random.chance(0.5) ? "1 - 1" : disturbed(scope, () => "0")}]`],
    [
      2,
      () => element && random.pick([`concat(${text}, ${text})`, `enumerate(${text})`, `find(${text}, fn(_x) => true)`]),
    ],
    [1, () => element && `map(${text}, fn(x) => (x,))`],
    [4, () => isAll("dictionary") && sole && `${random.pick(["values", "entries", "keys"])}(${text})`],
    [8, () => isAll("interface") && `${text}.get()`],
    [
      8,
      () =>
        sole?.kind === "function" &&
        scope.callsValues &&
        `${text}(${sole.params.map((param) => value(scope, param, 0)).join(", ")})`,
    ],
    [6, () => sole === t.I64 && `${text} + 1`],
    [6, () => sole === t.STR && `len(${text})`],
  );
  return random.attempt<string>(
    [6, () => expression && show(scope, grouped(expression))],
    [1, () => element && elementsOf(scope, text)],
  );
}

function spreadOf(scope: Scope, text: string): string {
  const { random } = scope;
  const second = somePlace(scope, 0.2);
  const spreads = second && t.shapesOf(second.type).every(({ kind }) => kind === "record" || kind === "struct");
  const parts = [`..${text}`, `${random.pick(["a", "b", "c"])}: 0.5`, ...(spreads ? [`..${second.place.text}`] : [])];
  return `{ ${random.shuffled(parts).join(", ")} }`;
}

function keyedRead(scope: Scope, { place, declared }: Found, shape: t.Ty): string | undefined {
  const { random, draft } = scope;
  const names = (fieldsOf(shape) ?? []).map(({ name }) => `"${name}"`);
  if (names.length === 0) return undefined;
  const key = draft.fresh("key");
  const type = declared === shape && random.chance(0.7) ? `keyof (${shape.text})` : names.join(" | ");
  const index = random.chance(0.3) ? disturbed(scope, () => key) : key;
  return block(`let ${key}: ${type} = ${random.pick(names)}`, `${place.text}[${index}]`);
}

function elementsOf(scope: Scope, text: string): string {
  const name = scope.draft.fresh("element");
  return lines(`for ${name} in ${text} ${block(show(scope, name))}`);
}
