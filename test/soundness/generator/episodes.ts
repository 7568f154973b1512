// An episode picks a place, prepares ways to disturb it, and learns a fact about it by one of the kinds of control flow.
import { condition, elementOf, negated } from "./conditions.ts";
import { deadEnd } from "./dead-ends.ts";
import { disturbance, isWritable, write, writingThunk } from "./disturbances.ts";
import { matchOn } from "./patterns.ts";
import { descend, pathTo, reach, uncertainPlaces, type Found } from "./places.ts";
import { assertion } from "./predicates.ts";
import { read } from "./reads.ts";
import { invoke, thunk } from "./relays.ts";
import type { Scope } from "./scope.ts";
import { declaration, disturbAndRead, jump, statements } from "./statements.ts";
import { block, head, lines } from "./text.ts";
import * as t from "./types.ts";

export function episode(outer: Scope): string | undefined {
  const { random } = outer;
  const stays = outer.focus && random.chance(0.5) ? reach(outer, outer.focus) : undefined;
  const known = stays ?? (random.chance(0.95) ? random.pick(uncertainPlaces(outer)) : undefined);
  const declared = known ? undefined : declaration(outer);
  const found = known ?? (declared && descend(outer, reach(outer, declared.place), 0.7));
  if (!found) return undefined;
  const scope = outer.with({ focus: found.place });
  const preparation = lines(random.chance(0.7) && alias(scope, found), random.chance(0.35) && closure(scope));
  const body = random.choose<string>(
    [8, () => branches(scope)],
    [4, () => earlyExit(scope)],
    [4, () => matchOn(scope, found, (inside) => block(disturbAndRead(inside)))],
    [4, () => loop(scope)],
    [3, () => savedTest(scope)],
    [3, () => later(scope)],
    [1.5, () => deadEnd(scope)],
    [2, () => assertion(scope, found, disturbAndRead)],
    [2, () => found.write && lines(write(scope), disturbAndRead(scope))],
  );
  return lines(declared?.text, preparation, body, random.chance(0.35) && read(scope));
}

/** Another name for a list or a dictionary on the way to the place. */
function alias(scope: Scope, found: Found): string | undefined {
  const owner = scope.random.pick(pathTo(scope, found.place).filter(({ type }) => isWritable(type)));
  if (!owner) return undefined;
  const { type, place } = owner;
  const [held, given] = scope.random.chance(0.8) ? [type, place.text] : [t.tuple([type]), `(${place.text},)`];
  return `let ${scope.declare(scope.draft.fresh("alias"), held).text}: ${held.text} = ${given}`;
}

function closure(scope: Scope): string | undefined {
  return writingThunk(scope, (made) => {
    const name = scope.draft.fresh("change");
    scope.thunks = [...scope.thunks, name];
    return `let ${name} = ${made}`;
  });
}

function branches(scope: Scope, body = disturbAndRead): string {
  const { random } = scope;
  const { text, whenTrue, whenFalse } = condition(scope);
  const yes = block(body(scope.believing(whenTrue)));
  const rest = scope.believing(whenFalse);
  const no = random.choose<string>(
    [3, () => ""],
    [4, () => ` else ${block(body(rest))}`],
    [1, () => ` else ${branches(rest.with({ room: 0 }), body)}`],
  );
  return `if ${head(text)} ${yes}${no}`;
}

function earlyExit(scope: Scope): string | undefined {
  const { random } = scope;
  if (!scope.result && !scope.inLoop) return undefined;
  const test = random.chance(0.5) ? negated(condition(scope)) : condition(scope);
  const leaving = scope.believing(test.whenTrue);
  const exit = block(random.chance(0.3) && disturbance(leaving), jump(leaving));
  return lines(`if ${head(test.text)} ${exit}`, disturbAndRead(scope.believing(test.whenFalse)));
}

