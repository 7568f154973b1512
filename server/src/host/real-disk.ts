import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import type { Disk, FileContent } from "../workspace/disk.ts";
import { NO_SUCH_FILE } from "../workspace/file-problems.ts";
import { decode } from "./decode.ts";
import { canonicalPath } from "./paths.ts";
import { describeSystemError } from "./system-error.ts";

/** Far above the language's own limit, which the analysis reports. This one only guards memory. */
const MAX_MEBIBYTES = 256;

/** Its paths are canonical. One that is not absolute names a buffer that is on no disk, such as `untitled:1`. */
export const realDisk: Disk = {
  read(path: string): FileContent {
    if (!isAbsolute(path)) return { problem: "an unsaved file has no folder to look in" };
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return { problem: NO_SUCH_FILE };
      if (stats.isDirectory()) return { problem: "it is a folder" };
      // Reading a pipe or a device might never end.
      if (!stats.isFile()) return { problem: "it is not a regular file" };
      if (stats.size > MAX_MEBIBYTES * 2 ** 20) return { problem: `the file is larger than ${MAX_MEBIBYTES} MiB` };
      return decode(readFileSync(path));
    } catch (error) {
      return { problem: describeSystemError(error) };
    }
  },

  resolve(from: string, relative: string): string {
    return isAbsolute(from) ? canonicalPath(resolve(dirname(from), relative)) : `${from}/${relative}`;
  },
};
