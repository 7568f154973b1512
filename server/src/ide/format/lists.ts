import { group, hardline, ifBreak, indent, indentIfBreak, line, softline, type Doc } from "./docs.ts";
import { before, between, closing, hasComments, withoutFirstBlank, type Gap } from "./gaps.ts";
import type { Tokens } from "./tokens.ts";

const CLOSERS = { "(": ")", "[": "]", "{": "}", "<": ">" } as const;
type Opener = keyof typeof CLOSERS;

interface Entry<Element> {
  /** The gap before it. */
  readonly gap: Gap;
  readonly element: Element;
  readonly doc: Doc;
}

/** A bracketed list that has been taken and not yet laid out. Its commas are dropped, and the layout writes its own. */
export interface List<Element> {
  readonly open: Doc;
  readonly entries: readonly Entry<Element>[];
  readonly lastGap: Gap;
  readonly close: Doc;
  readonly isBraced: boolean;
  /** It was written with a line break between its brackets and outside its elements. */
  readonly isBroken: boolean;
}

export function takeList<Element>(
  t: Tokens,
  opener: Opener,
  elements: readonly Element[],
  print: (t: Tokens, element: Element) => Doc,
): List<Element> {
  const open = t.take(opener);
  const entries = elements.map((element) => {
    const entry = { gap: t.gap(), element, doc: print(t, element) };
    t.drop(",");
    return entry;
  });
  const lastGap = t.gap();
  const isBroken = entries.length > 0 && (lastGap.newline || entries.some(({ gap }) => gap.newline));
  return { open, entries, lastGap, close: t.take(CLOSERS[opener]), isBraced: opener === "{", isBroken };
}

/** Whether an element that ends a line has a comma after it. By default all have. */
type EndsInComma<Element> = (element: Element) => boolean;

/** On one line, or one element on each. */
export function stacked<Element>(list: List<Element>, endsInComma?: EndsInComma<Element>): Doc {
  return group(stackedParts(list, endsInComma), { shouldBreak: list.isBroken });
}

/** The same for a list that breaks with the group around it. */
export function stackedParts<Element>(list: List<Element>, endsInComma?: EndsInComma<Element>): Doc {
  const last = list.entries.length - 1;
  return bracketed(list, ({ element }, index) =>
    ifBreak(endsInComma?.(element) === false ? "" : ",", index < last ? "," : ""),
  );
}

/** A tuple of one needs its comma on one line too. */
export function tuple<Element>(list: List<Element>): Doc {
  if (list.entries.length !== 1) return stacked(list);
  const parts = bracketed(list, () => ",");
  return group(parts, { shouldBreak: list.isBroken });
}

/** For short elements: rows stay as they were written, and one that is too long goes on in the next line. */
export function inRows<Element>(list: List<Element>): Doc {
  const last = list.entries.length - 1;
  const separator = (gap: Gap): Doc => (gap.newline ? hardline : group(line));
  const parts = bracketed(list, (_, index) => (index < last ? "," : ifBreak(",")), separator);
  return group(parts, { shouldBreak: list.isBroken });
}

/** For a list that reads badly when broken, so that something else on its line gives way. */
export function rigid<Element>(list: List<Element>): Doc {
  if (list.isBroken || list.entries.length === 0) return stacked(list);
  return [list.open, list.entries.map(({ doc }, index) => (index === 0 ? doc : [", ", doc])), list.close];
}

/** The element at `index` may take several lines while the list takes no more, if all up to its first break fits. */
export function hugging<Element>(list: List<Element>, index: number): Doc {
  const groupId = Symbol();
  const docs = list.entries.map(({ doc }) => doc);
  const leading = docs.slice(0, index).map((doc) => [doc, ",", line]);
  const rest = docs.slice(index).map((doc, at) => (at === 0 ? doc : [",", ifBreak(line, " ", { groupId }), doc]));
  return [
    group([list.open, indent([softline, leading])], { id: groupId }),
    indentIfBreak(rest, { groupId }),
    ifBreak([",", line], "", { groupId }),
    list.close,
  ];
}

function bracketed<Element>(
  { open, entries, lastGap, close, isBraced }: List<Element>,
  commaAfter: (entry: Entry<Element>, index: number) => Doc,
  separator: (gap: Gap) => Doc = () => line,
): Doc {
  if (entries.length === 0) return [open, closing(withoutFirstBlank(lastGap), ""), close];
  const padding = isBraced ? line : softline;
  const parts = entries.map((entry, index) => [
    index === 0 ? before(entry.gap, padding) : between(entry.gap, separator(entry.gap)),
    entry.doc,
    commaAfter(entry, index),
  ]);
  return [open, indent(parts), closing(lastGap, padding), close];
}

/** One thing in brackets, which get lines of their own only if the first had one. */
export function enclosed(t: Tokens, opener: "(" | "[", print: () => Doc): Doc {
  const open = t.take(opener);
  const firstGap = t.gap();
  const inner = print();
  const lastGap = t.gap();
  const close = t.take(CLOSERS[opener]);
  if (!firstGap.newline && !hasComments(lastGap)) return [open, inner, close];
  return [open, indent([before(firstGap, hardline), inner]), closing(lastGap, hardline), close];
}
