// A computed type shows its result once that is known, and until then the form in which it is written.
import { typeParam, union } from "../constructors.ts";
import { displayLiteral } from "../display.ts";
import { membersOf, unfold } from "../members.ts";
import { substitute } from "../substitute.ts";
import { MAX_DEPTH, type Conditional, type Mapped, type Operation, type Type } from "../type.ts";
import { mapOperands } from "./node.ts";

/** Whether it is computed, or a name or a union for something that is. */
export function isComputed(type: Type, depth = 0): boolean {
  if (type.kind === "union") return !type.flat && type.members.some((member) => isComputed(member, depth));
  if (type.kind !== "alias" || depth > MAX_DEPTH) return type.kind === "computed";
  return isComputed(type.declaration.definition().aliased, depth + 1);
}

/** What a computed type comes to, with the names of other types kept. Anything else, and one that waits, stays. */
export function resultOf(type: Type): Type {
  if (!isComputed(type)) return type;
  if (type.kind !== "union" && membersOf(type).some(({ kind }) => kind === "computed")) return type;
  return union((unfold(type) ?? [type]).map(resultOf));
}

/** `tight` puts parentheses around an operand that needs them. */
export function operationText(
  operation: Operation,
  loose: (type: Type) => string,
  tight: (type: Type) => string,
): { text: string; binding: "primary" | "prefix" | "loose" } {
  switch (operation.operator) {
    case "keyof":
      return { text: `keyof ${tight(operation.operand)}`, binding: "prefix" };
    case "typeof":
      return { text: `typeof ${operation.subject.name}`, binding: "prefix" };
    case "indexed":
      return { text: `${tight(operation.target)}[${loose(operation.key)}]`, binding: "primary" };
    case "template":
      return { text: templateText(operation, loose), binding: "primary" };
    case "mapped": {
      const { key, keys, value, presence } = withoutEach(operation, operation.source);
      const mark = { kept: "", optional: "?", required: "-?" }[presence];
      return { text: `{ [${key.name} in ${loose(keys)}]${mark}: ${loose(value)} }`, binding: "primary" };
    }
    case "conditional": {
      const { subject, pattern, infers, whenTrue, whenFalse } = withoutEach(operation, operation.subject);
      const declared = substitute(pattern, new Map(infers.map((one) => [one, typeParam(`infer ${one.name}`)])));
      const text = `${tight(subject)} extends ${tight(declared)} ? ${loose(whenTrue)} : ${loose(whenFalse)}`;
      return { text, binding: "loose" };
    }
    default:
      return { text: `${operation.operator}<${loose(operation.operand)}>`, binding: "primary" };
  }
}

function withoutEach<Own extends Mapped | Conditional>(operation: Own, whole: Type | undefined): Own {
  const { each } = operation;
  if (!each || !whole) return operation;
  const named = new Map([[each, whole]]);
  return {
    ...operation,
    ...mapOperands(
      operation,
      (part) => part,
      (part) => substitute(part, named),
    ),
  };
}

export function templateText(
  { texts, holes }: { readonly texts: readonly string[]; readonly holes: readonly Type[] },
  show: (type: Type) => string,
): string {
  const pieces = texts.map((text, index) => {
    const hole = holes[index];
    return displayLiteral(text).slice(1, -1) + (hole ? `{${show(hole)}}` : "");
  });
  return `"${pieces.join("")}"`;
}
