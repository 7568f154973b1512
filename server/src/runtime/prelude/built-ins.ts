// The code behind the prelude's declarations, by name.
import type { FileScope } from "../../checker/symbols.ts";
import type { Budget } from "../budget.ts";
import type { Callable } from "../values.ts";
import type { World } from "../world.ts";
import { collectionFunctions } from "./collections.ts";
import { effectFunctions, mutatingFunctions } from "./effects.ts";
import { jsonFunctions } from "./json.ts";
import { numberFunctions } from "./numbers.ts";
import { stringFunctions } from "./strings.ts";

export function builtIns(budget: Budget, world: World | undefined, prelude: FileScope): Map<string, Callable> {
  return new Map(
    Object.entries({
      ...numberFunctions(budget),
      ...stringFunctions(budget),
      ...collectionFunctions(budget),
      ...jsonFunctions(budget),
      ...effectFunctions(world, prelude),
      ...mutatingFunctions(budget, world),
    }),
  );
}
