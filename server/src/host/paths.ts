import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";

/**
 * The one path of a file, however it was reached: absolute, through no link, in the case that the disk has.
 * The part that does not exist stays as written, so a file keeps its path when it is deleted and restored.
 */
export function canonicalPath(path: string): string {
  const absolute = resolve(path);
  for (const existing of ancestry(absolute)) {
    try {
      return join(realpathSync.native(existing), absolute.slice(existing.length));
    } catch {
      continue;
    }
  }
  return absolute;
}

/** Like `canonicalPath`, but if the path itself is a link this names the link and not its target. */
export function canonicalEntry(path: string): string {
  return join(canonicalPath(dirname(path)), basename(path));
}

/** The path, then each folder above it. */
export function ancestry(path: string): string[] {
  const paths = [path];
  for (let child = path; dirname(child) !== child; child = dirname(child)) paths.push(dirname(child));
  return paths;
}

/** A folder counts as within itself. */
export function isWithin(path: string, folder: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** `isWithin` for many folders at once. */
export function withinAny(folders: ReadonlySet<string>): (path: string) => boolean {
  if (folders.size > 20) return (path) => ancestry(path).some((place) => folders.has(place));
  const few = [...folders];
  return (path) => few.some((folder) => isWithin(path, folder));
}
