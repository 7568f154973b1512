// Control flow that ends, or only nearly does, followed by a read: it must not run if it was called unreachable.
import { condition } from "./conditions.ts";
import { write } from "./disturbances.ts";
import { matchOn } from "./patterns.ts";
import { somePlace } from "./places.ts";
import { read } from "./reads.ts";
import type { Scope } from "./scope.ts";
import { jump } from "./statements.ts";
import { block, grouped, head, lines } from "./text.ts";
import { hasNone, VOID } from "./types.ts";

export function deadEnd(outer: Scope): string {
  const { random, draft } = outer;
  const scope = outer.with({ inLoop: true, room: 0 });
  const counter = draft.fresh("round");
  const body = lines(random.chance(0.3) && write(scope), ending(scope), read(scope));
  if (random.chance(0.5)) return lines(`for _${counter} in 0..2 ${block(body)}`, read(outer));
  // Where the last round returns, only a `break` hidden in the ending can lead past the loop.
  const limit = `if ${counter} > 2 { ${outer.result === VOID ? "return" : "break"} }`;
  return lines(`let mut ${counter} = 0`, `while true ${block(limit, `${counter} += 1`, body)}`, read(outer));
}

function ending(scope: Scope): string {
  const { random, draft } = scope;
  const leave = (): string => jump(scope) ?? "break";
  const test = (): string => condition(scope, 0).text;
  const perhaps = (): string => (random.chance(0.75) ? leave() : "()");
  const found = somePlace(scope);
  const stop = (): string => draft.item("stop", 'fn $() -> never { fail("stop") }');
  return random.choose<string>(
    [0.5, leave],
    [3, () => `if ${head(test())} ${block(perhaps())} else ${block(perhaps())}`],
    [3, () => matchOn(scope, found, () => block(perhaps()))],
    [2, () => `let _ = ${grouped(test())} ${random.pick(["&&", "||"])} (${leave()})`],
    [3, () => found && hasNone(found.type) && `let _ = ${found.place.text} or ${leave()}`],
    [1, () => `for _turn in 0..2 { ${random.pick(["break", "continue"])} }`],
    [1, () => `while ${head(test())} { break }`],
    [1, () => `let _ = fn() => ${stop()}()`],
    [1, () => `let _ = map(filter([0], fn(n) => n > 0), fn(_n) => ${stop()}())`],
    [1, () => `for _none in 0..0 { ${stop()}() }`],
    [1, () => `if len("") > 0 { defer ${stop()}() }`],
  );
}
