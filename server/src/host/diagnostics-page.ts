import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

let links: ReadonlyMap<string, string> | undefined;

/** The URI of a code's section in the copy of docs/diagnostics.md that the build puts beside the bundles. */
export function explanationUri(code: string): string | undefined {
  return (links ??= readLinks()).get(code);
}

/** An editor opens the page as text, where it can go to a line but not to a heading. */
function readLinks(): Map<string, string> {
  const found = new Map<string, string>();
  try {
    const path = join(__dirname, "diagnostics.md");
    const page = pathToFileURL(path).href;
    for (const [index, line] of readFileSync(path, "utf8").split("\n").entries()) {
      const code = /^### `(\w+)`/.exec(line)?.[1];
      if (code) found.set(code, `${page}#L${index + 1}`);
    }
  } catch {
    // Without the page there is nothing to link to.
  }
  return found;
}
