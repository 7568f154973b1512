// An item, a method or a variant as a candidate.
import { symbolOf, type ItemSymbol } from "../../checker/symbols.ts";
import { ANY, plainFunction, UNSOLVED, variant, VOID } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { functionsIn, isNever, isPoison, soleMember } from "../../types/members.ts";
import { substitute } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Declaration, FunctionType, Type } from "../../types/type.ts";
import { variantText } from "../declarations.ts";
import { listTemplate, NEAR, type Completion, type Origin } from "./candidate.ts";

/** What the place of an expression asks of a candidate. */
export interface Use {
  readonly expected?: Type | undefined;
  /** `|>` hands it its first argument. */
  readonly piped?: boolean;
  /** Its arguments are there already, or it is only named. */
  readonly bare?: boolean;
}

/** Nothing for a type that says nothing of what belongs there. */
export function telling(type: Type | undefined): Type | undefined {
  return type && type !== VOID && !isPoison(type) && soleMember(type) !== ANY ? type : undefined;
}

/** What fits anywhere, as `never` does, is no better for it. */
export function fits(type: Type, { expected }: Use): boolean {
  return expected !== undefined && !isPoison(type) && !isNever(type) && isSubtype(type, expected);
}

/** A function is called, unless it is itself what is expected. `given` parameters are not written in the call. */
export function asCall(
  label: string,
  type: FunctionType,
  names: readonly string[] | undefined,
  use: Use,
  given = 0,
): Pick<Completion, "fits" | "template"> {
  const result = substitute(type.result, new Map(type.typeParams.map((param) => [param, UNSOLVED])));
  const resultFits = fits(result, use);
  if (use.bare) return { fits: resultFits };
  const isPassed = !resultFits && given === 0 && !use.piped && use.expected && functionsIn(use.expected).length > 0;
  if (isPassed) return { fits: fits(type, use) };
  const blanks = type.params
    .slice(0, type.required)
    .map((param, index) => [{ blank: names?.[index] ?? display(param, 30) }])
    .slice(given + (use.piped ? 1 : 0));
  const isComplete = use.piped && blanks.length === 0;
  return { fits: resultFits, template: isComplete ? undefined : listTemplate(`${label}(`, blanks, ")") };
}

export function originOf(symbol: ItemSymbol | undefined, member?: string): Origin | undefined {
  return symbol && { path: symbol.file.path, name: symbol.name, member };
}

function nearnessOf(symbol: ItemSymbol | undefined): Completion["near"] {
  return symbol?.file.isPrelude ? NEAR.prelude : NEAR.file;
}

export function overloadsOf(symbol: ItemSymbol): readonly ItemSymbol[] {
  return symbol.file.isPrelude ? symbol.file.overloads(symbol.name) : [symbol];
}

/** `label` is the name that it goes by here. Of several overloads, the one that fits is shown. */
export function itemCandidate(
  label: string,
  symbol: ItemSymbol,
  use: Use,
  overloads: readonly ItemSymbol[] = overloadsOf(symbol),
): Completion {
  const item = { label, kind: symbol.kind, near: nearnessOf(symbol), origin: originOf(symbol) };
  if (symbol.kind === "const") {
    const { type, exact } = symbol.constant();
    return { ...item, detail: display(type), fits: fits(exact ?? type, use) };
  }
  if (symbol.kind !== "function") return { ...item, detail: symbol.kind === "alias" ? "type" : symbol.kind };
  const calls = overloads.map((overload) => {
    const { type, paramNames } = overload.signature();
    return { ...item, detail: display(type), ...asCall(label, type, paramNames, use) };
  });
  return calls.find((call) => call.fits) ?? calls[0] ?? item;
}

/** The variant's type, whatever the arguments of its enum are. */
function anyVariant(declaration: Declaration, name: string): Type {
  const args = declaration.outline().params.map(() => UNSOLVED);
  return variant(declaration, name, args);
}

export function variantCandidate(label: string, declaration: Declaration, name: string, use: Use): Completion {
  const symbol = symbolOf(declaration);
  const params = declaration.definition().payloads.get(name) ?? [];
  const result = anyVariant(declaration, name);
  const builder = plainFunction(params, result);
  return {
    label,
    kind: "variant",
    near: nearnessOf(symbol),
    detail: variantText(declaration, name),
    origin: originOf(symbol, name),
    ...(params.length > 0 ? asCall(label, builder, undefined, use) : { fits: fits(result, use) }),
  };
}
