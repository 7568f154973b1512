import type { Edit } from "../../text/edits.ts";

/** All that formatting adds or removes. */
const isLayout = (character: string | undefined): boolean => character !== undefined && /[\s,;|]/.test(character);

/**
 * The smallest edits that turn `old` into `formatted`, so that cursors and marks stay where they are. Everything but
 * layout is the same in both and in the same order, so one pass finds them. It throws if that is not so.
 */
export function changesBetween(old: string, formatted: string): Edit[] {
  const edits: Edit[] = [];
  for (let from = 0, to = 0; from <= old.length; from++, to++) {
    const [start, newStart] = [from, to];
    while (isLayout(old[from])) from++;
    while (isLayout(formatted[to])) to++;
    if (old[from] !== formatted[to]) throw new Error("more than the layout would change");
    if (from > start || to > newStart) addByLine(edits, start, old.slice(start, from), formatted.slice(newStart, to));
  }
  return edits;
}

/** The end of one line, the line breaks and the next indentation change apart, as a range may hold only some. */
function addByLine(edits: Edit[], start: number, old: string, text: string): void {
  if (old === text) return;
  const [oldParts, newParts] = [partsOf(old), partsOf(text)];
  const pairs = oldParts && newParts ? oldParts.map((part, index) => [part, newParts[index]]) : [[old, text]];
  for (const [was = "", becomes = ""] of pairs) {
    if (was !== becomes) edits.push(trimmed(start, was, becomes));
    start += was.length;
  }
}

function partsOf(layout: string): string[] | undefined {
  const first = layout.search(/[\r\n]/);
  const last = Math.max(layout.lastIndexOf("\n"), layout.lastIndexOf("\r")) + 1;
  return first < 0 ? undefined : [layout.slice(0, first), layout.slice(first, last), layout.slice(last)];
}

function trimmed(start: number, old: string, text: string): Edit {
  // A position cannot stand between a CR and its LF.
  const [a, b] = [old.match(/\r\n|[^]/g) ?? [], text.match(/\r\n|[^]/g) ?? []];
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  while (head < shorter && a[head] === b[head]) head++;
  let tail = 0;
  while (tail < shorter - head && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return {
    start: start + a.slice(0, head).join("").length,
    end: start + a.slice(0, a.length - tail).join("").length,
    text: b.slice(head, b.length - tail).join(""),
  };
}
