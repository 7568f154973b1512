import { lastStartingAt } from "../text/span.ts";
import type { Item } from "./ast.ts";
import { parseItems } from "./parser.ts";
import { sectionEnd } from "./sections.ts";
import { UnreadItem } from "./unread-item.ts";

interface Section {
  readonly text: string;
  readonly items: readonly Item[];
}

export interface PlacedItem {
  readonly item: Item;
  readonly start: number;
}

/** A file as items in order. An item that an edit did not touch is the same object as before it. */
export class SourceFile {
  private readonly sections: readonly Section[];
  readonly items: readonly PlacedItem[];

  constructor(
    readonly text: string,
    previous?: SourceFile,
    /** Each section is one sound declaration, and is parsed only when something asks. */
    isTrusted = false,
  ) {
    this.sections = isTrusted ? unreadSections(text) : resection(text, previous?.sections ?? []);
    const items: PlacedItem[] = [];
    let start = 0;
    const place = (item: Item): void => {
      items.push({ item, start });
      start += item.text.length;
    };
    this.sections.forEach((section) => section.items.forEach(place));
    this.items = items;
  }

  itemAt(offset: number): PlacedItem | undefined {
    return this.items[lastStartingAt(this.items, offset, (placed) => placed.start)];
  }
}

function unreadSections(whole: string): Section[] {
  const sections: Section[] = [];
  for (let start = 0, end; start < whole.length; start = end) {
    end = sectionEnd(whole, start);
    // The comment at the top of the file goes with the first declaration.
    if (start === 0 && !/^\w/m.test(whole.slice(0, end))) end = sectionEnd(whole, end);
    const text = whole.slice(start, end);
    sections.push({ text, items: [new UnreadItem(text)] });
  }
  return sections;
}

function resection(text: string, old: readonly Section[]): Section[] {
  const standsAt = (section: Section, at: number): boolean =>
    text.substring(at, at + section.text.length) === section.text;

  // A section's end depends on the start of the next one, so the last that is unchanged is looked at again.
  let kept = 0;
  let start = 0;
  for (let next; kept < old.length - 1 && (next = old[kept]) && standsAt(next, start); kept++)
    start += next.text.length;
  if (kept > 0) start -= old[--kept]?.text.length ?? 0;

  let tail = old.length;
  let tailStart = text.length;
  for (let last; tail > kept && (last = old[tail - 1]); tail--) {
    const at = tailStart - last.text.length;
    if (at < start || !standsAt(last, at)) break;
    tailStart = at;
  }

  const sections = old.slice(0, kept);
  const replaced = new Map(old.slice(kept, tail).map((section) => [section.text, section]));
  const spareItems = new Map([...replaced.values()].flatMap(({ items }) => items.map((item) => [item.text, item])));
  while (start !== tailStart) {
    const end = sectionEnd(text, start);
    while (tailStart < end) tailStart += old[tail++]?.text.length ?? 0;
    sections.push(sectionFor(text.slice(start, end), replaced, spareItems));
    start = end;
  }
  return sections.concat(old.slice(tail));
}

/** Uses each old section and item at most once, since an item's identity stands for one place in the file. */
function sectionFor(slice: string, replaced: Map<string, Section>, spareItems: Map<string, Item>): Section {
  const same = replaced.get(slice);
  if (same?.items.every((item) => spareItems.get(item.text) === item)) {
    for (const item of same.items) spareItems.delete(item.text);
    return same;
  }
  // A slice would keep this whole version of the file alive.
  const text = ` ${slice}`.slice(1);
  const items = parseItems(text).map((item) => {
    const spare = spareItems.get(item.text);
    const reusable = spare && spare.errors.length + item.errors.length === 0 && spareItems.delete(item.text);
    return reusable ? spare : item;
  });
  return { text, items };
}
