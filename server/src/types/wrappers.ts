// `Option` and `Result`, which the language itself knows: a missing field or key reads as `None`.
import { freshId, NEVER, typeParam, variant } from "./constructors.ts";
import type { Declaration, ParamType, Type } from "./type.ts";

function builtInEnum(name: string, params: ParamType[], variants: Record<string, Type[]>): Declaration {
  const payloads = new Map(Object.entries(variants));
  const uses = new Map([...payloads].map(([tag, payload]) => [tag, params.map((param) => payload.includes(param))]));
  const outline = { params, variants: uses, incomplete: false };
  const definition = { fields: [], payloads, aliased: NEVER };
  return {
    id: freshId(),
    kind: "enum",
    name,
    outline: () => outline,
    definition: () => definition,
    method: () => undefined,
    methodNames: () => [],
  };
}

const T = typeParam("T");
const E = typeParam("E");
export const OPTION = builtInEnum("Option", [T], { Some: [T], None: [] });
export const RESULT = builtInEnum("Result", [T, E], { Ok: [T], Err: [E] });
export const NONE = variant(OPTION, "None", [NEVER]);

export function isWrapper(declaration: Declaration): boolean {
  return declaration === OPTION || declaration === RESULT;
}
