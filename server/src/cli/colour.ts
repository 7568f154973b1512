const CODES = { error: "1;31", warning: "1;33", frame: "34", help: "1;36", strong: "1" } as const;

export type Style = keyof typeof CODES;
export type Paint = (style: Style, text: string) => string;

export function choosePaint(isTerminal: boolean, env: NodeJS.ProcessEnv): Paint {
  return wantsColour(isTerminal, env) ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m` : (_style, text) => text;
}

function wantsColour(isTerminal: boolean, { NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return isTerminal && TERM !== "dumb";
}
