import { readdirSync, statSync, type Dirent, type Stats } from "node:fs";
import { join, relative, sep } from "node:path";
import { canonicalPath, isWithin } from "./paths.ts";
import { preludeFile } from "./prelude-file.ts";
import { describeSystemError } from "./system-error.ts";

const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([".git", "node_modules"]);

interface Place {
  /** The way there from the start of the scan, spelt as the start was. */
  readonly name: string;
  /** Canonical. */
  readonly path: string;
}

export type Finding = Place &
  ({ readonly kind: "file" } | { readonly kind: "folder" } | { readonly kind: "unreadable"; readonly problem: string });

type Entry = Place & { readonly type: Dirent | Stats };

/** Whether a scan of `folder` leaves out `name`, which lies within it. */
export function isSkipped(name: string, folder: string): boolean {
  return relative(folder, name)
    .split(sep)
    .some((part) => SKIPPED_FOLDERS.has(part));
}

/**
 * Finds each `.qala` file at or below `start` once, in the order of their names.
 * Folders are yielded too, so that a step reads one folder at most.
 */
export function* scan(start: string): Generator<Finding, void> {
  const seen = new Set<string>();
  const home = canonicalPath(start);
  // Links wait until the rest is done, so that a file with two names is found under its own.
  const links = [start];
  for (const link of links) {
    const first = follow(link);
    // A link to a folder above the start closes a cycle, and would widen the scan to all of that folder.
    if (!first || (link !== start && isWithin(home, first.path))) continue;
    const stack = [first];
    for (let entry = stack.pop(); entry; entry = stack.pop()) {
      const { name, path, type } = entry;
      if (type.isSymbolicLink()) links.push(name);
      else if (seen.has(path)) continue;
      else if (type.isDirectory()) {
        seen.add(path);
        yield readFolder(entry, stack);
      } else if (type.isFile() && name.endsWith(".qala") && path !== preludeFile()) {
        seen.add(path);
        yield { kind: "file", name, path };
      }
    }
  }
}

/** A link that leads nowhere is not a fault: some editors lock a file with one. */
function follow(name: string): Entry | undefined {
  try {
    return { name, type: statSync(name), path: canonicalPath(name) };
  } catch {
    return undefined;
  }
}

function readFolder({ name, path }: Place, stack: Entry[]): Finding {
  try {
    const children = readdirSync(path, { withFileTypes: true })
      .filter((child) => (child.isFile() ? child.name.endsWith(".qala") : !SKIPPED_FOLDERS.has(child.name)))
      .sort((a, b) => (a.name < b.name ? 1 : -1));
    for (const type of children) stack.push({ name: join(name, type.name), path: join(path, type.name), type });
    return { kind: "folder", name, path };
  } catch (error) {
    return { kind: "unreadable", name, path, problem: describeSystemError(error) };
  }
}
