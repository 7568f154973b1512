// What is said of a file as a whole.
import type { Diagnostic } from "../text/diagnostic.ts";

/** How a disk words the problem of a file that is not there. */
export const NO_SUCH_FILE = "no such file";

const AT_THE_START = { severity: "error", span: { start: 0, end: 0 }, related: [], unnecessary: false } as const;

export function isMissing(problem: string): boolean {
  return problem === NO_SUCH_FILE;
}

export function unreadable(problem: string): Diagnostic {
  return { ...AT_THE_START, code: "unreadable", message: `cannot read this file: ${problem}` };
}

export function internalFailure(error: unknown): Diagnostic {
  const cause = error instanceof Error ? error.message : String(error);
  const message = `qala-ls failed while checking this file, which is a bug in qala-ls: ${cause}`;
  return { ...AT_THE_START, code: "internal", message };
}
