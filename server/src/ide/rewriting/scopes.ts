// Questions about variables, which the binder answers alike for code and for templates.
import type { Bindings, Local } from "../../binder/bindings.ts";
import type { Name } from "../../syntax/ast.ts";
import type { Term } from "./terms.ts";

/** The variable of each declaration and each use. */
export function localsByName(...all: readonly Bindings[]): Map<Name, Local> {
  const locals = new Map<Name, Local>();
  for (const { declarations, uses } of all) {
    for (const [name, local] of declarations) locals.set(name, local);
    for (const [name, { local }] of uses) locals.set(name, local);
  }
  return locals;
}

/** The variables in scope at an expression, innermost first. */
export function visibleAt({ spots }: Bindings, { expr }: Term): Local[] {
  const spot = expr && spots.get(expr);
  return spot?.scope.visible(({ id }) => id < spot.nextLocal) ?? [];
}

export function isInScope({ spots }: Bindings, { expr }: Term, name: string): boolean {
  const spot = expr && spots.get(expr);
  let local = spot?.scope.lookup(name);
  while (spot && local && local.id >= spot.nextLocal) local = local.shadows;
  return local !== undefined;
}
