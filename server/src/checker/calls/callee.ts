// What a call calls.
import { checkOwner, isTextOrCollection, memberOf } from "../body/access.ts";
import type { Context } from "../body/context.ts";
import { demandShape, leaveAmbiguous } from "../body/demands.ts";
import { check } from "../body/expressions.ts";
import { reject } from "../body/fit.ts";
import { methodSymbol, resolveGlobal } from "../body/globals.ts";
import { globalValue } from "../body/names.ts";
import type { Call, Expr, Member, Name } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { NEVER, plainFunction, union, UNKNOWN } from "../../types/constructors.ts";
import { EFFECT, EVERY_EFFECT, PURE, type Effects } from "../../types/effects.ts";
import { apparentMembers, isNever, isPoison } from "../../types/members.ts";
import { receiversOf } from "../../types/methods.ts";
import { fieldOf } from "../../types/parts.ts";
import type { Declaration, FunctionType, Type } from "../../types/type.ts";
import type { Callable, Cost } from "../costs.ts";
import * as say from "../messages/names.ts";
import { expectedFound } from "../messages/typing.ts";
import type { FunctionInfo, ItemSymbol } from "../symbols.ts";
import type { Argument } from "./arguments.ts";

/** One function that the call may run. */
export interface Target {
  readonly type: FunctionType;
  readonly callable: Callable;
  readonly paramNames?: readonly string[] | undefined;
  readonly broken?: boolean | undefined;
  readonly receiver?: Argument;
}

export type Callee =
  /** `one` picks the best of several overloads; `each` must suit every member of a union. */
  | { readonly kind: "one" | "each"; readonly name: Name; readonly targets: readonly Target[] }
  | { readonly kind: "variant"; readonly name: Name; readonly declaration: Declaration }
  | { readonly kind: "none"; readonly result: Type };

const POISON: Callee = { kind: "none", result: UNKNOWN };

export function functionOf(c: Context, symbol: ItemSymbol): FunctionInfo {
  return c.assumed(symbol) ?? symbol.signature();
}

/** Only what is written counts, so that no type depends on an inferred effect. */
export function isSteady(written: Effects | undefined, isBuiltIn: boolean): boolean {
  return written !== undefined && !(written & (isBuiltIn ? EFFECT.alloc : EFFECT.alloc | EFFECT.io));
}

export function itemCallable(symbol: ItemSymbol, { written }: FunctionInfo, span: Name): Callable {
  const { isPrelude } = symbol.file;
  const name = symbol.name;
  const cost: Cost =
    written === undefined
      ? { kind: "inferred", span, name, symbol }
      : { kind: isPrelude ? "builtIn" : "written", span, name, effects: written };
  return { costs: written === PURE ? [] : [cost], steady: isSteady(written, isPrelude), symbol };
}

export function unknownCallable(span: Name, kind: "value" | "interface" | "higherOrder"): Callable {
  return { costs: [{ kind, span, name: span.text, effects: EVERY_EFFECT }], steady: false };
}

function itemTarget(c: Context, symbol: ItemSymbol, name: Name): Target {
  const info = functionOf(c, symbol);
  return {
    type: info.type,
    callable: itemCallable(symbol, info, name),
    paramNames: info.paramNames,
    broken: info.broken,
  };
}

export function resolveCallee(c: Context, call: Call, expected: Type | undefined): Callee {
  const { callee } = call;
  const global = resolveGlobal(c, callee, expected);
  if (global?.kind === "variant") return global;
  if (global?.kind === "function") {
    return {
      kind: "one",
      name: global.name,
      targets: global.overloads.map((symbol) => itemTarget(c, symbol, global.name)),
    };
  }
  if (global) return valueCallee(c, call, globalValue(c, callee, global, undefined));
  if (callee.kind !== "member") return valueCallee(c, call, check(c, callee));
  const owner = checkOwner(c, callee.target);
  return methodCallee(c, callee, owner) ?? valueCallee(c, call, memberOf(c, callee, owner, undefined));
}

export function nameOf(c: Context, expr: Expr): Name {
  const span = expr.kind === "member" ? expr.name : expr;
  return { start: span.start, end: span.end, text: ungrouped(expr).kind === "lambda" ? "fn" : c.textOf(span) };
}

