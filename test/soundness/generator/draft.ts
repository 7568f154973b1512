import type { Random } from "../random.ts";
import type { Ty } from "./types.ts";

/** A function that code written after it may call, so that no call can go round in a circle. */
export interface Callee {
  readonly name: string;
  readonly params: readonly Ty[];
  readonly result: Ty;
}

/** A program that is being written. */
export class Draft {
  readonly items: string[] = [];
  readonly callees: Callee[] = [];
  /** The types in use. Drawing on few makes it likely that two places have one type, and hold one list. */
  readonly types: Ty[] = [];
  private readonly names = new Map<string, string>();
  private serial = 0;

  constructor(readonly random: Random) {}

  fresh(stem: string): string {
    return `${stem}${++this.serial}`;
  }

  /** Adds an item, whose text has `$` for its name, unless the same is there already. Gives the name. */
  item(stem: string, text: string): string {
    const known = this.names.get(text);
    if (known) return known;
    const name = this.fresh(stem);
    this.names.set(text, name);
    this.items.push(text.replaceAll("$", name));
    return name;
  }
}
