// The signatures of functions that leave out a parameter's type or their result, and the types of constants.
import type { FunctionItem, Item } from "../../syntax/ast.ts";
import { isItemOf } from "../../syntax/items.ts";
import { functionType, NEVER, UNKNOWN, variable } from "../../types/constructors.ts";
import { findInside } from "../../types/search.ts";
import { leavesOf, mapLeaves, settle } from "../../types/substitute.ts";
import { isEquivalent, isSubtype } from "../../types/subtype.ts";
import { HAS_PARAM, HAS_POISON, type ParamType, type Type } from "../../types/type.ts";
import { followed, freeVariables, troubledVariables } from "../../types/variables.ts";
import { hint, strict } from "../body/context.ts";
import { generalise, paramNames } from "../body/generalise.ts";
import { Guesses } from "../body/guesses.ts";
import { exactTypeOf } from "../body/literals.ts";
import { BodyChecker } from "../body/passes.ts";
import type { ConstantInfo, FunctionInfo, InferenceFailure, ItemSymbol } from "../symbols.ts";
import { resolveType } from "../written-types.ts";
import { resolverFor } from "./definitions.ts";
import { functionInfo, itemSignature, type WrittenSignature } from "./signatures.ts";

/** A recursive result that is still growing after this many rounds never stops. */
const MAX_ROUNDS = 6;

interface Member {
  readonly symbol: ItemSymbol;
  readonly node: FunctionItem;
  readonly written: WrittenSignature;
  readonly body: BodyChecker;
}

type Signatures = Map<ItemSymbol, FunctionInfo>;

export function functionItemOf(symbol: ItemSymbol): Item<FunctionItem> {
  const item = symbol.item();
  if (!isItemOf(item, "function")) throw new Error(`${symbol.name} is not a function`);
  return item;
}

/**
 * Infers functions that call each other, or a single one. This only proposes: each body is afterwards checked against
 * its signature as if that were written.
 */
export function inferSignatures(symbols: readonly ItemSymbol[], recursive: boolean): Signatures {
  const members = symbols.map((symbol): Member => {
    const item = functionItemOf(symbol);
    return {
      symbol,
      node: item.node,
      written: itemSignature(symbol, item),
      body: new BodyChecker(item, item.node, resolverFor(symbol)),
    };
  });
  const signatures = unifyParameters(members, recursive);
  const open = members.filter(({ written }) => !written.result);
  // The first answers rest on calls whose results were not known yet, so they are worked out again until they hold.
  for (let round = 1, growing = open; growing.length > 0; round++) {
    growing = open.filter((member) => refineResult(member, signatures, round > MAX_ROUNDS) && recursive);
  }
  for (const { symbol, body } of members) {
    const info = signatures.get(symbol);
    if (info && info.type.flags & HAS_POISON && body.findings.stumbled)
      signatures.set(symbol, { ...info, needsAnError: true });
  }
  return signatures;
}

function unifyParameters(members: readonly Member[], recursive: boolean): Signatures {
  const guesses = members.map(() => new Guesses());
  for (;;) {
    const assumed: Signatures = new Map();
    for (const { symbol, node, written } of members) {
      const params = written.params.map((type) => type ?? variable("demanded", 0));
      assumed.set(
        symbol,
        functionInfo(
          node,
          { ...written, params, result: written.result ?? variable("supplied", 0) },
          symbol.typeParams(),
        ),
      );
    }
    const visits = recursive ? [...members.entries(), ...members.entries()] : [...members.entries()];
    for (const [index, { symbol, written, body }] of visits) {
      const { params = [], result = UNKNOWN } = assumed.get(symbol)?.type ?? {};
      const { type } = body.pass(
        { params, want: written.result && strict(written.result), assumed: (other) => assumed.get(other) },
        guesses[index] ?? new Guesses(),
      );
      // A recursive call adds nothing to the result yet; later rounds find what it does add.
      if (!written.result)
        isSubtype(
          settle(type, (free) => (free === followed(result) ? NEVER : free)),
          result,
        );
    }
    // An array that turned out to be a list has misled all that was learnt from it.
    if (!guesses.some(({ revised }) => revised))
      return new Map(members.map((member) => [member.symbol, generalised(member, assumed)]));
    for (const one of guesses) one.restart();
  }
}

