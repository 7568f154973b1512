import { NEVER, union } from "./constructors.ts";
import { apparentMembers } from "./members.ts";
import type { Declaration, Type } from "./type.ts";
import { isWrapper } from "./wrappers.ts";

export interface Unwrapped {
  readonly declaration: Declaration;
  readonly success: Type;
  readonly failure: Type;
}

/** The two sides of an `Option` or a `Result`. */
export function unwrap(type: Type): Unwrapped | undefined {
  const members = apparentMembers(type);
  const variants = members.filter((member) => member.kind === "variant");
  const declaration = variants[0]?.declaration;
  if (!declaration || !isWrapper(declaration) || variants.length < members.length) return undefined;
  if (variants.some((one) => one.declaration !== declaration)) return undefined;
  const succeeds = ({ name }: { name: string }): boolean => name === "Some" || name === "Ok";
  const success = union(variants.filter(succeeds).map(({ args }) => args[0] ?? NEVER));
  return { declaration, success, failure: union(variants.filter((one) => !succeeds(one))) };
}
