// A whole program: a few functions, and a script that calls each several times and prints what they give.
import type { Random } from "../random.ts";
import { conversion } from "./conversions.ts";
import { Draft, type Callee } from "./draft.ts";
import { effectful } from "./effects.ts";
import { episode } from "./episodes.ts";
import { genericFunction, plainFunction } from "./functions.ts";
import { show } from "./reads.ts";
import { Scope } from "./scope.ts";
import { lines } from "./text.ts";
import * as t from "./types.ts";
import { value } from "./values.ts";
import { conjecture, waitingFunction } from "./waiting.ts";

export function draftProgram(random: Random): string {
  const draft = new Draft(random);
  const script = new Scope(draft).with({ room: 2 });
  const parts = random.times(1, random.chance(0.1) ? 2 : 1, () =>
    random.choose<string>(
      [10, () => callsOf(script, plainFunction(draft))],
      [3, () => callsOf(script, genericFunction(draft))],
      [1, () => callsOf(script, waitingFunction(draft))],
      [1, () => episode(script)],
    ),
  );
  const extra = random.attempt<string>(
    [4, () => effectful(draft)],
    [3, () => conjecture(draft)],
    [3, () => conversion(draft)],
    [10, () => ""],
  );
  return lines(...draft.items, ...parts, extra, 'println("done")');
}

/** Mostly in a loop over the arguments, which is the least text for each call. */
function callsOf(script: Scope, { name, params }: Callee): string {
  const { random, draft } = script;
  const scope = script.with({ variables: [] });
  const printed = (args: readonly string[]): string => show(scope, `${name}(${args.join(", ")})`);
  if (random.chance(0.1)) return lines(...random.times(2, 2, () => printed(params.map((one) => value(scope, one, 0)))));
  // Parameters of one type mostly get one value, which may be a list.
  const givers = params.map((param) => (random.chance(0.8) ? params.indexOf(param) : -1));
  const own = params.flatMap((type, index) => (givers[index] < 0 || givers[index] === index ? [{ type, index }] : []));
  const row = own.length > 1 ? t.tuple(own.map(({ type }) => type)) : own[0].type;
  const names = own.map(({ index }) => `x${index}`).join(", ");
  const inputs = draft.fresh("inputs");
  const call = printed(givers.map((giver, index) => `x${own.some((one) => one.index === giver) ? giver : index}`));
  return lines(
    `let ${inputs}: ${t.list(row).text} = [${random.times(4, 5, () => value(scope, row, 0)).join(", ")}]`,
    `for ${own.length > 1 ? `(${names})` : names} in ${inputs} { ${call} }`,
  );
}
