// What an operation asks of a parameter whose type is still being inferred.
import type { Expr } from "../../syntax/ast.ts";
import { dictionary, list, record, STR, variable } from "../../types/constructors.ts";
import { apparentMembers } from "../../types/members.ts";
import { fieldOf } from "../../types/parts.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_VARIABLE, type Type, type Variable } from "../../types/type.ts";
import { lastVariable } from "../../types/variables.ts";

/** The free variable that `type` is, perhaps beside `None`. */
export function undecided(type: Type): Variable | undefined {
  return type.flags & HAS_VARIABLE ? apparentMembers(type).find((one) => one.kind === "variable") : undefined;
}

/** Gives a free variable the shape that `build` makes out of fresh ones. */
export function demandShape(type: Type, build: (fresh: () => Type) => Type): void {
  const free = undecided(type);
  if (free)
    isSubtype(
      free,
      build(() => variable("demanded", free.level)),
    );
}

export function demandField(type: Type, name: string): void {
  const owner = undecided(type) ?? lastVariable(type);
  if (owner?.role !== "demanded" || apparentMembers(owner).some((member) => fieldOf(member, name))) return;
  isSubtype(owner, record([{ name, type: variable("demanded", owner.level), optional: false }], true));
}

/** Only text shows that it is a dictionary. */
export function demandIndexable(type: Type, index: Expr, view: boolean): void {
  const byText = index.kind === "interpolation" || (index.kind === "literal" && index.type === "str");
  demandShape(type, (fresh) => (byText ? dictionary(STR, fresh(), view) : list(fresh(), view)));
}

/** Notes that several types would do here, so the variable must be settled by some other use. Tells if there was one. */
export function leaveAmbiguous(type: Type): boolean {
  const free = undecided(type);
  if (free) free.trouble ??= "ambiguous";
  return free !== undefined;
}
