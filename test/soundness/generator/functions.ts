// Functions whose bodies are episodes.
import type { Callee, Draft } from "./draft.ts";
import { episode } from "./episodes.ts";
import { choice, scalar, someType } from "./invent.ts";
import { isUncertain } from "./places.ts";
import { Scope } from "./scope.ts";
import { block } from "./text.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";
import { value } from "./values.ts";

export function declareFunction(
  draft: Draft,
  name: string,
  typeParams: string,
  params: readonly Ty[],
  result: Ty,
): void {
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
  const isInferred = !effects && random.chance(0.15);
  draft.items.push(`fn ${name}${typeParams}(${list.join(", ")})${isInferred ? " =>" : arrow + effects} ${body}`);
}

export function plainFunction(draft: Draft): Callee {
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
export function genericFunction(draft: Draft): Callee {
  const { random } = draft;
  const bound = random.chance(0.5) ? t.ANY : someType(draft);
  const param: Ty = { kind: "param", bound, text: draft.fresh("T") };
  const arg = bound === t.ANY ? choice(draft, random.between(0, 1)) : random.pick([bound, ...t.membersOf(bound)]);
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
