import type { Context, Want } from "../body/context.ts";
import { check, checkLoosely } from "../body/expressions.ts";
import { guardEffect, narrows, readingOf } from "../body/places.ts";
import type { Call, Expr, Name } from "../../syntax/ast.ts";
import { union } from "../../types/constructors.ts";
import { isNever, soleMember } from "../../types/members.ts";
import { instantiateFor } from "../../types/inference.ts";
import type { FunctionType, Type } from "../../types/type.ts";
import { followed } from "../../types/variables.ts";
import { lose } from "../flow/state.ts";
import { code } from "../messages/phrases.ts";
import { arity } from "../messages/typing.ts";
import { checkArguments, type Argument } from "./arguments.ts";
import { resolveCallee, type Target } from "./callee.ts";
import { checkOverloaded, commonResult, type Chosen } from "./overloads.ts";
import { payForCall } from "./payment.ts";
import { checkConstruction } from "./variants.ts";

export function checkCall(c: Context, call: Call, want: Want | undefined): Type {
  // What is piped in is evaluated first. It can wait for its expected type, unless the callee is a value to be read.
  const [input] = call.args;
  const calleeIsRead = call.piped && input && !(call.callee.kind === "name" && c.bindings.globals.has(call.callee));
  if (calleeIsRead && !c.checkedAhead.has(input) && !isLiteral(input)) c.checkedAhead.set(input, check(c, input));

  const time = c.flow.losses.length;
  const callee = resolveCallee(c, call, want?.type);
  if (callee.kind === "variant") return checkConstruction(c, call, callee.declaration, callee.name, want);
  if (callee.kind === "none") {
    checkLoosely(c, call.args);
    return callee.result;
  }
  const { name, targets } = callee;
  const takesCount = ({ type, receiver }: Target): boolean => {
    const count = call.args.length + (receiver ? 1 : 0);
    return count >= type.required && count <= type.params.length;
  };
  const [first, ...others] = targets.filter(takesCount);
  const misfit = callee.kind === "one" && first ? undefined : targets.find((target) => !takesCount(target));
  if (!first || misfit || call.broken || first.broken) {
    c.findings.details?.invocations.push({ call, name, targets, chosen: undefined });
    return checkMiscounted(c, call, name, targets, misfit);
  }

  const chosen =
    callee.kind === "one" && others.length > 0
      ? checkOverloaded(c, call, name, [first, ...others], want)
      : checkTarget(c, call, first, want);
  const { target, instance, types } = chosen;
  const alsoRun = callee.kind === "each" ? others : [];
  const results = alsoRun.map((other) => checkAgainstTypes(c, call, other, types));
  noteCallee(c, call, name, target, instance);
  c.findings.details?.invocations.push({ call, name, targets, chosen });
  payForCall(c, call, name, [target, ...alsoRun], types);
  if (alsoRun.length === 0) learnFromCall(c, call, chosen, time);
  if ([target, ...alsoRun].every(neverReturns)) c.flow.onStep(call, ({ entries }) => ({ entries, reach: "dead" }));
  return union([instance.result, ...results]);
}

function isLiteral(expr: Expr): boolean {
  return (
    expr.kind === "name" || expr.kind === "literal" || (expr.kind === "sequence" && expr.elements.every(isLiteral))
  );
}

function neverReturns({ type }: Target): boolean {
  return followed(type.result).kind !== "variable" && isNever(type.result);
}

function argumentsOf(call: Call, { receiver }: Target): Argument[] {
  const args = call.args.map((expr) => ({ expr }));
  return receiver ? [receiver, ...args] : args;
}

function checkTarget(c: Context, call: Call, target: Target, want: Want | undefined): Chosen {
  const { instance, types } = checkArguments(c, {
    node: call,
    signature: target.type,
    args: argumentsOf(call, target),
    want,
  });
  return { target, instance, types };
}

/** For the further members of a union of functions or receivers. */
function checkAgainstTypes(c: Context, call: Call, target: Target, checked: readonly Type[]): Type {
  const types = target.receiver?.type ? checked.with(0, target.receiver.type) : checked;
  const args = argumentsOf(call, target).map(({ expr }, index) => ({ expr, type: types[index] }));
  return checkArguments(c, { node: call, signature: target.type, args, want: undefined }).instance.result;
}

/** Nobody knows which argument is the lost or the extra one, so none is held to a parameter. */
function checkMiscounted(
  c: Context,
  call: Call,
  name: Name,
  targets: readonly Target[],
  misfit: Target | undefined,
): Type {
  const [target] = targets;
  if (misfit && !call.broken && !misfit.broken) {
    const skipped = misfit.receiver ? 1 : 0;
    const { required, params } = misfit.type;
    const missing = misfit.paramNames?.slice(call.args.length + skipped, required) ?? [];
    c.report(
      name,
      arity(code(name.text), required - skipped, params.length - skipped, call.args.length, missing, call.piped),
    );
  }
  const isCutShort =
    call.broken && target && targets.length === 1 && !target.broken && !call.args.some((arg) => c.isGuessed(arg));
  if (isCutShort) checkTarget(c, call, target, undefined);
  else checkLoosely(c, call.args);
  if (target) noteCallee(c, call, name, target, undefined);
  payForCall(c, call, name, targets.slice(0, 1), []);
  if (targets.every(neverReturns)) c.flow.onStep(call, ({ entries }) => ({ entries, reach: "dead" }));
  return commonResult(targets);
}

function noteCallee(
  c: Context,
  call: Call,
  name: Name,
  { callable }: Target,
  instance: FunctionType | undefined,
): void {
  const { symbol } = callable;
  const isVariable = call.callee.kind === "name" && c.bindings.uses.has(call.callee);
  if (!symbol || isVariable) return;
  c.callables.set(call.callee, callable);
  if (call.callee.kind !== "group") c.findings.refer(name, { kind: "item", symbol, instance });
  if (symbol.file.isPrelude && (symbol.name === "open" || symbol.name === "close"))
    c.handles.push({ call, action: symbol.name });
}

/** The facts that a predicate, an assertion or `all` gives. */
function learnFromCall(c: Context, call: Call, { target, instance, types }: Chosen, time: number): void {
  const args = argumentsOf(call, target);
  const { symbol } = target.callable;
  const test = symbol?.file.isPrelude && symbol.name === "all" && types[1] ? soleMember(types[1]) : undefined;
  if (test?.kind === "function" && args[0]) {
    const [, passed] = instance.params;
    const { predicate } =
      (test.typeParams.length > 0 && passed?.kind === "function" ? instantiateFor(test, passed) : test) ?? {};
    if (predicate?.type && predicate.index === 0 && predicate.mode !== "asserts")
      narrows(c, call, args[0].expr, { kind: "elements", type: predicate.type, oneWay: predicate.mode === "implies" });
  }

  const { mode, index = -1, type } = instance.predicate ?? {};
  const subject = args[index]?.expr;
  if (!subject) return;
  if (mode !== "asserts") return type && narrows(c, call, subject, { kind: "is", type, oneWay: mode === "implies" });
  const reading = readingOf(c, subject);
  const branches = c.bindings.savedTests.get(subject);
  if (!type && branches) {
    const losses = c.flow.losses.slice(time).filter(({ span }) => span.start < subject.start || span.end > subject.end);
    c.flow.onStep(call, () => losses.reduce(lose, c.flow.at(branches.whenTrue)));
  } else if (reading) {
    const effect = guardEffect(c, reading, type ? { kind: "is", type } : { kind: "truthy" }, call);
    c.flow.onStep(call, (state) => effect(state, true));
  }
}
