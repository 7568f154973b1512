// A whole program: a few functions, and a script that calls each several times and prints what they give.
import type { Random } from "../random.ts";
import { Draft, type Callee } from "./draft.ts";
import { episode } from "./episodes.ts";
import { choice, scalar, someType } from "./invent.ts";
import { isUncertain } from "./places.ts";
import { show } from "./reads.ts";
import { invoke, thunk } from "./relays.ts";
import { Scope } from "./scope.ts";
import { block, lines } from "./text.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";
import { value } from "./values.ts";

export function draftProgram(random: Random): string {
  const draft = new Draft(random);
  const script = new Scope(draft).with({ room: 2 });
  const parts = random.times(1, random.chance(0.1) ? 2 : 1, () =>
    random.choose<string>(
      [10, () => callsOf(script, plainFunction(draft))],
      [3, () => callsOf(script, genericFunction(draft))],
      [1, () => episode(script)],
    ),
  );
  const effects = random.chance(0.2) && effectful(draft);
  return lines(...draft.items, ...parts, effects, 'println("done")');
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

function declareFunction(draft: Draft, name: string, typeParams: string, params: readonly Ty[], result: Ty): void {
  const { random } = draft;
  const quiet = random.chance(0.35);
  const scope = new Scope(draft).with({ room: 2, result, quiet });
  const copies: string[] = [];
  const list = params.map((param) => {
    const given = draft.fresh("p");
    // A parameter cannot be assigned, and so is seldom used as it is.
    if (param.kind === "param" || random.chance(0.3)) scope.declare(given, param);
    else copies.push(`let mut ${scope.declare(draft.fresh("v"), param, true).text} = ${given}`);
    return `${given}: ${param.text}`;
  });
  const body = block(
    ...copies,
    episode(scope),
    random.chance(0.15) && episode(scope),
    result !== t.VOID && value(scope, result),
  );
  const effects = random.chance(0.1) ? ` is ${quiet ? random.pick(["pure", "alloc", "alloc, panic"]) : "io"}` : "";
  const arrow = result === t.VOID ? "" : ` -> ${result.kind === "function" ? `(${result.text})` : result.text}`;
  draft.items.push(`fn ${name}${typeParams}(${list.join(", ")})${arrow}${effects} ${body}`);
}

function plainFunction(draft: Draft): Callee {
  const { random } = draft;
  const params = random.times(1, 2, () => someType(draft));
  if (!params.some((param) => isUncertain(param))) params.push(choice(draft, 1));
  const result = random.choose<Ty>(
    [5, () => t.VOID],
    [2, () => someType(draft)],
    [1, () => scalar(draft)],
    [2, () => random.pick([t.option(scalar(draft)), ...params.filter(t.unwrapped)])],
  );
  const callee = { name: draft.fresh("plain"), params, result };
  declareFunction(draft, callee.name, "", params, result);
  draft.callees.push(callee);
  return callee;
}

/** Gives it as it is for one type argument. */
function genericFunction(draft: Draft): Callee {
  const { random } = draft;
  const bound = random.chance(0.5) ? t.ANY : someType(draft);
  const param: Ty = { kind: "param", bound, text: draft.fresh("T") };
  const arg = bound === t.ANY ? choice(draft, 1) : random.pick([bound, ...t.membersOf(bound)]);
  const other = scalar(draft);
  const shapes: ((inner: Ty) => Ty)[] = [
    (inner) => inner,
    (inner) => t.union([inner, t.NONE]),
    (inner) => t.union([inner, other]),
    (inner) => t.union([inner, t.list(other)]),
    (inner) => t.list(t.union([inner, other])),
    (inner) => t.list(inner),
    (inner) => t.option(inner),
    (inner) => t.tuple([inner, t.union([inner, t.NONE])]),
    (inner) => t.record([{ name: "a", type: inner, optional: true }]),
    (inner) => t.dictionary(t.STR, inner),
  ];
  const params = [shapes[0], random.pick(shapes)];
  const result = random.chance(0.3) ? () => t.VOID : random.pick(shapes);
  const name = draft.fresh("generic");
  const typeParams = `<${param.text}${bound === t.ANY ? "" : ` extends ${bound.text}`}>`;
  declareFunction(
    draft,
    name,
    typeParams,
    params.map((shape) => shape(param)),
    result(param),
  );
  return { name, params: params.map((shape) => shape(arg)), result: result(arg) };
}

/** A function with one effect, well hidden, so that nothing else can account for it. */
function effectful(draft: Draft): string {
  const { random } = draft;
  const scope = new Scope(draft);
  const action = random.pick(['println("effect")', "assert(true)", "push(xs, 1)", "xs[0] = 1", "count += 1"]);
  let job = thunk(scope, action);
  if (!/xs|count/.test(action) && random.chance(0.5)) job = draft.item("act", `fn $() { ${action} }`);
  if (random.chance(0.3)) job = thunk(scope, invoke(scope, job));
  const isPassed = random.chance(0.3);
  const effects = random.chance(0.1) ? ` is ${random.pick(["pure", "alloc", "panic"])}` : "";
  const relay = isPassed && draft.item("relay", `fn $(job: fn() -> void)${effects} ${block(invoke(scope, "job"))}`);
  const body = block(action.includes("count") && "let mut count = 0", relay ? `${relay}(${job})` : invoke(scope, job));
  return `${draft.item("effect", `fn $(xs: [i64])${effects} ${body}`)}([0])`;
}
