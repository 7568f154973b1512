// Which functions a term of a replacement would name at one match, before it has been checked.
import { methodSymbol } from "../../checker/body/globals.ts";
import { declarationBehind } from "../../checker/resolver.ts";
import { isTypeSymbol, type ItemSymbol } from "../../checker/symbols.ts";
import { apparentMembers } from "../../types/members.ts";
import { receiversOf } from "../../types/methods.ts";
import type { Code } from "./code.ts";
import { spell } from "./globals.ts";
import type { Match } from "./matching.ts";
import { freePath, isMetavariable } from "./template.ts";
import type { Term } from "./terms.ts";

/** A method of a union is one for each member. */
export function functionsNamedBy(term: Term, match: Match, code: Code): ItemSymbol[] {
  const path = freePath(term);
  const symbol = path && spell(path, code.unit.file)?.symbol;
  if (symbol?.kind === "function") return [symbol];
  const { name, parts } = term;
  const [owner] = parts;
  const receiver = owner && capturedBy(owner, match);
  const value = receiver && code.typeOf(receiver);
  const receivers = value ? apparentMembers(value).flatMap(receiversOf) : [];
  const owners = isTypeSymbol(symbol) ? [declarationBehind(symbol)] : receivers.map(({ declaration }) => declaration);
  return owners.flatMap((one) => (one !== "poison" && name && methodSymbol(one, name.text)) || []);
}

/** Nothing, unless it is a metavariable. */
export function capturedBy(term: Term, { places, captures }: Match): Term | undefined {
  return isMetavariable(term) ? (places.get(term) ?? captures.get(term.label)) : undefined;
}
