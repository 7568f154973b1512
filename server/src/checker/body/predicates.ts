// Holding a body to what its `x is T`, `implies` or `asserts` claims, and finding the claim of a lambda.
import type { Local } from "../../binder/bindings.ts";
import type { FlowNode } from "../../binder/flow-graph.ts";
import type { Expr, FunctionParts } from "../../syntax/ast.ts";
import { FALSE, TRUE, UNKNOWN } from "../../types/constructors.ts";
import { displayPredicate } from "../../types/display.ts";
import { narrow } from "../../types/guards.ts";
import { intersect } from "../../types/intersect.ts";
import { inTermsOf, join, widenLiterals } from "../../types/join.ts";
import { isNever, isPoison } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { isSubtype } from "../../types/subtype.ts";
import { withoutElementClaims } from "../../types/testable.ts";
import { HAS_VARIABLE, type Predicate, type Type } from "../../types/type.ts";
import { valueUnder } from "../flow/fact.ts";
import { learn } from "../flow/state.ts";
import { unprovedClaim, unsoundRefusal } from "../messages/typing.ts";
import type { Context } from "./context.ts";
import { checkFunctionBody } from "./functions.ts";
import { preciseType, readLocal } from "./places.ts";

function parameterOf(c: Context, { params }: FunctionParts, index: number): Local | undefined {
  const name = params[index]?.name;
  return name && c.bindings.declarations.get(name);
}

/** The type of `local` at a point, if that point can be reached. */
function typeAt(c: Context, local: Local, point: FlowNode): Type | undefined {
  const state = c.flow.at(point);
  return state.reach === "live" ? preciseType(readLocal(c, local, c.infoOf(local).type, state)) : undefined;
}

function leavesNoValue(c: Context, local: Local, point: FlowNode): boolean {
  return isNever(preciseType(readLocal(c, local, c.infoOf(local).type, c.flow.at(point))));
}

/** Whether a returned expression can have this value, going by its type. One that failed to check cannot. */
function canBe(c: Context, expr: Expr, outcome: Type): boolean {
  const type = c.outcomes.get(expr) ?? UNKNOWN;
  return !isPoison(type) && overlaps(type, outcome);
}

export function checkPredicate(c: Context, parts: FunctionParts, params: readonly Type[], predicate: Predicate): void {
  const { mode, index, name, type: claimed } = predicate;
  const local = parameterOf(c, parts, index);
  const { exits, results = [] } = c.frame.body;
  if (!local || (claimed && isPoison(claimed)) || !c.item.intact || c.guesses.supposing) return;
  const claim = displayPredicate({ ...predicate, mode: "is" });
  const unproved = (point: FlowNode): Type | undefined => {
    const type = typeAt(c, local, point);
    if (!type || isPoison(type)) return undefined;
    return (claimed ? isSubtype(type, claimed) : isNever(narrow(type, { kind: "truthy" }, false))) ? undefined : type;
  };

  if (mode === "asserts") {
    for (const { span, at } of exits) {
      const found = unproved(at);
      if (found) c.report(span ?? c.frame.heading, unprovedClaim(claim, claimed && found, name, true));
    }
    return;
  }
  const blamed = new Set<Expr>();
  for (const { expr, whenTrue } of results) {
    const found = canBe(c, expr, TRUE) && unproved(whenTrue);
    if (found) c.report(expr, unprovedClaim(claim, found, name, false));
    if (found) blamed.add(expr);
  }
  if (mode !== "is" || !claimed) return;
  for (const expr of refusals(c, parts, params, local, claimed))
    if (!blamed.has(expr)) c.report(expr, unsoundRefusal(name, claimed));
}

/** The returned expressions that can be false although the parameter is a `claimed`. */
function refusals(c: Context, parts: FunctionParts, params: readonly Type[], local: Local, claimed: Type): Expr[] {
  const { body } = c.frame;
  const declared = c.infoOf(local).type;
  const assumed = intersect(declared, claimed);
  if (isNever(assumed)) return [];
  return c.suppose(parts, () => {
    const fact = { own: assumed, lasting: intersect(declared, withoutElementClaims(claimed)), reasons: [], parts: [] };
    const restore = c.flow.assume(body.start, (state) => learn(state, { local, declared, path: [] }, () => fact));
    checkFunctionBody(c, parts, params);
    const refusing = (body.results ?? []).filter(
      ({ expr, whenFalse }) => canBe(c, expr, FALSE) && typeAt(c, local, whenFalse),
    );
    restore();
    return refusing.map(({ expr }) => expr);
  });
}

/** The claim about the first parameter that every true result narrows. */
export function inferPredicate(c: Context, parts: FunctionParts, params: readonly Type[]): Predicate | undefined {
  const results = (c.frame.body.results ?? []).filter(({ expr }) => canBe(c, expr, TRUE));
  for (const [index, declared] of params.entries()) {
    const local = parameterOf(c, parts, index);
    if (!local || declared.flags & HAS_VARIABLE || results.length === 0) continue;
    const proofs = results.flatMap(({ whenTrue }) => {
      const state = c.flow.at(whenTrue);
      const { fact } = readLocal(c, local, declared, state);
      return state.reach === "live" ? [valueUnder(fact, declared, widenLiterals)] : [];
    });
    const type = inTermsOf(declared, join(proofs));
    if (isNever(type) || isPoison(type)) continue;
    if (isSubtype(declared, type)) {
      // A test that every value of the parameter passes is still a test, and `all` can then never be false.
      const alwaysPasses = (c.frame.body.results ?? []).every(({ whenFalse }) => leavesNoValue(c, local, whenFalse));
      if (alwaysPasses) return { mode: "is", index, name: local.name.text, type: declared };
      continue;
    }
    // Deep inside suppositions the weaker claim does, so that nested lambdas are not checked exponentially often.
    const twoWay = c.suppositions < 2 && refusals(c, parts, params, local, type).length === 0;
    return { mode: twoWay ? "is" : "implies", index, name: local.name.text, type };
  }
  return undefined;
}
