import { statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { canonicalEntry, canonicalPath } from "../host/paths.ts";
import { realDisk } from "../host/real-disk.ts";
import { scan, type ScanOptions } from "../host/scan.ts";
import { describeSystemError } from "../host/system-error.ts";
import { lineNumberAt } from "../text/line-map.ts";
import { SettingsFiles } from "../workspace/settings/settings-files.ts";
import { isSettingsPath, NOT_QALA, SETTINGS_NAME } from "../workspace/settings/settings.ts";

export interface Unreadable {
  readonly name: string;
  readonly problem: string;
}

/** The files that a command's paths stand for. */
export interface Inputs {
  /** From each canonical path to the name that the user knows it by, in the order to work in. */
  readonly files: ReadonlyMap<string, string>;
  /** The same for the `qala.json` files that govern them. */
  readonly settingsFiles: ReadonlyMap<string, string>;
  readonly unreadableFolders: readonly Unreadable[];
}

export interface Search extends ScanOptions {
  readonly settings: SettingsFiles;
  onFolder?(filesSoFar: number): void;
}

/**
 * For a command that may change the files. It fails on a mistake in the settings, since the defaults would hand over
 * files that were meant to be excluded.
 */
export function findInputs(paths: readonly string[]): Inputs | Unreadable {
  const named = paths.find(isSettingsPath);
  if (named !== undefined) return { name: named, problem: NOT_QALA };
  const settings = new SettingsFiles(realDisk.read);
  const inputs = searchInputs(paths, { settings });
  if ("problem" in inputs) return inputs;
  for (const [path, name] of inputs.settingsFiles) {
    const { text = "", diagnostics: [mistake] = [] } = settings.at(path) ?? {};
    if (mistake) return { name, problem: `line ${lineNumberAt(text, mistake.span.start)}: ${mistake.message}` };
  }
  return inputs;
}

/** Fails on the first path that leads nowhere. A file that is named outright may have any extension, or be excluded. */
export function searchInputs(paths: readonly string[], search: Search): Inputs | Unreadable {
  const files = new Map<string, string>();
  const settingsFiles = new Map<string, string>();
  const unreadableFolders: Unreadable[] = [];
  const addSettingsOf = (path: string, name: string): void => {
    const found = search.settings.governing(path)?.path;
    if (found !== undefined && !settingsFiles.has(found)) settingsFiles.set(found, nameFrom(path, name, found));
  };
  const addFile = (path: string, name: string): void => {
    if (!files.has(path)) files.set(path, name);
    addSettingsOf(path, name);
  };
  for (const name of paths) {
    search.watcher?.note(resolve(name));
    let isFolder: boolean;
    try {
      isFolder = statSync(name).isDirectory();
    } catch (error) {
      return { name, problem: describeSystemError(error) };
    }
    if (!isFolder) {
      addFile(isSettingsPath(name) ? canonicalEntry(name) : canonicalPath(name), name);
      continue;
    }
    addSettingsOf(join(canonicalPath(name), SETTINGS_NAME), join(name, SETTINGS_NAME));
    for (const found of scan(name, search)) {
      if (found.kind === "unreadable") unreadableFolders.push(found);
      else if (found.kind === "file") addFile(found.path, found.name);
      else search.onFolder?.(files.size);
    }
  }
  return { files, settingsFiles, unreadableFolders };
}

/** Names `target` the way that the file at `path` is named, unless a link is in the way. */
function nameFrom(path: string, name: string, target: string): string {
  const alike = join(dirname(name), relative(dirname(path), target));
  return canonicalEntry(alike) === target ? alike : relative(".", target);
}
