import type { Workspace } from "../workspace/workspace.ts";
import { canonicalEntry, canonicalPath, withinAny } from "./paths.ts";
import type { Watcher } from "./watcher.ts";

export interface Changes {
  /** The files and folders, by each name that they may be known by. */
  readonly places: ReadonlySet<string>;
  /** Whether anything that had been read is among them. */
  readonly isRelevant: boolean;
}

/** Makes a workspace, which reads through `watcher`, forget what it has read at or below these names. */
export function takeInChanges(names: readonly string[], watcher: Watcher, workspace: Workspace): Changes {
  const places = new Set(names.flatMap((name) => [name, canonicalEntry(name), canonicalPath(name)]));
  const isChanged = withinAny(places);
  const isRelevant = watcher.forget(isChanged);
  if (isRelevant) workspace.diskChanged(isChanged);
  return { places, isRelevant };
}
