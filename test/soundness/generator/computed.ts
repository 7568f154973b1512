// Types that are computed from known ones.
import type { Draft } from "./draft.ts";
import { choice, fields, holder, struct } from "./invent.ts";
import { applied, operatorFor, text } from "./operators.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";

/** Something that many operators apply to. */
export function operand(draft: Draft, depth: number): Ty {
  const { random } = draft;
  return random.choose<Ty>(
    [5, () => t.record(fields(draft, depth - 1, 0.35), random.chance(0.25))],
    [1, () => struct(draft, fields(draft, depth - 1))],
    [3, () => choice(draft, depth)],
    [3, () => holder(draft, depth)],
    [1.5, () => t.union(random.shuffled(["a", "b", "on_c"]).slice(random.between(0, 2)).map(text))],
  );
}

export function computedType(draft: Draft, depth: number): Ty {
  const { random } = draft;
  const from = (source: Ty): Ty => applied(draft, operatorFor(draft, [source]), source);
  return random.choose<Ty>(
    [8, () => from(operand(draft, depth))],
    [1.5, () => t.union([pattern(draft), random.pick([pattern(draft), t.NONE, t.I64, text("a")])])],
    [0.5, () => constant(draft)],
  );
}

/** It is taken for the union of a few of its strings. */
export function pattern({ random }: Draft): Ty {
  const [written, ...samples] = random.pick([
    ["id_{str}", "id_a", "id_1", "id_"],
    ["id_{i64}", "id_1", "id_-2"],
    ["{str}_{i64}", "id_1", "a_b_0"],
    ["{str}a", "a", "id_a"],
  ]);
  return t.written(t.union(samples.map(text)), `"${written}"`);
}

function constant(draft: Draft): Ty {
  const type = t.record([{ name: "a", type: t.union([t.I64, t.STR]) }]);
  return t.written(type, `typeof ${draft.item("DEFAULTS", `const $: ${type.text} = { a: 1 }`)}`);
}
