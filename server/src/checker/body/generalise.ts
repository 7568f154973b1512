import type { Lambda } from "../../syntax/ast.ts";
import { functionType, typeParam, UNKNOWN } from "../../types/constructors.ts";
import { settle } from "../../types/substitute.ts";
import type { ParamType, Type, Variable } from "../../types/type.ts";
import { freeVariables } from "../../types/variables.ts";
import type { Context } from "./context.ts";
import { check } from "./expressions.ts";

/** `A`, `B`, … without those in `taken`. */
export function* paramNames(taken: readonly { readonly name: string }[]): Generator<string, never> {
  for (let index = 0; ; index++) {
    const name = String.fromCharCode(65 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26));
    if (!taken.some((param) => param.name === name)) yield name;
  }
}

/** Turns each variable that nothing has settled into a type parameter, or into poison if it needed settling. */
export function generalise(free: readonly Variable[], fresh: () => ParamType): ParamType[] {
  return free.flatMap((variable) => {
    if (variable.binding) return [];
    const param = variable.trouble || variable.excused ? undefined : fresh();
    variable.binding = param ?? UNKNOWN;
    return param ?? [];
  });
}

/** The lambda of an immutable `let`, generic in what stays free and occurs in no enclosing variable. */
export function checkGeneralised(c: Context, lambda: Lambda): Type {
  const { guesses } = c;
  guesses.level++;
  const type = check(c, lambda);
  guesses.level--;
  if (type.kind !== "function") return type;
  const free = freeVariables(type).filter(({ level, role }) => level > guesses.level && role === "demanded");
  if (free.length > 0 && !guesses.frozen) {
    const names = paramNames(c.names.typeParams);
    guesses.generalised.set(
      lambda,
      generalise(free, () => typeParam(names.next().value)),
    );
  }
  const typeParams = guesses.generalised.get(lambda);
  if (!typeParams?.length) return type;
  return settle(functionType({ ...type, typeParams }));
}
