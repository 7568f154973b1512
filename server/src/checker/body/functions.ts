// What named functions and lambdas have in common: parameters, a body, and what it returns.
import type { Body } from "../../binder/bindings.ts";
import type { FunctionParts } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import { UNKNOWN, VOID } from "../../types/constructors.ts";
import { join } from "../../types/join.ts";
import { holdsFunction, isNever, isPoison, membersOf } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { payFor } from "../calls/payment.ts";
import { FREE } from "../costs.ts";
import { branchWant, reportMissingReturn } from "./blocks.ts";
import { strict, type Context, type Frame, type Want } from "./context.ts";
import { checkPropagation } from "./exits.ts";
import { check } from "./expressions.ts";

export function newFrame(kind: Frame["kind"], name: string, heading: Span, body: Body, want: Want | undefined): Frame {
  return {
    kind,
    name,
    heading,
    body,
    want: want && { type: want.type, mode: want.mode, isResult: true },
    returned: [],
    failures: [],
    sites: [],
  };
}

/** Checks the function of the current frame, and gives the type of all that it returns. */
export function checkFunctionBody(c: Context, parts: FunctionParts, params: readonly Type[]): Type {
  parts.params.forEach(({ name, defaultValue }, index) => {
    const type = params[index] ?? UNKNOWN;
    if (defaultValue) {
      // Nobody else passes a default, so the function pays for it.
      const costs = payFor(c, defaultValue, check(c, defaultValue, strict(type)), type)?.costs ?? [];
      if (costs.length > 0) c.frame.sites.push({ span: defaultValue, name: name.text, costs });
    }
    const local = c.declare(name, { type, callable: holdsFunction(type) ? FREE : undefined });
    const claimed = parts.result?.kind === "predicate" ? parts.result.param : undefined;
    if (local && claimed?.text === name.text) c.findings.refer(claimed, { kind: "local", local, type });
  });
  if (!parts.body) return UNKNOWN;

  const { want, returned, failures } = c.frame;
  const last = check(c, parts.body, branchWant(want));
  if (want?.mode === "strict") {
    checkPropagation(c, want.type);
    return want.type;
  }
  const values = returned.filter((type) => type !== VOID && !isNever(type) && !isPoison(type));
  const fallsOffTheEnd = last === VOID && parts.body.kind === "block" && values.length > 0;
  if (fallsOffTheEnd) reportMissingReturn(c, join(values));
  const given = join([...returned, ...(fallsOffTheEnd ? [] : [last])]);
  const sameKind = failures.filter(({ declaration }) =>
    membersOf(given).every((one) => one.kind === "variant" && one.declaration === declaration),
  );
  const result = join([given, ...sameKind.map(({ failure }) => failure)]);
  checkPropagation(c, result);
  return result;
}
