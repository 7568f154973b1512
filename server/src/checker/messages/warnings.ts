import { display } from "../../types/display.ts";
import type { Type } from "../../types/type.ts";
import type { Wording } from "../findings.ts";
import { code } from "./phrases.ts";

function warning(name: string, message: string, help?: string, unnecessary = false): Wording {
  return { code: name, severity: "warning", message, help, unnecessary };
}

export function unusedVariable(name: string): Wording {
  return warning("unused_var", `${code(name)} is never read`, `remove it, or name it \`_${name}\``, true);
}

export function shadowedVariable(name: string): Wording {
  return warning("shadowed_var", `${code(name)} hides an earlier variable of that name`);
}

export function redundantAnnotation(type: Type): Wording {
  return warning("redundant_annotation", `${display(type)} would be inferred without this annotation`);
}

export const UNREACHABLE_CODE = warning("unreachable_code", "this code is never reached", undefined, true);
export const UNREACHABLE_ARM = warning(
  "unreachable_code",
  "this arm is never reached: no value is left for it",
  undefined,
  true,
);
export const REPEATED_ARM = warning("overlapping_guards", "this arm repeats an earlier pattern and guard");

export function unmatchedDefer(handle: string | undefined): Wording {
  const help =
    handle === undefined
      ? "bind it with `let`, and `defer close(…)` it"
      : `write \`defer close(${handle})\` on the next line`;
  return warning("unmatched_defer", "this file is opened, and no `defer` in the block closes it", help);
}

export function unusedResult(type: Type): Wording {
  return warning(
    "unused_result",
    `this ${display(type)} is dropped, and a failure with it`,
    "handle it with `?`, `or` or `match`, or write `let _ = …`",
  );
}

export function unusedImport(name: string): Wording {
  return warning("unused_import", `${code(name)} is imported and never used`, undefined, true);
}

export function unusedItem(name: string): Wording {
  return { code: "unused_item", severity: "hint", message: `${code(name)} is never used`, unnecessary: true };
}
