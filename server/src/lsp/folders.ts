import { basename } from "node:path";
import { STEERING_NAMES } from "../host/listing.ts";
import { isWithin } from "../host/paths.ts";
import { isSkipped } from "../host/scan.ts";
import { Folder, type FolderFile, type FolderHost } from "./folder.ts";
import type { Steps } from "./scheduler.ts";
import { isOnDisk, nameOf } from "./uris.ts";

/** The client's workspace folders and the Qala files in them. */
export class Folders {
  private readonly byName = new Map<string, Folder>();
  private readonly host: FolderHost;
  private readonly lost: string[] = [];

  constructor(host: Omit<FolderHost, "onLost">) {
    this.host = { ...host, onLost: (path) => this.lost.push(path) };
  }

  all(): Folder[] {
    return [...this.byName.values()];
  }

  has(path: string): boolean {
    return this.all().some(({ files }) => files.has(path));
  }

  /** Those found so far, each once. */
  files(): FolderFile[] {
    return [...new Map(this.all().flatMap(({ files }) => [...files])).values()];
  }

  get needsScan(): boolean {
    return this.all().some(({ needsScan }) => needsScan);
  }

  /** False if a folder is too large for all of its files to be known. */
  get isComplete(): boolean {
    return this.all().every(({ isComplete }) => isComplete);
  }

  /**
   * Whether a client that watches its folders can be relied on for this name. It is not asked about an imported file
   * with another ending, and may keep quiet about one that is ignored, so it is trusted only with what scans find.
   */
  isClientsToWatch(name: string, isFolder: boolean): boolean {
    if (!isFolder && !STEERING_NAMES.includes(basename(name))) return this.has(name);
    return this.contains(name);
  }

  /** Whether it lies where a scan would look. */
  contains(name: string): boolean {
    return this.all().some(({ path }) => isWithin(name, path) && !isSkipped(name, path));
  }

  add(uri: string): void {
    const name = nameOf(uri);
    if (isOnDisk(name) && !this.byName.has(name)) this.byName.set(name, new Folder(uri, this.host));
  }

  /** Gives the paths of its files. */
  remove(uri: string): string[] {
    const name = nameOf(uri);
    const paths = [...(this.byName.get(name)?.files.keys() ?? [])];
    this.byName.delete(name);
    return paths;
  }

  recheck(names: ReadonlySet<string> | readonly string[]): void {
    for (const folder of this.all()) folder.recheck(names);
  }

  scanned(): FolderFile[] {
    Array.from(this.scan());
    return this.files();
  }

  *scan(): Steps {
    for (let folder; (folder = this.all().find(({ needsScan }) => needsScan));) {
      folder.step();
      yield;
    }
  }

  /** The files that scans have missed since this was last called. */
  takeLost(): string[] {
    return this.lost.splice(0);
  }

  uriOf(path: string): string | undefined {
    for (const folder of this.byName.values()) {
      const uri = folder.uriOf(path);
      if (uri !== undefined) return uri;
    }
    return undefined;
  }
}
