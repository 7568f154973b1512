import { isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { canonicalEntry, canonicalPath } from "../host/paths.ts";
import { preludeFile } from "../host/prelude-file.ts";
import { isSettingsPath } from "../workspace/settings/settings.ts";
import { PRELUDE_PATH } from "../workspace/workspace.ts";

// A file goes by three kinds of string. Its URI is spelt as the client likes. Its name is the URI decoded, the
// same for every spelling. Its path is the name with links followed, and is all that the analysis sees.
// A buffer that is on no disk has its URI for a name and for a path.

export function nameOf(uri: string): string {
  if (!/^file:/i.test(uri)) return uri;
  // Some clients escape nothing. A file has no query or fragment, so these can only be part of its name.
  const escaped = uri.replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent);
  try {
    return resolve(fileURLToPath(escaped)).replace(/^\/?[a-z]:(?=[\\/]|$)/, (drive) => drive.toUpperCase());
  } catch {
    return uri;
  }
}

export function isOnDisk(name: string): boolean {
  return isAbsolute(name);
}

export function pathOf(name: string): string {
  if (!isOnDisk(name)) return name;
  // Settings govern the folder that they are seen in, wherever a link keeps them.
  const path = isSettingsPath(name) ? canonicalEntry(name) : canonicalPath(name);
  return path === preludeFile() ? PRELUDE_PATH : path;
}

/** For a file that the client has given no spelling of. */
export function defaultUri(name: string): string {
  if (name === PRELUDE_PATH) return pathToFileURL(preludeFile()).href;
  return isOnDisk(name) ? pathToFileURL(name).href : name;
}

/** The URI of a file within a folder, which keeps the client's spelling of the folder. */
export function uriWithin(folderUri: string, folder: string, name: string): string {
  const trimmed = (uri: string): string => uri.replace(/\/$/, "");
  return trimmed(folderUri) + defaultUri(name).slice(trimmed(defaultUri(folder)).length);
}
