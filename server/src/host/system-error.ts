import { getSystemErrorMap } from "node:util";
import { NO_SUCH_FILE } from "../workspace/file-problems.ts";

const WORDING: Readonly<Record<string, string>> = {
  EISDIR: "it is a folder",
  ENOENT: NO_SUCH_FILE,
  ENOTDIR: NO_SUCH_FILE,
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "its symbolic links form a cycle",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  ERR_INVALID_ARG_VALUE: "not a valid file name",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Why a call to the operating system failed, worded for a user. */
export function describeSystemError(error: unknown): string {
  const code = errorCode(error) ?? "";
  return WORDING[code] ?? systemWording(code) ?? (error instanceof Error ? error.message : String(error));
}

/** Node's own message adds the code, the call and a path, which may be that of a draft. */
function systemWording(code: string): string | undefined {
  return [...getSystemErrorMap().values()].find(([name]) => name === code)?.[1];
}
