import type { Diagnostic } from "../../text/diagnostic.ts";
import { originalOf } from "../copies.ts";
import type { RuleSetting } from "./rules.ts";

export const SETTINGS_NAME = "qala.json";

/** Why the file cannot be imported, run or formatted. */
export const NOT_QALA = "it holds settings, not Qala";

export const LEVELS = ["off", "warn", "error"] as const;
export type Level = (typeof LEVELS)[number];

/** Takes a path from the folder of the settings, with `/` between its parts. */
export type Glob = (relativePath: string) => boolean;

export interface Settings {
  readonly exclude: readonly Glob[];
  /** By code. */
  readonly warnings: ReadonlyMap<string, Level>;
  readonly rules: readonly RuleSetting[];
}

export const DEFAULTS: Settings = { exclude: [], warnings: new Map(), rules: [] };

/** The codes of the checker's warnings and hints. */
export const WARNING_CODES: readonly string[] = [
  "unused_var",
  "shadowed_var",
  "redundant_annotation",
  "unreachable_code",
  "unmatched_defer",
  "overlapping_guards",
  "unused_result",
  "unused_import",
  "unused_item",
];

export function isSettingsPath(path: string): boolean {
  return /(?:^|[\\/:])qala\.json$/.test(originalOf(path));
}

export function withLevels(diagnostics: readonly Diagnostic[], { warnings }: Settings): readonly Diagnostic[] {
  if (warnings.size === 0) return diagnostics;
  return diagnostics.flatMap((diagnostic): Diagnostic[] => {
    const level = diagnostic.severity === "error" ? undefined : warnings.get(diagnostic.code);
    if (level === undefined) return [diagnostic];
    return level === "off" ? [] : [{ ...diagnostic, severity: level === "warn" ? "warning" : "error" }];
  });
}
