import { existsSync } from "node:fs";
import { isWithin } from "../host/paths.ts";
import { isSkipped, scan } from "../host/scan.ts";
import type { Steps } from "./scheduler.ts";
import { isOnDisk, nameOf, pathOf, uriWithin } from "./uris.ts";

interface Root {
  readonly uri: string;
  readonly name: string;
  readonly path: string;
}

export interface FolderFile {
  readonly name: string;
  readonly path: string;
}

/** The client's workspace folders and the Qala files in them. Whatever forgets files returns their paths. */
export class Folders {
  private readonly roots = new Map<string, Root>();
  private readonly found = new Map<string, FolderFile>();
  private readonly unscanned = new Set<string>();
  private scanning: Steps | undefined;

  has(path: string): boolean {
    return this.found.has(path);
  }

  files(): FolderFile[] {
    return [...this.found.values()];
  }

  get needsScan(): boolean {
    return this.unscanned.size > 0 || this.scanning !== undefined;
  }

  add(uri: string): void {
    const name = nameOf(uri);
    if (!isOnDisk(name)) return;
    this.roots.set(name, { uri, name, path: pathOf(name) });
    this.unscanned.add(name);
  }

  remove(uri: string): string[] {
    this.roots.delete(nameOf(uri));
    return this.forget(({ name }) => !this.covers(name));
  }

  /** Something happened to these files or folders. The disk says what, since events get merged and reordered. */
  recheck(names: readonly string[], isAffected: (nameOrPath: string) => boolean): string[] {
    for (const name of names) if (this.covers(name)) this.unscanned.add(name);
    return this.forget(
      ({ name, path }) => (isAffected(name) || isAffected(path)) && !(existsSync(name) && pathOf(name) === path),
    );
  }

  scanned(): FolderFile[] {
    Array.from(this.scan());
    return this.files();
  }

  /** Whoever asks takes over the scan that is under way. */
  *scan(): Steps {
    while (this.needsScan) {
      if ((this.scanning ??= this.scanAll()).next().done) this.scanning = undefined;
      yield;
    }
  }

  private *scanAll(): Steps {
    for (const start of this.unscanned) {
      this.unscanned.delete(start);
      for (const { kind, name, path } of scan(start)) {
        if (!this.covers(start)) break;
        if (kind === "file" && !this.found.has(path)) this.found.set(path, { name, path });
        yield;
      }
    }
  }

  uriOf(path: string): string | undefined {
    const name = this.found.get(path)?.name ?? path;
    for (const root of this.roots.values()) {
      const folder = [root.name, root.path].find((candidate) => isWithin(name, candidate));
      if (folder !== undefined) return uriWithin(root.uri, folder, name);
    }
    return undefined;
  }

  private covers(name: string): boolean {
    return [...this.roots.keys()].some((root) => isWithin(name, root) && !isSkipped(name, root));
  }

  private forget(isGone: (file: FolderFile) => boolean): string[] {
    const paths = this.files()
      .filter(isGone)
      .map(({ path }) => path);
    for (const path of paths) this.found.delete(path);
    return paths;
  }
}
