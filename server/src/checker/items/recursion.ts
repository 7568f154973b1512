// Structs that contain themselves by value.
import { named } from "../../types/constructors.ts";
import { unfold } from "../../types/members.ts";
import { fieldsOf } from "../../types/parts.ts";
import { MAX_DEPTH, type Declaration, type Type } from "../../types/type.ts";
import { symbolOf, type ItemSymbol } from "../symbols.ts";

function partsHeldByValue(type: Type): readonly Type[] {
  if (type.kind === "alias" || type.kind === "computed") return unfold(type) ?? [];
  if (type.kind === "tuple") return type.elements;
  if (type.kind === "array") return [type.element];
  return (fieldsOf(type) ?? []).filter(({ optional }) => !optional).map((field) => field.type);
}

/** The nearest structs that a value of `type` holds. A generic one is also looked into, for what it was given. */
function structsHeldBy(type: Type): ItemSymbol[] {
  const held = new Set<Declaration>();
  const depths = new Map<Type, number>([[type, 0]]);
  for (const [part, depth] of depths) {
    if (part.kind === "struct") held.add(part.declaration);
    if ((part.kind === "struct" && part.args.length === 0) || depth > MAX_DEPTH || depths.size > 10_000) continue;
    for (const inner of partsHeldByValue(part)) if (!depths.has(inner)) depths.set(inner, depth + 1);
  }
  return [...held].flatMap((declaration) => symbolOf(declaration) ?? []);
}

export function structsInFields(symbol: ItemSymbol): { field: string; held: ItemSymbol }[] {
  const fields = fieldsOf(named(symbol.declaration(), symbol.typeParams())) ?? [];
  return fields.flatMap(({ name, type }) => structsHeldBy(type).map((held) => ({ field: name, held })));
}

/** For a struct that contains itself: a field that leads back to it, and the others on its cycle as far as is cheap. */
export function selfContainment(symbol: ItemSymbol): { field: string; cycle: string } {
  const onward = (from: ItemSymbol): ReturnType<typeof structsInFields> =>
    structsInFields(from).filter(({ held }) => held.containsItself());
  const ways = new Map(
    onward(symbol)
      .toReversed()
      .map(({ field, held }) => [held, { field, cycle: [held] }]),
  );
  for (const [struct, { field, cycle }] of ways) {
    if (struct === symbol)
      return {
        field,
        cycle: cycle
          .map((one) => one.declaration().id)
          .sort()
          .join(),
      };
    if (ways.size > MAX_DEPTH) break;
    for (const { held } of onward(struct)) if (!ways.has(held)) ways.set(held, { field, cycle: [...cycle, held] });
  }
  return { field: onward(symbol)[0]?.field ?? "", cycle: "a long cycle" };
}
