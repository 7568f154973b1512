// Names for new variables, from what the code already calls things.
import type { Expr } from "../../syntax/ast.ts";
import type { Type } from "../../types/type.ts";
import { isWrapper } from "../../types/wrappers.ts";
import type { CheckedCode } from "./checked-code.ts";

const isDescriptive = (name: string | undefined): boolean =>
  name !== undefined && /^[a-z]\w+$/.test(name) && name !== "self";

export function nameForType(type: Type | undefined): string {
  if (!type || !("declaration" in type) || isWrapper(type.declaration)) return "value";
  return type.declaration.name.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase();
}

/** `parent` is the expression that holds it. */
export function nameForValue(code: CheckedCode, expr: Expr, parent: Expr | undefined): string {
  const own = expr.kind === "member" ? expr.name.text : undefined;
  return [own, roleIn(code, parent, expr)].find(isDescriptive) ?? nameForType(code.typeOf(expr));
}

/** The field or the parameter that it is for. */
function roleIn(code: CheckedCode, parent: Expr | undefined, expr: Expr): string | undefined {
  if (parent && "fields" in parent) return parent.fields.find(({ value }) => value === expr)?.name?.text;
  const target = parent && code.invocationOf(parent)?.chosen?.target;
  const index = parent?.kind === "call" ? parent.args.indexOf(expr) : -1;
  return index < 0 ? undefined : target?.paramNames?.[target.receiver ? index + 1 : index];
}
