import type { RuleLoader } from "../../workspace/settings/rules.ts";

export const loadRules: RuleLoader = (settings) => {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without rules never loads it.
  const { Rules }: typeof import("./rules.ts") = require("./rules.ts");
  return new Rules(settings);
};
