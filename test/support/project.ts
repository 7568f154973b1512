import { posix } from "node:path";
import { Workspace } from "../../server/src/workspace/workspace.ts";

export const MAIN = "/main.qala";

/** A workspace over files in memory. An internal failure is thrown, so that no test can pass over one. */
export function projectOf(files) {
  const contents = new Map(Object.entries(typeof files === "string" ? { [MAIN]: files } : files));
  const disk = {
    read: (path) => (contents.has(path) ? { text: contents.get(path) } : { problem: "no such file" }),
    resolve: (from, relative) => posix.resolve(posix.dirname(from), relative),
  };
  const workspace = new Workspace(disk, (error) => {
    throw error;
  });
  /** Changes a file on the disk, or deletes it. */
  const write = (path, text) => {
    if (text === undefined) contents.delete(path);
    else contents.set(path, text);
    workspace.fileChanged(path);
  };
  return { workspace, contents, write };
}

export function errorsIn(text) {
  const all = projectOf(text).workspace.diagnostics(MAIN);
  return all.filter(({ severity }) => severity === "error");
}