function valueCallee(c: Context, { callee, args }: Call, type: Type): Callee {
  if (isPoison(type)) return POISON;
  if (isNever(type)) return { kind: "none", result: NEVER };
  demandShape(type, (fresh) => plainFunction(args.map(fresh), fresh()));
  const signaturesOf = (one: Type): (FunctionType | undefined)[] =>
    apparentMembers(one).map((member) =>
      (member.kind === "intersection" ? member.members : [member]).find((part) => part.kind === "function"),
    );
  const isCallable = (one: Type): boolean => signaturesOf(one).every(Boolean);
  if (!isCallable(type))
    return { kind: "none", result: reject(c, callee, expectedFound("a function", type), isCallable) };
  const name = nameOf(c, callee);
  const callable = c.callables.get(ungrouped(callee)) ?? unknownCallable(name, "value");
  return {
    kind: "each",
    name,
    targets: signaturesOf(type).flatMap((signature) => (signature ? [{ type: signature, callable }] : [])),
  };
}

/** Nothing, if the name is to be read as a field. */
function methodCallee(c: Context, { target, name }: Member, owner: Type): Callee | undefined {
  if (leaveAmbiguous(owner)) return POISON;
  const members = apparentMembers(owner);
  const receiverIn = (member: Type): ReturnType<typeof receiversOf>[number] | undefined =>
    receiversOf(member).find(
      ({ declaration }) => methodSymbol(declaration, name.text) ?? declaration.method(name.text),
    );
  const groups = new Map<Declaration, Type[]>();
  for (const receiver of members.flatMap((member) => receiverIn(member) ?? [])) {
    groups.set(receiver.declaration, [...(groups.get(receiver.declaration) ?? []), receiver]);
  }
  const lacking = members.find((member) => !receiverIn(member));
  const isField = groups.size === 0 && members.some((member) => fieldOf(member, name.text));
  if (isField || isPoison(owner) || isNever(owner) || !/^\D/.test(name.text)) return undefined;
  c.findings.access(name, owner);
  if (lacking)
    return rejectMethod(c, { target, name }, owner, groups.size > 0 ? lacking : undefined, (type) =>
      apparentMembers(type).every(receiverIn),
    );

  const targets: Target[] = [];
  for (const [declaration, receivers] of groups) {
    const symbol = methodSymbol(declaration, name.text);
    const method = symbol ? functionOf(c, symbol) : declaration.method(name.text);
    if (!method) continue;
    if (!symbol) c.findings.refer(name, { kind: "interfaceMethod", declaration, name: name.text });
    if (!method.hasSelf && !(symbol && functionOf(c, symbol).broken))
      return { kind: "none", result: c.report(name, say.methodWithoutSelf(declaration.name, name.text)) };
    const found = symbol
      ? itemTarget(c, symbol, name)
      : { type: method.type, callable: interfaceCallable(method.written, name), paramNames: method.paramNames };
    targets.push({ ...found, receiver: { expr: target, type: union(receivers) } });
  }
  return { kind: "each", name, targets };
}

function interfaceCallable(written: Effects | undefined, name: Name): Callable {
  if (written === undefined) return unknownCallable(name, "interface");
  return {
    costs: [{ kind: "written", span: name, name: name.text, effects: written }],
    steady: isSteady(written, false),
  };
}

function rejectMethod(
  c: Context,
  { target, name }: Pick<Member, "target" | "name">,
  owner: Type,
  lacking: Type | undefined,
  hasIt: (type: Type) => boolean,
): Callee {
  c.findings.refer(name, { kind: "unknown", name: name.text });
  const known = apparentMembers(owner)
    .flatMap(receiversOf)
    .flatMap(({ declaration }) => declaration.methodNames());
  const isFunction = c.names.lookup(name.text)?.kind === "function";
  const help = say.functionInstead(name.text, isFunction, isTextOrCollection(owner));
  const wording = lacking
    ? say.notInEveryMember(owner, lacking, "method", name.text)
    : say.noMember(owner, "method", name.text, known, help);
  return { kind: "none", result: reject(c, target, wording, hasIt, name) };
}
