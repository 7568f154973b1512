// A checked program always passes these, but for the one hole in the type system: a list that was narrowed, stored as a
// view, and then written through another name. That must end in a fault and never in a wrong answer.
import { Fault } from "./faults.ts";
import { typeName } from "./type-name.ts";
import { Dictionary, Float, NOTHING, Sequence, type Callable, type Int, type Value } from "./values.ts";

export function wrongKind(expected: string, found: Value): never {
  const cause = "a list was changed after a test of its elements";
  throw new Fault(`expected ${expected}, found ${typeName(found)}: ${cause}`, "kind");
}

export function int(value: Value): Int {
  return typeof value === "number" || typeof value === "bigint" ? value : wrongKind("i64", value);
}

export function float(value: Value): number {
  return value instanceof Float ? value.value : wrongKind("f64", value);
}

export function text(value: Value): string {
  return typeof value === "string" ? value : wrongKind("str", value);
}

export function flag(value: Value): boolean {
  return typeof value === "boolean" ? value : wrongKind("bool", value);
}

export function truthy(value: Value): boolean {
  return value !== false && value !== NOTHING;
}

export function elements(value: Value): Value[] {
  return value instanceof Sequence ? value.items : wrongKind("a list", value);
}

export function dictionary(value: Value): Dictionary {
  return value instanceof Dictionary ? value : wrongKind("a dictionary", value);
}

export function callable(value: Value): Callable {
  return typeof value === "function" ? value : wrongKind("a function", value);
}
