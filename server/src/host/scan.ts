import { existsSync, statSync, type Dirent, type Stats } from "node:fs";
import { join, sep } from "node:path";
import type { SettingsFiles } from "../workspace/settings/settings-files.ts";
import { SETTINGS_NAME } from "../workspace/settings/settings.ts";
import { GitIgnore, IGNORE_NAME } from "./git-ignore.ts";
import { listFolder } from "./listing.ts";
import { canonicalPath, isWithin } from "./paths.ts";
import { preludeFile } from "./prelude-file.ts";
import { describeSystemError } from "./system-error.ts";
import type { Watcher } from "./watcher.ts";

const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([".git", "node_modules"]);

export interface ScanOptions {
  /** For their `exclude`. */
  readonly settings?: SettingsFiles;
  /** It is told of all that the outcome rests on. */
  readonly watcher?: Watcher | undefined;
  /** Narrows the scan. It is asked about each entry below the start, just before that entry's turn. */
  readonly admits?: (name: string, isPlainFile: boolean) => boolean;
}

interface Place {
  /** The way there from the start of the scan, spelt as the start was. */
  readonly name: string;
  /** Canonical. */
  readonly path: string;
}

export type Finding = Place &
  ({ readonly kind: "file" } | { readonly kind: "folder" } | { readonly kind: "unreadable"; readonly problem: string });

/** What is left out of one folder. */
interface Rules {
  readonly ignored: GitIgnore;
  readonly isExcluded: (route: string) => boolean;
}

interface Entry extends Place {
  /** The way there from the start's canonical path. Globs speak of this, so they see through no link. */
  readonly route: string;
  readonly type: Dirent | Stats;
  /** Those of the folder that it is in. */
  readonly rules: Rules;
}

/** Whether `name` is in a folder that every scan of `start`, which it lies within, leaves out. */
export function isSkipped(name: string, start: string): boolean {
  return name
    .slice(start.length)
    .split(sep)
    .some((part) => SKIPPED_FOLDERS.has(part));
}

/**
 * Finds each `.qala` file at or below `start` once, in the order of their names, unless it is ignored or excluded.
 * Folders are yielded too, so that a step reads one folder at most.
 */
export function* scan(start: string, options: ScanOptions = {}): Generator<Finding, void> {
  const { watcher, admits } = options;
  const home = canonicalPath(start);
  const rules = { ignored: GitIgnore.above(home, (path) => watcher?.note(path)), isExcluded: () => false };
  const seen = new Set<string>();
  // Links wait until the rest is done, so that a file with two names is found under its own.
  const links: Omit<Entry, "path" | "type">[] = [{ name: start, route: home, rules }];
  for (const link of links) {
    watcher?.note(link.route);
    const first = follow(link);
    // A link to a folder above the start closes a cycle, and would widen the scan to all of that folder.
    if (!first || (link.route !== home && isWithin(home, first.path))) continue;
    const stack = [first];
    for (let entry = stack.pop(); entry; entry = stack.pop()) {
      const { name, path, route, type } = entry;
      if (seen.has(path) || (route !== home && (isLeftOut(entry) || admits?.(name, type.isFile()) === false))) continue;
      // Node has replaced the bytes that it could not decode, so the name leads nowhere.
      if (!type.isSymbolicLink() && name.includes("\uFFFD") && !existsSync(path))
        yield { kind: "unreadable", name, path, problem: "its name is not UTF-8; rename it" };
      else if (type.isSymbolicLink()) links.push(entry);
      else if (type.isDirectory()) {
        seen.add(path);
        yield readFolder(entry, home, options, stack);
      } else if (type.isFile() && name.endsWith(".qala") && path !== preludeFile()) {
        seen.add(path);
        yield { kind: "file", name, path };
      }
    }
  }
}

function isLeftOut({ route, type, rules }: Entry): boolean {
  return rules.ignored.ignores(route, type.isDirectory()) || rules.isExcluded(route);
}

/** A link that leads nowhere is not a fault: some editors lock a file with one. */
function follow(link: Omit<Entry, "path" | "type">): Entry | undefined {
  try {
    const type = statSync(link.name, { throwIfNoEntry: false });
    return type && { ...link, type, path: canonicalPath(link.name) };
  } catch {
    return undefined;
  }
}

function readFolder(folder: Entry, home: string, { settings, watcher }: ScanOptions, stack: Entry[]): Finding {
  const { name, path, route } = folder;
  let children: Dirent[];
  try {
    children = watcher ? watcher.list(route, route !== path) : listFolder(path);
  } catch (error) {
    return { kind: "unreadable", name, path, problem: describeSystemError(error) };
  }
  const has = (wanted: string): boolean => children.some((child) => child.name === wanted);
  if (has(IGNORE_NAME)) watcher?.note(join(route, IGNORE_NAME), route !== path);
  const hasOwnSettings = settings && (route === home || has(SETTINGS_NAME));
  const rules = {
    ignored: folder.rules.ignored.inside(route, has),
    isExcluded: hasOwnSettings ? settings.exclusionBeside(join(route, SETTINGS_NAME), home) : folder.rules.isExcluded,
  };
  for (const type of children.sort((a, b) => (a.name < b.name ? 1 : -1))) {
    if (SKIPPED_FOLDERS.has(type.name)) continue;
    const within = (parent: string): string => join(parent, type.name);
    stack.push({ name: within(name), path: within(path), route: within(route), type, rules });
  }
  return { kind: "folder", name, path };
}
