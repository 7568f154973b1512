// What a call costs, and which facts it ends.
import type { Context } from "../body/context.ts";
import type { Call, Expr, Name } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { UNKNOWN } from "../../types/constructors.ts";
import { functionsIn, holdsFunction } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { FREE, type Callable } from "../costs.ts";
import { nameOf, unknownCallable, type Target } from "./callee.ts";

/** What passing a value costs, if it is a function that the callee may call for free. */
export function payFor(c: Context, arg: Expr, type: Type, declared: Type): Callable | undefined {
  const functions = holdsFunction(declared) ? functionsIn(type) : [];
  if (functions.length === 0) return undefined;
  // The callee could hand such a function anything at all, and nobody would have paid for that.
  if (functions.some(({ params }) => params.some(holdsFunction))) return unknownCallable(nameOf(c, arg), "higherOrder");
  return c.callables.get(ungrouped(arg)) ?? unknownCallable(nameOf(c, arg), "value");
}

export function payForCall(
  c: Context,
  call: Call,
  name: Name,
  targets: readonly Target[],
  types: readonly Type[],
): void {
  const paid: Callable[] = [];
  for (const { callable, type, receiver } of targets) {
    paid.push(callable);
    call.args.forEach((arg, written) => {
      const index = receiver ? written + 1 : written;
      const passed = payFor(c, arg, types[index] ?? UNKNOWN, type.params[index] ?? UNKNOWN);
      if (passed) paid.push(passed);
    });
  }
  const costs = paid.length === 1 ? (paid[0]?.costs ?? []) : paid.flatMap((callable) => callable.costs);
  if (costs.length > 0) c.frame.sites.push({ span: name, name: name.text, costs });
  const culprits = paid.filter(({ steady }) => !steady);
  const [culprit] = culprits;
  if (!culprit) return;
  const canBeMarked = culprits.length === 1 && culprit !== FREE && culprit.costs[0]?.kind === "inferred";
  c.flow.onLoss(call, {
    kind: "call",
    span: call.piped ? { start: name.start, end: call.end } : call,
    callee: canBeMarked ? culprit.symbol?.name : undefined,
  });
}