function generalised({ symbol, node, written }: Member, assumed: Signatures): FunctionInfo {
  const { params = [], result = UNKNOWN } = assumed.get(symbol)?.type ?? {};
  const troubleIn = (type: Type): InferenceFailure["reason"] | undefined => troubledVariables(type)[0]?.trouble;
  const index = params.findIndex(troubleIn);
  const reason = troubleIn(params[index] ?? NEVER);
  const names = paramNames(symbol.typeParams());
  const free = [...params, result].flatMap(freeVariables).filter(({ role }) => role === "demanded");
  generalise(free, () => symbol.inferredParam(names.next().value));

  const closed = (type: Type): Type =>
    mapLeaves(
      settle(type, () => NEVER),
      HAS_POISON,
      () => UNKNOWN,
    );
  const [closedParams, closedResult] = [params.map(closed), closed(result)];
  const typeParams = withParamsOf([...closedParams, closedResult], symbol.typeParams());
  const info = functionInfo(node, { ...written, params: closedParams, result: closedResult }, typeParams);
  return reason ? { ...info, failures: [{ reason, index }] } : info;
}

/** A function's written type parameters, then the others that its types mention, in order of appearance. */
function withParamsOf(types: readonly Type[], written: readonly ParamType[]): ParamType[] {
  const mentioned = types.flatMap((type) => leavesOf(type, HAS_PARAM).filter((leaf) => !bindsItself(type, leaf)));
  return [...new Set([...written, ...mentioned.filter((leaf) => leaf.kind === "param")])];
}

function bindsItself(type: Type, param: Type): boolean {
  return (
    findInside(type, (member) => member.kind === "function" && member.typeParams.some((own) => own === param)) !==
    undefined
  );
}

/** Tells whether the result changed. */
function refineResult({ symbol, body }: Member, signatures: Signatures, giveUp: boolean): boolean {
  const info = signatures.get(symbol);
  if (!info || info.failures.some(({ index }) => index === undefined)) return false;
  const { params, result: before } = info.type;
  // A call whose result is not known yet must not count as one that never returns.
  const pending = (one: FunctionInfo): FunctionInfo =>
    one.type.result === NEVER ? { ...one, type: functionType({ ...one.type, result: variable("supplied", 0) }) } : one;
  const assumed = (other: ItemSymbol): FunctionInfo | undefined => {
    const known = signatures.get(other);
    return known && pending(known);
  };
  const steer =
    before.flags & HAS_POISON
      ? hint(before)
      : findInside(before, ({ kind }) => kind === "function" || kind === "list") && hint(before);
  const found = settle(body.check({ params, want: steer, assumed }).type, () => NEVER);
  if (found === before) return false;
  const changed = !isEquivalent(found, before);
  const failures = changed && giveUp ? [...info.failures, { reason: "infinite" as const }] : info.failures;
  signatures.set(symbol, {
    ...info,
    failures,
    type: functionType({ ...info.type, result: changed && giveUp ? UNKNOWN : found }),
  });
  return changed;
}

/** The signature of a function whose inference leads back to itself through a constant or another file. */
export function circularSignature(symbol: ItemSymbol): FunctionInfo {
  const item = functionItemOf(symbol);
  const written = itemSignature(symbol, item);
  const index = written.result ? written.params.indexOf(undefined) : undefined;
  return { ...functionInfo(item.node, written, symbol.typeParams()), failures: [{ reason: "circular", index }] };
}

export function inferConstant(symbol: ItemSymbol): ConstantInfo {
  const item = symbol.item();
  const { node } = item;
  if (node.kind !== "const") throw new Error(`${symbol.name} is not a constant`);
  const names = resolverFor(symbol);
  if (node.type) return { type: resolveType(names, node.type), exact: undefined, circular: false };
  const { context, type } = new BodyChecker(item, node, names).check({});
  return { type, exact: exactTypeOf(context, node.value), circular: false };
}
