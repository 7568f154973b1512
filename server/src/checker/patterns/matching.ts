// What it says about a value that it matches a pattern, or does not.
import type { Context } from "../body/context.ts";
import type { Local } from "../../binder/bindings.ts";
import type { Name } from "../../syntax/ast.ts";
import { NEVER, UNKNOWN } from "../../types/constructors.ts";
import { join, widenLiterals } from "../../types/join.ts";
import { isNever } from "../../types/members.ts";
import { partOfSome, type Selector } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import {
  either,
  NOTHING,
  partFact,
  refined,
  typeUnder,
  updated,
  valueUnder,
  type Fact,
  type Reason,
} from "../flow/fact.ts";
import type { Shape } from "./shape.ts";

function inPart(fact: Fact, base: Type, selector: Selector, change: (fact: Fact, base: Type) => Fact): Fact {
  return updated(fact, base, [{ selector, shared: false }], change);
}

/** The join of those that some value can satisfy. */
function anyOf(facts: readonly Fact[], base: Type): Fact {
  const possible = facts.filter((fact) => !isNever(typeUnder(fact, base)));
  return possible.length > 0 ? either(possible, base) : (facts[0] ?? NOTHING);
}

export function matching(fact: Fact, base: Type, shape: Shape, reason: Reason): Fact {
  if (shape.kind === "anything" || shape.kind === "broken") return fact;
  if (shape.kind === "alternatives")
    return anyOf(
      shape.options.map((option) => matching(fact, base, option, reason)),
      base,
    );
  let known = refined(fact, base, { kind: "is", type: shape.type }, true, reason);
  for (const { selector, shape: part } of shape.kind === "compound" ? shape.parts : []) {
    known = inPart(known, base, selector, (child, type) => matching(child, type, part, reason));
  }
  return known;
}

export function notMatching(fact: Fact, base: Type, shape: Shape, reason: Reason): Fact {
  switch (shape.kind) {
    case "anything":
      return refined(fact, base, { kind: "is", type: NEVER }, true, reason);
    case "broken":
    case "value":
      return fact;
    case "alternatives":
      return shape.options.reduce((known, option) => notMatching(known, base, option, reason), fact);
    case "type":
      return refined(fact, base, { kind: "is", type: shape.type }, false, reason);
    case "compound": {
      const [same, other] = [true, false].map((outcome) =>
        refined(fact, base, { kind: "is", type: shape.type }, outcome, reason),
      );
      const failing = shape.parts.filter((part) => part.shape.kind !== "anything");
      const ways = failing.map((part) =>
        inPart(same ?? fact, base, part.selector, (child, type) => notMatching(child, type, part.shape, reason)),
      );
      return anyOf([other ?? fact, ...ways], base);
    }
  }
}

const mayBind = (shape: Shape): boolean =>
  shape.kind !== "value" && (shape.kind !== "type" || shape.binds !== undefined);

/** Declares the pattern's variables, given what is known of the value that it matched. */
export function declareBindings(c: Context, shape: Shape, fact: Fact, base: Type, reason: Reason): void {
  const found = new Map<Local | undefined, { name: Name; type: Type }[]>();
  const visit = (part: Shape, known: Fact, type: Type): void => {
    if (part.kind === "broken") for (const inner of part.parts) visit(inner, NOTHING, UNKNOWN);
    else if (part.kind === "alternatives")
      for (const option of part.options.filter(mayBind)) visit(option, matching(known, type, option, reason), type);
    else if (part.kind === "compound") {
      const owner = typeUnder(known, type);
      for (const { selector, shape: inner } of part.parts)
        visit(inner, partFact(known, selector), partOfSome(owner, selector));
    } else if (part.kind !== "value" && part.binds) {
      const local = c.bindings.declarations.get(part.binds);
      const value = part.kind === "type" ? valueUnder(known, type) : valueUnder(known, type, widenLiterals);
      found.set(local, [...(found.get(local) ?? []), { name: part.binds, type: value }]);
    }
  };
  visit(shape, fact, base);
  for (const mentions of found.values()) {
    const type = join(mentions.map((mention) => mention.type));
    for (const { name } of mentions) c.declare(name, { type });
  }
}