function savedTest(scope: Scope): string {
  const { random, draft } = scope;
  const test = condition(scope);
  const name = draft.fresh("ok");
  const isSteady = !scope.focus?.variable.mutable && !scope.focus?.text.includes("[");
  scope.savedTests = [
    ...scope.savedTests,
    isSteady ? { ...test, text: name } : { text: name, whenTrue: [], whenFalse: [] },
  ];
  const between = statements(scope.with({ room: scope.room - 1 }), random.between(0, 1));
  const reading = (): string => block(read(scope));
  const use = random.chance(0.6) ? `if ${name} ${reading()} else ${reading()}` : branches(scope);
  return lines(`let ${random.chance(0.05) ? "mut " : ""}${name} = ${test.text}`, between, use);
}

/** A fact is learnt, something that reads the place is put off, and the place is disturbed before that runs. */
function later(scope: Scope): string {
  const { random, draft } = scope;
  const putOff = (inside: Scope): string => {
    const name = draft.fresh("peek");
    const peek = (): string => thunk(inside, disturbAndRead(inside.later(t.VOID).with({ room: 0 })));
    return random.choose<string>(
      [3, () => lines(`let ${name} = ${peek()}`, disturbance(inside), invoke(inside, name))],
      [3, () => lines(`defer ${block(read(inside.later()))}`, disturbance(inside))],
      [1, () => lines(`defer ${block(read(inside.later()))}`, `defer ${block(disturbance(inside.later()))}`)],
      [
        2,
        () =>
          lines(
            block(`defer ${block(disturbance(inside.later()))}`, write(inside), random.chance(0.3) && jump(inside)),
            read(inside),
          ),
      ],
    );
  };
  if (random.chance(0.75)) return random.chance(0.8) ? branches(scope, putOff) : lines(write(scope), putOff(scope));
  // The lambda outlives the branch, or the round, that made it.
  const slot = draft.fresh("slot");
  const filling = (inside: Scope): string => `${slot} = ${thunk(inside, lines(read(inside.later(t.VOID))))}`;
  const filled = random.chance(0.6)
    ? lines(branches(scope, filling), disturbance(scope), `${slot}()`)
    : `for _round in 0..3 ${block(disturbance(scope), `${slot}()`, branches(scope, filling))}`;
  return lines(`let mut ${slot}: fn() -> void = fn() {}`, filled);
}

/** What a round does comes back to the top, and a `break` or a `continue` takes it elsewhere. */
function loop(scope: Scope): string {
  const { random, draft, focus } = scope;
  const round = (within: Scope): string => {
    const inside = within.with({ inLoop: true, room: within.room - 1 });
    const leave = (): string => `if ${head(condition(inside, 0).text)} ${block(disturbance(inside), jump(inside))}`;
    const parts = random.shuffled([
      () => statements(inside, 1),
      () => random.chance(0.5) && leave(),
      () => random.chance(0.4) && disturbance(inside),
    ]);
    return lines(read(inside), ...parts.map((part) => part()));
  };
  const repeat = (within: Scope): string => {
    const counter = draft.fresh("round");
    const counted = (test: string, inside: Scope): string =>
      lines(
        `let mut ${counter} = 0`,
        `while ${head(test)} ${block(`${counter} += 1`, `if ${counter} > 3 { break }`, round(inside))}`,
      );
    // What is believed before a loop may not hold in its second round.
    const fresh = within.gambles() ? within : within.later().with({ result: within.result });
    const over = focus && reach(fresh, focus);
    const element = over && elementOf(over.type);
    return random.choose<string>(
      [3, () => `for _${counter} in 0..${random.between(0, 3)} ${block(round(fresh))}`],
      [1, () => counted("true", fresh)],
      [
        3,
        () => {
          const { text, whenTrue } = condition(fresh);
          return counted(text, fresh.believing(whenTrue));
        },
      ],
      [
        3,
        () => {
          if (!element) return undefined;
          const inside = fresh.with();
          return `for ${inside.declare(draft.fresh("each"), element).text} in ${over.place.text} ${block(round(inside))}`;
        },
      ],
    );
  };
  return random.choose<string>(
    [2, () => lines(repeat(scope), read(scope))],
    [2, () => lines(write(scope), repeat(scope), read(scope))],
    [3, () => branches(scope, (inside) => lines(repeat(inside), read(inside)))],
  );
}
