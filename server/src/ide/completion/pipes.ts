// The functions that take the value before a `|>`.
import { exactLiteral } from "../../checker/body/literals.ts";
import { applyToTypes } from "../../checker/calls/arguments.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { Call, NameExpr } from "../../syntax/ast.ts";
import { ANY, list, UNKNOWN, UNSOLVED } from "../../types/constructors.ts";
import { apparentMembers, functionsIn } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { FunctionType, Type } from "../../types/type.ts";
import { NEAR, type Completion } from "./candidate.ts";
import { itemCandidate, overloadsOf, variantCandidate, type Use } from "./items.ts";
import type { Request } from "./request.ts";
import { itemsIn, namespaceCandidate, variantsIn } from "./scope.ts";
import { unimported } from "./unimported.ts";
import { variableCandidate, variablesAt } from "./values.ts";

export function pipeTargets(request: Request, call: Call, name: NameExpr, use: Use): Completion[] {
  const { file, shortlist } = request;
  const inputs = typesOfInput(request, call);
  const takesInput = (type: FunctionType): boolean => inputs.some((input) => takes(type, input));
  const suitable = (symbol: ItemSymbol): readonly ItemSymbol[] => {
    const overloads = overloadsOf(symbol);
    const whole = overloads.filter((one) => takesInput(one.signature().type));
    const takesEach = (input: Type): boolean =>
      apparentMembers(input).every((member) => overloads.some((one) => takes(one.signature().type, member)));
    return whole.length === 0 && overloads.length > 1 && inputs.some(takesEach) ? overloads : whole;
  };

  const variables = variablesAt(request, name);
  const items = itemsIn(file, shortlist, (kind) => kind === "function" || kind === "namespace")
    .filter((one) => !variables.some(({ local }) => local.name.text === one.name))
    .flatMap(({ name: label, meaning }): Completion | [] => {
      if (meaning.kind === "namespace") return { ...namespaceCandidate(label, meaning.file), near: NEAR.unlikely };
      const overloads = suitable(meaning);
      if (!overloads[0]) return [];
      const candidate = itemCandidate(label, meaning, use, overloads);
      return takes(overloads[0].signature().type, ANY) ? { ...candidate, near: NEAR.unlikely } : candidate;
    });
  const variants = variantsIn(file, shortlist).flatMap(({ label, name: tag, declaration }): Completion | [] => {
    const [first] = declaration.definition().payloads.get(tag) ?? [];
    const wraps = first && (first.kind === "param" || inputs.some((input) => isSubtype(input, first)));
    return wraps ? { ...variantCandidate(label, declaration, tag, use), near: NEAR.unlikely, filter: tag } : [];
  });
  return [
    ...variables.filter(({ type }) => functionsIn(type).some(takesInput)).map((one) => variableCandidate(one, use)),
    ...items,
    ...variants,
    ...unimported(
      request,
      ({ kind }) => kind === "function",
      use,
      ({ symbol }) => suitable(symbol).length > 0,
    ),
  ];
}

/** Its type, and the others that it would have if a function asked for them. */
function typesOfInput(request: Request, { args: [input] }: Call): Type[] {
  const type = (input && request.details().typed(input)?.type) ?? UNKNOWN;
  const exact = input?.kind === "literal" ? exactLiteral(input) : undefined;
  return [type, ...(exact ? [exact] : type.kind === "array" ? [list(type.element)] : [])];
}

function takes(signature: FunctionType, input: Type): boolean {
  const others = signature.params.slice(1, signature.required).map(() => UNSOLVED);
  return applyToTypes(signature, [input, ...others]) !== undefined;
}
