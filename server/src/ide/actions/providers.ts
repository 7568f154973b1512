import { extractFunction } from "../refactorings/extract-function.ts";
import { extractVariable } from "../refactorings/extract-variable.ts";
import { inlineCall } from "../refactorings/inline-call.ts";
import { inlineVariable } from "../refactorings/inline-variable.ts";
import type { ActionProvider } from "./action.ts";
import { fixAll } from "./fix-all.ts";
import { organiseImports } from "./organise-imports.ts";
import { writeEffects } from "./write-effects.ts";
import { writeType } from "./write-type.ts";

/** They are offered in this order, after the quick fixes. */
export const PROVIDERS: readonly ActionProvider[] = [
  extractVariable,
  extractFunction,

  writeType,
  writeEffects,
  inlineVariable,
  inlineCall,
  organiseImports,
  fixAll,
];
