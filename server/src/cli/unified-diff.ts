import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from "diff";
import { printable } from "./printable.ts";

/** For `git apply` or `patch -p1` in the current folder. A terminal gets it as inert text, and a pipe exactly. */
export function unifiedDiff(path: string, before: string, after: string, isTerminal: boolean): string {
  const name = relative(".", path).replaceAll(sep, "/");
  // Reading drops the byte-order mark, which a patch has to match.
  const mark = readFileSync(path, "utf8").startsWith("\uFEFF") && !isTerminal ? "\uFEFF" : "";
  const patch = structuredPatch(`a/${name}`, `b/${name}`, mark + before, mark + after, undefined, undefined, {
    context: 3,
  });
  // `patch` takes a space for the end of a name unless a tab follows.
  const tab = name.includes(" ") ? "\t" : "";
  const text = formatPatch(patch, FILE_HEADERS_ONLY).replace(/^([^\n]*)\n([^\n]*)/, `$1${tab}\n$2${tab}`);
  return isTerminal ? text.split(/\r?\n/).map(printable).join("\n") : text;
}
