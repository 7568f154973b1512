import { statSync } from "node:fs";
import { canonicalPath } from "../host/paths.ts";
import { scan } from "../host/scan.ts";
import { describeSystemError } from "../host/system-error.ts";

export interface Unreadable {
  readonly name: string;
  readonly problem: string;
}

/** The files that a command's paths stand for. */
export interface Inputs {
  /** From each canonical path to the name that the user knows it by, in the order to work in. */
  readonly files: ReadonlyMap<string, string>;
  readonly unreadableFolders: readonly Unreadable[];
}

/** Fails on the first path that leads nowhere. A file that is named outright may have any extension. */
export function findInputs(paths: readonly string[]): Inputs | Unreadable {
  const files = new Map<string, string>();
  const unreadableFolders: Unreadable[] = [];
  for (const name of paths) {
    let isFolder: boolean;
    try {
      isFolder = statSync(name).isDirectory();
    } catch (error) {
      return { name, problem: describeSystemError(error) };
    }
    for (const found of isFolder ? scan(name) : [{ kind: "file", name, path: canonicalPath(name) } as const]) {
      if (found.kind === "unreadable") unreadableFolders.push(found);
      else if (found.kind === "file" && !files.has(found.path)) files.set(found.path, found.name);
    }
  }
  return { files, unreadableFolders };
}
