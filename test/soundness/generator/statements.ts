// Runs of statements, declarations and jumps.
import { disturbance } from "./disturbances.ts";
import { episode } from "./episodes.ts";
import { someType } from "./invent.ts";
import { reach, somePlace } from "./places.ts";
import { read, show } from "./reads.ts";
import type { Place, Scope } from "./scope.ts";
import { block, lines } from "./text.ts";
import * as t from "./types.ts";
import { construct, value } from "./values.ts";
import { widened } from "./widen.ts";
import { wildStatements } from "./wild.ts";

export function statements(scope: Scope, count: number): string {
  return lines(...scope.random.times(count, count, () => statement(scope)));
}

function statement(scope: Scope): string | undefined {
  return scope.random.attempt<string>(
    [7, () => disturbance(scope)],
    [0.5, () => read(scope)],
    [scope.room > 0 ? 4 : 0, () => episode(scope)],
    [0.7, () => declaration(scope).text],
    [scope.callsValues ? 0.6 : 0, () => wildStatements(scope)],
  );
}

/** The heart of the test: perhaps disturb the focus, and then read it. */
export function disturbAndRead(scope: Scope): string {
  const inside = scope.with({ room: scope.room - 1 });
  const count = scope.random.pick([0, 1, 1, 1, 2]);
  const first =
    count > 0 && scope.focus && scope.random.chance(0.6) && show(inside, reach(inside, scope.focus).place.text);
  return lines(first, statements(inside, count), read(inside));
}

export function jump(scope: Scope): string | undefined {
  const { random, result, inLoop } = scope;
  return random.attempt<string>(
    [inLoop ? 3 : 0, () => random.pick(["break", "continue"])],
    [1, () => result && (result === t.VOID ? "return" : `return ${value(scope, result, 0)}`)],
  );
}

export function declaration(scope: Scope): { text: string; place: Place } {
  const { random, draft } = scope;
  const name = draft.fresh("v");
  const mutable = random.chance(0.75);
  const declaring = (type: t.Ty, annotation: string, initial: string, after?: string) => ({
    text: lines(`let ${mutable ? "mut " : ""}${name}${annotation} = ${initial}`, after),
    place: scope.declare(name, type, mutable),
  });
  const written = (type: t.Ty, initial: string) => declaring(type, `: ${type.text}`, initial);
  const source = somePlace(scope, 0.3);
  const type = someType(draft);
  return random.choose(
    [2, () => written(type, value(scope, type))],
    // The value of a block that ends in an immutable `let` does not narrow.
    [2, () => declaring(type, "", block(`let made: ${type.text} = ${value(scope, type)}`, "made"))],
    [4, () => source && written(source.declared, source.place.text)],
    [2, () => source && source.type === source.declared && declaring(source.type, "", source.place.text)],
    [1.5, () => source && written(widened(scope, source.type), source.place.text)],
    [0.4, () => declaring(t.list(t.I64), "", "[]", lines(`push(${name}, 1)`, `push(${name}, 2)`))],
    [
      0.4,
      () => declaring(t.list(t.union([t.I64, t.STR])), "", '[1, "a"]', `push(${name}, ${construct(scope, t.STR)})`),
    ],
    [0.4, () => mutable && declaring(t.option(t.I64), "", "None", `if len("a") == 1 { ${name} = Some(1) }`)],
  );
}
