import type { Workspace } from "../../workspace/workspace.ts";
import type { Shortlist } from "./shortlist.ts";
import type { Site } from "./trial.ts";

/** What completion needs to know of the files around. Each is asked only where the answer is used. */
export interface Neighbours {
  /** The files of the project. */
  paths(): readonly string[];
  /** Those whose exports are worth waiting for, which is all of them unless many have yet to be parsed. */
  exporters(typed: string): { readonly paths: readonly string[]; readonly isAll: boolean };
  /** The Qala files and the folders in a folder such as `../lib/`. The name of a folder ends with `/`. */
  entriesOf(folder: string): readonly string[];
}

/** What each source of candidates is given. */
export interface Request extends Site {
  readonly workspace: Workspace;
  readonly neighbours: Neighbours;
  /** The part of the word or the string before the cursor. */
  readonly typed: string;
  /** The character right after that word in the real text. */
  readonly next: string;
  readonly shortlist: Shortlist;
}
