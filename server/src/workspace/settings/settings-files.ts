import type { Diagnostic } from "../../text/diagnostic.ts";
import type { FileContent } from "../disk.ts";
import { isMissing, unreadable } from "../file-problems.ts";
import { parseSettings } from "./parse.ts";
import { DEFAULTS, SETTINGS_NAME, type Settings } from "./settings.ts";

export interface SettingsFile {
  readonly path: string;
  readonly text: string;
  /** The defaults, if there is any diagnostic. */
  readonly settings: Settings;
  readonly diagnostics: readonly Diagnostic[];
}

/** Finds the `qala.json` that governs a file. Each folder is looked into once. */
export class SettingsFiles {
  private readonly byPath = new Map<string, SettingsFile | undefined>();
  private readonly nearestByFolder = new Map<string, SettingsFile | undefined>();

  constructor(private readonly read: (path: string) => FileContent) {}

  of(path: string): Settings {
    return this.governing(path)?.settings ?? DEFAULTS;
  }

  /** The nearest one, beside the file or above it. A buffer that is on no disk has none. */
  governing(path: string): SettingsFile | undefined {
    return /^(?:[a-z]:)?[\\/]/i.test(path) ? this.nearest(folderOf(path)) : undefined;
  }

  at(path: string): SettingsFile | undefined {
    if (!this.byPath.has(path)) this.byPath.set(path, load(path, this.read(path)));
    return this.byPath.get(path);
  }

  /**
   * Tells which of the files and folders beside `path` and below it are left out of a search from the folder `start`.
   * Whoever asks for an excluded folder wants it, so a glob that covers `start` does not apply.
   */
  exclusionBeside(path: string, start: string): (entry: string) => boolean {
    const file = this.governing(path);
    if (!file) return () => false;
    const home = folderOf(file.path);
    const partsOf = (entry: string): string[] => entry.slice(home.length).split(home.slice(-1));
    const parts = start.length > home.length ? partsOf(start) : [];
    const asked = parts.map((_, index) => parts.slice(0, index + 1).join("/"));
    const globs = file.settings.exclude.filter((glob) => !asked.some((folder) => glob(folder)));
    return (entry) => globs.some((glob) => glob(partsOf(entry).join("/")));
  }

  forget(isChanged: (path: string) => boolean): void {
    const changed = [...this.byPath.keys()].filter(isChanged);
    for (const path of changed) this.byPath.delete(path);
    if (changed.length > 0) this.nearestByFolder.clear();
  }

  private nearest(folder: string): SettingsFile | undefined {
    if (!this.nearestByFolder.has(folder)) {
      const own = this.at(folder + SETTINGS_NAME);
      this.nearestByFolder.set(
        folder,
        own ?? (isTop(folder) ? undefined : this.nearest(folderOf(folder.slice(0, -1)))),
      );
    }
    return this.nearestByFolder.get(folder);
  }
}

function load(path: string, content: FileContent): SettingsFile | undefined {
  if ("text" in content) return { path, text: content.text, ...parseSettings(content.text) };
  if (isMissing(content.problem)) return undefined;
  return { path, text: "", settings: DEFAULTS, diagnostics: [unreadable(content.problem)] };
}

/** With the separator at its end. */
function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf(path.startsWith("/") ? "/" : "\\") + 1);
}

/** The root of the file system, of a drive or of a network share. */
function isTop(folder: string): boolean {
  return /^(?:|\/|(?:[a-z]:)?\\|\\\\[^\\]+\\[^\\]+\\)$/i.test(folder);
}
