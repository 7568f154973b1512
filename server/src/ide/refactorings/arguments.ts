// Which arguments of an inlined call go into the body, and which get a `let` before it.
import type { Local } from "../../binder/bindings.ts";
import type { Call, Expr } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import type { Type } from "../../types/type.ts";
import { encloses } from "../editing/site.ts";
import type { Callee } from "./callee.ts";
import type { CheckedCode } from "./checked-code.ts";
import { Footprint } from "./footprint.ts";
import { Footprints } from "./footprints.ts";
import { canDelay, destinationOf } from "./motion.ts";

export interface Argument {
  readonly param: Local;
  readonly type: Type | undefined;
  /** The caller's, or the callee's for a default. */
  readonly code: CheckedCode;
  readonly value: Expr;
  readonly isBound: boolean;
}

/** In the order of evaluation. Unless it `substitutes`, every argument that is used is bound. */
export function argumentsOf(caller: CheckedCode, call: Call, callee: Callee, substitutes: boolean): Argument[] {
  const { code, node, body, args, instance } = callee;
  const [outside, inside] = [new Footprints(caller), new Footprints(code)];
  const all = node.params.flatMap(({ name, defaultValue }, index) => {
    const [param, value] = [code.bindings.declarations.get(name), args[index] ?? defaultValue];
    const footprints = args[index] ? outside : inside;
    return param && value ? [{ param, value, type: instance.params[index], footprints }] : [];
  });
  // What is piped into a method is evaluated before its receiver.
  if (call.piped && args.length > call.args.length) all.unshift(...all.splice(1, 1));
  const defaults = all.slice(args.length).map(({ value }) => value);

  // From the last to the first, since an argument that goes into the body passes all the later ones that do not.
  const boundLater = new Footprint();
  const decided = all.toReversed().map(({ footprints, ...argument }): Argument => {
    const { param, value } = argument;
    const footprint = footprints.ofValue(value);
    const uses = code.usesOf(param).filter((use) => encloses(body, use));
    const isNeededFirst = code.usesOf(param).some((use) => defaults.some((one) => encloses(one, use)));
    const isBound =
      isNeededFirst ||
      [...code.bindings.typeQueries.values()].includes(param) ||
      (uses.length > 0 && !substitutes) ||
      (uses.length > 1 && !isShort(value)) ||
      !footprint.commutesWith(boundLater) ||
      !canDelay(
        value,
        footprint,
        uses.map((use) => destinationOf(inside, use, body)),
      );
    if (isBound) boundLater.add(footprint);
    else inside.standIn(param, footprint);
    return { ...argument, code: footprints.code, isBound };
  });
  return decided.reverse();
}

/** Nobody minds reading it twice. */
function isShort(value: Expr): boolean {
  const expr = ungrouped(value);
  const links = linksOf(expr.kind === "unary" ? expr.operand : expr);
  return links.every(({ kind }) => kind === "name" || kind === "member" || kind === "literal");
}
