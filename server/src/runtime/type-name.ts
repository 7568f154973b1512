import { Byte, Dictionary, Fields, Float, Variant, type Value } from "./values.ts";

/** A value may hold itself, or share its parts so much that its name would be endless. */
const MAX_PARTS = 1000;

/** What `type_of` gives. */
export function typeName(whole: Value): string {
  let parts = 0;
  const name = (value: Value): string => {
    if (++parts > MAX_PARTS) return "…";
    if (value === null) return "void";
    if (typeof value === "number" || typeof value === "bigint") return "i64";
    if (typeof value !== "object")
      return typeof value === "string" ? "str" : typeof value === "boolean" ? "bool" : "fn";
    if (value instanceof Float) return "f64";
    if (value instanceof Byte) return "byte";
    if (value instanceof Variant) return `${value.tag.declaration.name}::${value.tag.name}`;
    if (value instanceof Dictionary) {
      const [first] = value.entries;
      return first ? `[${name(first[0])}: ${name(first[1])}]` : "[:]";
    }
    if (value instanceof Fields) {
      if (value.struct || value.items.length === 0) return value.struct?.name ?? "{}";
      return `{ ${value.items.map((item, index) => `${value.names[index]}: ${name(item)}`).join(", ")} }`;
    }
    if (value.kind !== "tuple") return `[${value.items.slice(0, 1).map(name).join("")}]`;
    return `(${value.items.map(name).join(", ")}${value.items.length === 1 ? "," : ""})`;
  };
  return name(whole);
}
