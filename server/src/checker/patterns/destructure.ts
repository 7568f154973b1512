import type { Context } from "../body/context.ts";
import { demandShape } from "../body/demands.ts";
import { reject } from "../body/fit.ts";
import type { Expr, Pattern } from "../../syntax/ast.ts";
import { ANY, tuple, UNKNOWN } from "../../types/constructors.ts";
import { partOfSome, positionSelector } from "../../types/parts.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import type { Wording } from "../findings.ts";
import { count } from "../messages/phrases.ts";
import { expectedFound, REFUTABLE } from "../messages/typing.ts";

/** Declares the variables of a `let` or a `for`, whose pattern has to match every value of `type`. */
export function destructure(c: Context, pattern: Pattern, type: Type, value?: Expr): void {
  switch (pattern.kind) {
    case "wildcard":
      return;
    case "name":
      return void c.declare(pattern.name, { type });
    case "error":
      return pattern.parts.forEach((part) => destructure(c, part, UNKNOWN));
    case "tuple": {
      const { elements } = pattern;
      demandShape(type, (fresh) => tuple(elements.map(fresh)));
      const accepts = (candidate: Type): boolean => isSubtype(candidate, tuple(elements.map(() => ANY)));
      const fits = accepts(type);
      const wording = (): Wording => expectedFound(`a tuple of ${count(elements.length, "value")}`, type);
      if (!fits && value) reject(c, value, wording(), accepts, pattern);
      else if (!fits) c.report(pattern, wording());
      return elements.forEach((element, index) =>
        destructure(c, element, fits ? partOfSome(type, positionSelector(index)) : UNKNOWN),
      );
    }
    default:
      c.report(pattern, REFUTABLE);
  }
}
