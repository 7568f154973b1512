import { readdirSync, type Dirent } from "node:fs";
import { SETTINGS_NAME } from "../workspace/settings/settings.ts";
import { IGNORE_NAME } from "./git-ignore.ts";

/** The files that decide what a scan finds in their folder and below it. */
export const STEERING_NAMES: readonly string[] = [SETTINGS_NAME, IGNORE_NAME];

/** What could matter in a folder: everything but the plain files of other kinds. */
export function listFolder(folder: string): Dirent[] {
  const matters = (name: string): boolean => isSource(name) || name === ".git" || STEERING_NAMES.includes(name);
  return readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isFile() || matters(entry.name));
}

/** macOS keeps the attributes of `a.qala` in `._a.qala`, on shared drives and in archives. */
function isSource(name: string): boolean {
  return name.endsWith(".qala") && !name.startsWith("._");
}
