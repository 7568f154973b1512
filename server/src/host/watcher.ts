// Finds changes on disk by asking again about whatever has been read. Unlike the system's notifications, that needs no
// handle for each folder, sees through links and network drives, and leaves no gap between reading and watching.
import { lstatSync, statSync, type Dirent, type Stats } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Disk } from "../workspace/disk.ts";
import { NO_SUCH_FILE } from "../workspace/file-problems.ts";
import { listFolder } from "./listing.ts";
import { canonicalPath } from "./paths.ts";
import { realDisk } from "./real-disk.ts";
import { describeSystemError } from "./system-error.ts";

const ROUND_PAUSE_MS = 500;
/** A round over very many names is followed by a longer pause, so that watching stays a small share of a core. */
const PAUSE_PER_NAME_MS = 0.25;
/** So many names take about a millisecond, and other work gets its turn between them. */
const SLICE = 200;
const SLICE_PAUSE_MS = 25;

interface Sighting {
  /** Missing if it was taken so soon after a change that the next might have the same time. */
  stamp: string | undefined;
  /** It is a link, or lies behind one. */
  readonly isIndirect: boolean;
  /** For the listing of a folder: the kind of each entry, by its name. */
  entries?: ReadonlyMap<string, string>;
}

/** Whether somebody else reports the changes to a name. `isFolder` holds for those that have been listed. */
export type Elsewhere = (name: string, isFolder: boolean) => boolean;

/** The real disk, with a memory of how it found each name. The first sighting stands until a change is handled. */
export class Watcher implements Disk {
  private readonly sightings = new Map<string, Sighting>();
  private readonly listings = new Map<string, Sighting>();

  read: Disk["read"] = (path) => {
    this.note(path);
    return realDisk.read(path);
  };

  resolve: Disk["resolve"] = (from, relative) => {
    const path = realDisk.resolve(from, relative);
    const name = isAbsolute(from) ? resolve(dirname(from), relative) : path;
    this.note(name, name !== path);
    return path;
  };

  /** Watches a file's content, or which folder a name leads to, or that there is nothing. */
  note(name: string, isBehindLink = false): void {
    if (!isAbsolute(name) || this.sightings.has(name)) return;
    const own = statsOf(name, lstatSync);
    const isLink = typeof own === "object" && own.isSymbolicLink();
    const isIndirect = isBehindLink || isLink;
    this.sightings.set(name, { stamp: isIndirect ? stampThroughLinks(name) : stampOf(own), isIndirect });
  }

  /** Lists a folder, and watches its entries come and go. */
  list(folder: string, isIndirect: boolean): Dirent[] {
    if (this.listings.has(folder)) return listFolder(folder);
    const listing: Sighting = { stamp: timeStampOf(statsOf(folder)), isIndirect, entries: new Map() };
    this.listings.set(folder, listing);
    const entries = listFolder(folder);
    listing.entries = kindsOf(entries);
    return entries;
  }

  /** The caller will read these again if it still needs them. Tells whether there were any. */
  forget(isChanged: (name: string) => boolean): boolean {
    const before = this.sightings.size + this.listings.size;
    for (const table of [this.sightings, this.listings]) {
      for (const name of table.keys()) if (isChanged(name)) table.delete(name);
    }
    return this.sightings.size + this.listings.size < before;
  }

  /** Gives the names that have changed, a round at a time and for ever. A folder stands for all that is in it. */
  async *changes(isWatchedElsewhere: Elsewhere = () => false): AsyncGenerator<string[]> {
    for (let asked = 0; ;) {
      await sleep(Math.max(ROUND_PAUSE_MS, asked * PAUSE_PER_NAME_MS));
      const changed: string[][] = [];
      asked = 0;
      for (const names of this.round(isWatchedElsewhere)) {
        if (names.length > 0) changed.push(names);
        if (++asked % SLICE === 0) await sleep(SLICE_PAUSE_MS);
      }
      if (changed.length > 0) yield changed.flat();
    }
  }

  /** Each step asks about one name. Links are asked about in any case, since other watchers seldom follow them. */
  *round(isWatchedElsewhere: Elsewhere): Generator<string[]> {
    for (const table of [this.sightings, this.listings]) {
      for (const [name, known] of table) {
        if (!known.isIndirect && isWatchedElsewhere(name, this.listings.has(name))) continue;
        yield (known.entries ? relist : revisit)(name, known);
      }
    }
  }
}

function revisit(name: string, sighting: Sighting): string[] {
  return holds(sighting, sighting.isIndirect ? stampThroughLinks(name) : stampOf(statsOf(name))) ? [] : [name];
}

function relist(folder: string, listing: Sighting): string[] {
  if (holds(listing, timeStampOf(statsOf(folder)))) return [];
  const before = listing.entries ?? new Map<string, string>();
  let now: ReadonlyMap<string, string>;
  try {
    now = kindsOf(listFolder(folder));
  } catch {
    now = new Map();
  }
  listing.entries = now;
  const names = new Set([...before.keys(), ...now.keys()]);
  return [...names].filter((name) => before.get(name) !== now.get(name)).map((name) => join(folder, name));
}

/** Also brings the sighting up to date. */
function holds(sighting: Sighting, stamp: string | undefined): boolean {
  const before = sighting.stamp;
  sighting.stamp = stamp;
  return stamp !== undefined && stamp === before;
}

function kindsOf(entries: readonly Dirent[]): Map<string, string> {
  return new Map(
    entries.map((entry) => [entry.name, entry.isDirectory() ? "folder" : entry.isFile() ? "file" : "link"]),
  );
}

/** Or why there are none. */
function statsOf(name: string, stat = statSync): Stats | string {
  try {
    return stat(name, { throwIfNoEntry: false }) ?? NO_SUCH_FILE;
  } catch (error) {
    return describeSystemError(error);
  }
}

/** What a link leads to may be moved, and stay the same file. */
function stampThroughLinks(name: string): string | undefined {
  const stamp = stampOf(statsOf(name));
  return stamp && `${stamp} ${canonicalPath(name)}`;
}

function stampOf(stats: Stats | string): string | undefined {
  return typeof stats === "object" && stats.isDirectory() ? `folder ${stats.dev} ${stats.ino}` : timeStampOf(stats);
}

function timeStampOf(stats: Stats | string): string | undefined {
  if (typeof stats === "string") return stats;
  const { dev, ino, size, mtimeMs, ctimeMs } = stats;
  // Some disks keep only whole seconds, or even ones.
  const tickMs = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) < tickMs ? undefined : `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}
