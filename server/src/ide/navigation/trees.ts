import type { Details } from "../../checker/details.ts";
import { descendantsOf, type Syntax } from "../../syntax/walk.ts";
import type { Unit } from "../../workspace/unit.ts";

/** The item, and the examples in its documentation. */
function rootsOf(unit: Unit, { examples }: Details): Syntax[] {
  return [
    { sort: "item", node: unit.item().node },
    ...examples.map(({ expr }): Syntax => ({ sort: "expr", node: expr })),
  ];
}

/** Every node of the unit, each before its parts. */
export function syntaxOf(unit: Unit, details: Details): Syntax[] {
  return rootsOf(unit, details).flatMap((root) => [...descendantsOf(root)]);
}
