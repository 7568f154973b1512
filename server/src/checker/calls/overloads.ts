import { hint, type Context, type Want } from "../body/context.ts";
import { leaveAmbiguous, undecided } from "../body/demands.ts";
import { check } from "../body/expressions.ts";
import { reject } from "../body/fit.ts";
import type { Call, Name } from "../../syntax/ast.ts";
import { ANY, array, functionType, NEVER, union, UNKNOWN, UNSOLVED } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { Inference } from "../../types/inference.ts";
import { apparentMembers, isNever, isPoison, membersOf } from "../../types/members.ts";
import { instantiate, substitute } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_POISON, HAS_VARIABLE, type FunctionType, type Type } from "../../types/type.ts";
import { noOverload } from "../messages/typing.ts";
import { applyToTypes, type Applied } from "./arguments.ts";
import type { Target } from "./callee.ts";

const MAX_COMBINATIONS = 256;

export interface Chosen extends Applied {
  readonly target: Target;
}

interface Match {
  readonly target: Target;
  readonly instance: FunctionType;
}

/** The arguments are checked once, against what any of the overloads would take; their types then choose. */
export function checkOverloaded(
  c: Context,
  call: Call,
  name: Name,
  targets: readonly [Target, ...Target[]],
  want: Want | undefined,
): Chosen {
  const types: Type[] = [];
  for (const [index, arg] of call.args.entries()) types.push(check(c, arg, hint(contextFor(targets, types, index))));
  const isLen = targets[0].callable.symbol?.name === "len";
  const seen = (all: readonly Type[]): readonly Type[] => (isLen ? all.map(tuplesAsArrays) : all);

  const open = types.map((type) => (undecided(type) ? UNSOLVED : type));
  const vague = open.some((type) => type.flags & HAS_POISON || membersOf(type).length === 0);
  const viable = vague ? matches(targets, seen(open)) : [];
  if (viable.length > 1) types.forEach(leaveAmbiguous);
  const chosen = viable.length > 1 ? viable : bestForEachMember(targets, seen(types));
  const [first] = chosen ?? [];
  if (chosen && first) {
    const results = chosen.map(({ instance }) => instance.result);
    // With an argument that has no value the call is never made, and no error stands behind the doubt.
    const hasNoValue = types.some((type) => !(type.flags & HAS_VARIABLE) && isNever(type));
    const common = hasNoValue && new Set(results).size > 1 ? NEVER : agreed(results);
    const result = viable.length > 1 ? (sharedVariable(viable, types) ?? common) : union(results);
    const wide = want && chosen.length === 1 ? widenedFor(first.target.type, types, result, want.type) : undefined;
    return {
      target: first.target,
      instance:
        wide ?? (result === first.instance.result ? first.instance : functionType({ ...first.instance, result })),
      types,
    };
  }

  // The culprit is the first argument that no overload takes after those before it.
  const upTo = (last: number, type: Type): readonly Type[] =>
    seen(types.map((one, index) => (index === last ? type : index < last ? one : UNSOLVED)));
  const culprit = Math.max(
    0,
    types.findIndex((type, index) => !bestForEachMember(targets, upTo(index, type))),
  );
  const remaining = targets.filter((target) => culprit === 0 || applyToTypes(target.type, upTo(culprit, UNSOLVED)));
  const expected = (remaining.length > 0 ? remaining : targets).map(({ type }) =>
    contextOf(type, types.slice(0, culprit), culprit, false),
  );
  const accepts = (type: Type): boolean => bestForEachMember(targets, upTo(culprit, type)) !== undefined;
  const found = types[culprit] ?? UNKNOWN;
  const takenAlone = (type: Type): boolean =>
    targets.some((target) =>
      applyToTypes(target.type, seen(types.map((_, index) => (index === culprit ? type : UNSOLVED)))),
    );
  const shown = [...expected.map((type) => display(type)), ...(isLen ? ["a tuple"] : [])];
  reject(
    c,
    call.args[culprit] ?? call,
    noOverload(
      name.text,
      found,
      shown,
      membersOf(found).find((one) => !takenAlone(one)),
    ),
    accepts,
  );
  return { target: targets[0], instance: functionType({ ...targets[0].type, result: commonResult(targets) }), types };
}

