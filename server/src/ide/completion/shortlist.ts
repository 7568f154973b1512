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

  /** Names in scope are all listed until a letter is typed. */
  ofScope<Entry extends Named>(all: readonly Entry[]): readonly Entry[] {
    return this.typed === "" ? all : this.best(all, MAX_IN_SCOPE);
  }

  ofOptional<Entry extends Named>(all: readonly Entry[]): readonly Entry[] {
    return this.best(all, MAX_OPTIONAL);
  }

  private best<Entry extends Named>(all: readonly Entry[], limit: number): readonly Entry[] {
    if (all.length <= limit) return all;
    this.incomplete = true;
    if (this.typed === "") return [];
    const ranked: { entry: Entry; rank: number }[] = [];
    for (const entry of all) {
      const rank = fuzzyRank(this.typed, entry.name);
      if (rank !== undefined) ranked.push({ entry, rank });
    }
    return ranked
      .sort((a, b) => b.rank - a.rank || a.entry.name.length - b.entry.name.length)
      .slice(0, limit)
      .map(({ entry }) => entry);
  }
}
