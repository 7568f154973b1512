// A computed type whose arguments break their bounds has no meaning, and wherever it was written that has been reported.
import { ANY, UNKNOWN } from "../constructors.ts";
import { brokenBounds } from "../inference.ts";
import { scopedValue } from "../scoped-cache.ts";
import { mentions, pairUp } from "../substitute.ts";
import { HAS_VARIABLE, type NamedType, type Type } from "../type.ts";
import { isOpen } from "./node.ts";

/** The solver itself fills in `any` without regard to bounds, so with that there may be no error behind it. */
export function afterBrokenBound(operands: readonly Type[]): Type {
  return operands.some((operand) => mentions(operand, (part) => part === ANY)) ? ANY : UNKNOWN;
}

const beingChecked = scopedValue(() => new Set<Type>());

/** What an alias for a computed type stands for in place of its body, if its arguments are wrong. */
export function misapplied(alias: NamedType): Type | undefined {
  const { declaration, args } = alias;
  const { params } = declaration.outline();
  // A bound that is itself computed could lead back here.
  if (alias.flags & HAS_VARIABLE || isOpen(alias) || beingChecked().size > 0) return undefined;
  beingChecked().add(alias);
  try {
    const isPoisoned = brokenBounds(params, pairUp(params, args)).length > 0 && afterBrokenBound(args) === UNKNOWN;
    return isPoisoned ? UNKNOWN : undefined;
  } finally {
    beingChecked().delete(alias);
  }
}