/** For `abs(x)` with `x` still being inferred: whichever overload it is, the result has the type of `x`. */
function sharedVariable(viable: readonly Match[], types: readonly Type[]): Type | undefined {
  const [first, ...others] = types.filter(
    (type, index) => undecided(type) && viable.every(({ instance }) => instance.params[index] === instance.result),
  );
  for (const other of others) isSubtype(other, first ?? other);
  return first;
}

/** The result that a failed call still has. */
export function commonResult(targets: readonly Target[]): Type {
  return agreed(
    targets.map(({ type }) => substitute(type.result, new Map(type.typeParams.map((param) => [param, UNKNOWN])))),
  );
}

function agreed(results: readonly Type[]): Type {
  return new Set(results).size === 1 ? union(results) : UNKNOWN;
}

/** No signature can say "any tuple", so for `len` a tuple counts as an array. */
function tuplesAsArrays(type: Type): Type {
  const members = apparentMembers(type);
  return members.some(({ kind }) => kind === "tuple")
    ? union(members.map((one) => (one.kind === "tuple" ? array(ANY, one.elements.length) : one)))
    : type;
}

function contextOf(signature: FunctionType, earlier: readonly Type[], index: number, open = true): Type {
  const declared = signature.params[index] ?? UNKNOWN;
  if (signature.typeParams.length === 0) return declared;
  const inference = new Inference(signature.typeParams);
  earlier.forEach((type, at) => inference.match(signature.params[at] ?? UNKNOWN, type));
  return substitute(
    declared,
    inference.solution((param) => (open ? UNSOLVED : param.bound() === ANY ? param : param.bound())),
  );
}

function contextFor(targets: readonly Target[], earlier: readonly Type[], index: number): Type {
  const contexts = targets.map(({ type }) => contextOf(type, earlier, index));
  const [first] = contexts;
  return first?.kind === "function" ? functionType({ ...first, result: UNSOLVED }) : union(contexts);
}

function matches(targets: readonly Target[], types: readonly Type[]): Match[] {
  return targets.flatMap((target) => {
    const instance = applyToTypes(target.type, types);
    return instance ? [{ target, instance }] : [];
  });
}

/** Exact first, then one that takes a wider type, then a generic one. */
function best(targets: readonly Target[], types: readonly Type[]): Match | undefined {
  const exact = targets.find(
    ({ type }) => type.params.length === types.length && type.params.every((param, index) => param === types[index]),
  );
  if (exact && exact.type.typeParams.length === 0) return { target: exact, instance: exact.type };
  for (const generic of [false, true]) {
    for (const target of targets) {
      const instance = target.type.typeParams.length > 0 === generic && applyToTypes(target.type, types);
      if (instance) return { target, instance };
    }
  }
  return undefined;
}

/** A union fits when each of its members fits some overload. */
function bestForEachMember(targets: readonly Target[], types: readonly Type[]): Match[] | undefined {
  const whole = best(targets, types);
  if (whole) return [whole];
  const index = types.findIndex((type) => apparentMembers(type).length > 1);
  const combinations = types.reduce((product, type) => product * apparentMembers(type).length, 1);
  const split = types[index];
  if (!split || (combinations > MAX_COMBINATIONS && types.length > 1)) return undefined;
  const all: Match[] = [];
  for (const member of apparentMembers(split)) {
    const found = bestForEachMember(targets, types.with(index, member));
    if (!found) return undefined;
    all.push(...found);
  }
  return all;
}

/** A fresh list may be wider than its source, where that is what is expected. */
function widenedFor(
  signature: FunctionType,
  types: readonly Type[],
  result: Type,
  expected: Type,
): FunctionType | undefined {
  if (signature.typeParams.length === 0 || isPoison(expected) || isSubtype(result, expected)) return undefined;
  const inference = new Inference(signature.typeParams);
  inference.match(signature.result, expected);
  const instance = instantiate(
    signature,
    inference.solution(() => NEVER),
  );
  return applyToTypes(instance, types);
}
