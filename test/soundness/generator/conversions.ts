// A value is given a type that is much like its own, and is then written and called through that type.
import { write } from "./disturbances.ts";
import type { Draft } from "./draft.ts";
import { choice, holder } from "./invent.ts";
import { descend, reach } from "./places.ts";
import { read } from "./reads.ts";
import { Scope } from "./scope.ts";
import { block, lines } from "./text.ts";
import * as t from "./types.ts";
import { value } from "./values.ts";
import { widened } from "./widen.ts";

export function conversion(draft: Draft): string {
  const { random } = draft;
  const scope = new Scope(draft).with({ quiet: true });
  const own = random.chance(0.7) ? holder(draft, 2) : choice(draft, 2);
  const inputs = draft.fresh("inputs");
  const given = random.times(2, 3, () => value(scope, own, 0));
  const source = scope.declare(draft.fresh("from"), own);
  const attempts = random.times(2, 2, () => {
    const [inside, other] = [scope.with({ variables: [] }), widened(scope, own, 0.35)];
    const target = inside.declare(draft.fresh("to"), other, true);
    inside.focus = descend(inside, reach(inside, target), 0.7).place;
    return block(`let mut ${target.text}: ${other.text} = ${source.text}`, write(inside), read(inside));
  });
  const loop = `for ${source.text} in ${inputs} ${block(...attempts, `let _ = ${source.text}`)}`;
  return lines(`let ${inputs}: ${t.list(own).text} = [${given.join(", ")}]`, loop);
}
