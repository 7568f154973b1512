import type { ActionProvider } from "./action.ts";
import { fixAll } from "./fix-all.ts";
import { organiseImports } from "./organise-imports.ts";
import { writeEffects } from "./write-effects.ts";
import { writeType } from "./write-type.ts";

/** They are offered in this order, after the quick fixes. */
export const PROVIDERS: readonly ActionProvider[] = [writeType, writeEffects, organiseImports, fixAll];
