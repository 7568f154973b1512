import { existsSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { STEERING_NAMES } from "../host/listing.ts";
import { ancestry, canonicalPath, isWithin, withinAny } from "../host/paths.ts";
import { scan } from "../host/scan.ts";
import type { Watcher } from "../host/watcher.ts";
import type { SettingsFiles } from "../workspace/settings/settings-files.ts";
import type { Steps } from "./scheduler.ts";
import { nameOf, uriWithin } from "./uris.ts";

/** The most that is taken from one workspace folder, which may be somebody's home folder. */
export const LIMITS = { folders: 20_000, files: 5_000, mebibytes: 20 } as const;
export type Limit = keyof typeof LIMITS;

export interface FolderFile {
  /** The way there from the folder's canonical path, which may lead through links. */
  readonly route: string;
  readonly path: string;
  readonly bytes: number;
}

export interface FolderHost {
  readonly settings: SettingsFiles;
  readonly watcher: Watcher;
  onLost(path: string): void;
  /** Called once for each folder at most. */
  onTooLarge(folder: Folder, limit: Limit): void;
}

/** One of the client's workspace folders, and the Qala files in it. */
export class Folder {
  readonly name: string;
  path: string;
  files: ReadonlyMap<string, FolderFile> = new Map();
  /** False once a limit has kept something out. */
  isComplete = true;
  /** Links count among them. */
  private subfolders = new Set<string>();
  private unscanned = new Set<string>();
  private scanning: Steps | undefined;

  constructor(
    readonly uri: string,
    private readonly host: FolderHost,
  ) {
    this.name = nameOf(uri);
    this.path = canonicalPath(this.name);
    this.unscanned.add(this.path);
  }

  get needsScan(): boolean {
    return this.unscanned.size > 0 || this.scanning !== undefined;
  }

  /** Something happened to these files or folders. The disk says what, since events get merged and reordered. */
  recheck(names: Iterable<string>): void {
    for (const name of names) {
      const place = STEERING_NAMES.includes(basename(name)) ? dirname(name) : name;
      if (isWithin(this.path, place) || isWithin(this.name, place)) this.restart();
      else if (isWithin(place, this.path)) this.unscanned.add(place);
    }
  }

  /** Whoever asks takes over the scan that is under way. */
  step(): void {
    if ((this.scanning ??= this.rescan()).next().done) this.scanning = undefined;
  }

  /** In the client's spelling of the folder, for a file that lies in it or was found through it. */
  uriOf(path: string): string | undefined {
    const route = this.files.get(path)?.route ?? path;
    return isWithin(route, this.path) ? uriWithin(this.uri, this.path, route) : undefined;
  }

  /** Its name may be a link, which now leads somewhere else. */
  private restart(): void {
    this.unscanned.add(this.path);
    this.path = canonicalPath(this.name);
    this.unscanned.add(this.path);
  }

  /** Goes from the top to each unscanned place, so that the rules on the way apply as they did the first time. */
  private *rescan(): Steps {
    const { settings, watcher } = this.host;
    const isWhole = this.unscanned.has(this.path);
    const isInDoubt = withinAny(this.unscanned);
    const onTheWay = new Set([...this.unscanned].flatMap(ancestry));
    this.unscanned = new Set();
    const files = new Map([...this.files].filter(([, { route }]) => !isInDoubt(route)));
    const subfolders = new Set([...this.subfolders].filter((route) => !isInDoubt(route)));
    let total = [...files.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    const admits = (route: string, isPlainFile: boolean): boolean => {
      if (!onTheWay.has(route) && !isInDoubt(route)) return false;
      if (isPlainFile || subfolders.has(route)) return true;
      if (!this.allows("folders", subfolders.size + 1)) return false;
      subfolders.add(route);
      return true;
    };

    if (this.name !== this.path) watcher.note(this.name, true);
    for (const { kind, name: route, path } of scan(this.path, { settings, watcher, admits })) {
      yield;
      if (kind !== "file") continue;
      const known = files.get(path);
      if (known) {
        // A file with two names goes by its own.
        if (route === path) files.set(path, { ...known, route });
        continue;
      }
      if (!this.allows("files", files.size + 1)) break;
      const bytes = sizeOf(path);
      if (!this.allows("mebibytes", (total + bytes) / 2 ** 20)) continue;
      files.set(path, { route, path, bytes });
      total += bytes;
    }

    const lost = [...this.files.keys()].filter((path) => !files.has(path));
    [this.files, this.subfolders] = [files, subfolders];
    for (const path of lost) this.host.onLost(path);
    // A file that has lost only a name may have another, anywhere.
    if (!isWhole && lost.some((path) => existsSync(path))) this.restart();
  }

  private allows(limit: Limit, amount: number): boolean {
    if (amount <= LIMITS[limit]) return true;
    if (this.isComplete) this.host.onTooLarge(this, limit);
    this.isComplete = false;
    return false;
  }
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}
