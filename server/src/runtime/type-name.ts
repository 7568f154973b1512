import { Byte, Dictionary, Fields, Float, Variant, type Value } from "./values.ts";

/** A value may hold itself, or share its parts so much that its name would be endless. */
const MAX_PARTS = 1000;
const MAX_NESTING = 100;

/** What `type_of` gives. */
export function typeName(whole: Value): string {
  let parts = 0;
  const each = (items: readonly Value[], level: number, names?: readonly string[]): string => {
    let text = "";
    for (const [index, item] of items.entries()) {
      if (index > 0) text += ", ";
      if (++parts > MAX_PARTS || level >= MAX_NESTING) return `${text}…`;
      text += `${names ? `${names[index]}: ` : ""}${name(item, level + 1)}`;
    }
    return text;
  };
  const name = (value: Value, level: number): string => {
    if (value === null) return "void";
    if (typeof value === "number" || typeof value === "bigint") return "i64";
    if (typeof value !== "object")
      return typeof value === "string" ? "str" : typeof value === "boolean" ? "bool" : "fn";
    if (value instanceof Float) return "f64";
    if (value instanceof Byte) return "byte";
    if (value instanceof Variant) return `${value.tag.declaration.name}::${value.tag.name}`;
    if (value instanceof Dictionary) {
      const [first] = value.entries;
      return first ? `[${name(first[0], level)}: ${each([first[1]], level)}]` : "[:]";
    }
    if (value instanceof Fields) {
      if (value.struct || value.items.length === 0) return value.struct?.name ?? "{}";
      return `{ ${each(value.items, level, value.names)} }`;
    }
    if (value.kind !== "tuple") return `[${each(value.items.slice(0, 1), level)}]`;
    return `(${each(value.items, level)}${value.items.length === 1 ? "," : ""})`;
  };
  return name(whole, 0);
}
