import type { Module } from "../../workspace/module.ts";
import type { RuleLoader } from "../../workspace/settings/rules.ts";

/** The Qala files in the folder of a `qala.json` and below it, or nothing if they cannot all be known. */
export type FilesBeside = (settingsPath: string) => readonly Module[] | undefined;

export function ruleLoader(filesBeside: FilesBeside): RuleLoader {
  return (settings) => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without rules never loads it.
    const { Rules }: typeof import("./rules.ts") = require("./rules.ts");
    return new Rules(settings, filesBeside);
  };
}
