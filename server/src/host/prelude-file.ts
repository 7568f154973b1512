import { join } from "node:path";
import { canonicalPath } from "./paths.ts";

let path: string | undefined;

/** The copy of the prelude that the build puts beside the bundles, for editors to open. The analysis never reads it. */
export function preludeFile(): string {
  return (path ??= canonicalPath(join(__dirname, "prelude.qala")));
}
