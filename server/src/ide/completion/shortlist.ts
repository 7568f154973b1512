// An editor filters the list itself. Only a list that would be slow to build and send is cut down first.
import { fuzzyRank } from "../reading/fuzzy.ts";

const MAX_IN_SCOPE = 200;
const MAX_OPTIONAL = 50;

interface Named {
  readonly name: string;
}

export class Shortlist {
  /** Something was left out, so the editor has to ask again when more is typed. */
  incomplete = false;

  constructor(private readonly typed: string) {}

  /** All that could be meant. */
  ofScope<Entry extends Named>(all: readonly Entry[]): readonly Entry[] {
    if (all.length <= MAX_IN_SCOPE || this.typed === "") return all;
    this.incomplete = true;
    return all.filter(({ name }) => fuzzyRank(this.typed, name) !== undefined);
  }

  /** The few that are most likely meant. */
  ofOptional<Entry extends Named>(all: readonly Entry[]): readonly Entry[] {
    if (all.length <= MAX_OPTIONAL) return all;
    this.incomplete = true;
    if (this.typed === "") return [];
    return all
      .map((entry) => ({ entry, rank: fuzzyRank(this.typed, entry.name) ?? -1 }))
      .filter(({ rank }) => rank >= 0)
      .sort((a, b) => b.rank - a.rank || a.entry.name.length - b.entry.name.length)
      .slice(0, MAX_OPTIONAL)
      .map(({ entry }) => entry);
  }
}
