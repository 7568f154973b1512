import { describeSystemError, errorCode } from "../host/system-error.ts";
import { printable } from "./printable.ts";

export const Status = { clean: 0, problems: 1, failed: 2 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** A reader that stops early, as `head` does, is no failure and leaves the status as it is. */
export function watchOutput(): void {
  process.stdout.on("error", (error) => {
    if (errorCode(error) === "EPIPE") return;
    complain(`cannot write the output: ${describeSystemError(error)}`);
    process.exit(Status.failed);
  });
}

export function print(text: string): void {
  if (text !== "" && !process.stdout.errored) process.stdout.write(text);
}

/** One line on standard error. */
export function complain(problem: string): void {
  console.error(`qala-ls: ${printable(problem)}`);
}

/** A fault of ours and not of the user's, so the stack is worth showing. */
export function reportInternalError(error: unknown): void {
  // Node asks for the current folder wherever it meets a relative path, and that folder can be deleted.
  if (error instanceof Error && "syscall" in error && error.syscall === "uv_cwd")
    complain(`cannot read the current folder: ${describeSystemError(error)}`);
  else console.error("qala-ls: internal error:", error);
}
