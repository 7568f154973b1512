// Each group of imports, up to a blank line or other code, is put in order on its own.
import { applyEdits, lineEndOf, replace, type Edit } from "../../text/edits.ts";
import { shift, spanOf, type Span } from "../../text/span.ts";
import { importsOf, unusedImportsOf, type PlacedImport } from "../editing/import-lists.ts";
import { commentLinesAbove, endsLine, indentStep, lineEndAt, matchAt, piecesIn, startsLine } from "../editing/lines.ts";
import { removeCode, removeElements } from "../editing/removal.ts";
import type { ActionProvider, ActionRequest } from "./action.ts";

const MAX_WIDTH = 100;

export const organiseImports: ActionProvider = {
  kind: "source.organizeImports",
  offer(request, askedByKind) {
    const { workspace, path, span } = request;
    if (!askedByKind && workspace.module(path).source().itemAt(span.start)?.item.node.kind !== "import") return [];
    const edits = organise(request);
    return edits.length > 0 ? [{ title: "Organise imports", plan: () => new Map([[path, edits]]) }] : [];
  },
};

/** An import with the comments that move with it. */
interface Commented extends PlacedImport {
  readonly whole: Span;
}

function organise({ workspace, path }: ActionRequest): Edit[] {
  const file = workspace.module(path);
  const { text } = file.source();
  const imports = importsOf(file);
  const unused = imports.length > 0 ? unusedImportsOf(workspace, path) : new Set<number>();
  return groupsOf(text, imports).flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const span = spanOf(first.whole, group.at(-1)?.whole);
    const lines = arrange(text, group, unused).join(lineEndOf(text));
    if (lines === "") return [removeCode(text, span)];
    return lines === text.slice(span.start, span.end) ? [] : [replace(span, lines)];
  });
}

/** An import that shares its last line with other code stays where it is. */
function groupsOf(text: string, imports: readonly PlacedImport[]): Commented[][] {
  const groups: Commented[][] = [];
  for (const [index, placed] of imports.entries()) {
    const { start, end } = placed.span;
    const above = startsLine(text, start) ? commentLinesAbove(text, start) : [];
    // A plain comment above the first import of a group is about the group, or about the file.
    const directive = above.findLast((line) => matchAt(/[ \t]*\/\/\s*qala:/y, text, line.start));
    const group = groups.at(-1);
    const top = above.at(-1)?.start ?? start;
    const joins = group && /^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(text.slice(group.at(-1)?.whole.end, top));
    const next = imports[index + 1];
    if (!endsLine(text, end) && (!next || text.slice(end, next.span.start).trim() !== "")) continue;
    const whole = {
      start: joins ? top : (directive?.start ?? start),
      end: endsLine(text, end) ? lineEndAt(text, end) : end,
    };
    if (joins) group.push({ ...placed, whole });
    else groups.push([{ ...placed, whole }]);
  }
  return groups;
}

function arrange(text: string, group: readonly Commented[], unused: ReadonlySet<number>): string[] {
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  const pathOf = ({ item }: Commented): string => item.node.from?.value ?? "";
  const sorted = group.toSorted(
    (a, b) => compare(pathOf(a), pathOf(b)) || Number(!a.item.node.namespace) - Number(!b.item.node.namespace),
  );
  const isPlain = ({ item, whole }: Commented): boolean =>
    !item.node.namespace && piecesIn(text, whole).comments.length === 0;
  const blocks = sorted.flatMap((one) => {
    const merged = isPlain(one) ? sorted.filter((other) => pathOf(other) === pathOf(one) && isPlain(other)) : [one];
    if (merged[0] !== one) return [];
    const { item, span, whole, entries } = one;
    const used = merged.flatMap((each) => each.entries).filter(({ local }) => !unused.has(local));
    if (used.length === 0) return piecesIn(text, whole).comments.map(textOf);
    if (item.node.namespace) return [textOf(whole).trimEnd()];
    if (piecesIn(text, span).comments.length > 0) {
      // Nobody knows which name a comment in the list is about, so the names keep their order.
      const edits = removeElements(text, entries, (index) => unused.has(entries[index]?.local ?? -1));
      return [
        applyEdits(
          textOf(whole),
          edits.map((edit) => replace(shift(edit, -whole.start), edit.text)),
        ),
      ];
    }
    const names = [...new Set(used.map((entry) => textOf(entry).replace(/\s+/g, " ")))].sort(compare);
    const from = item.text.slice(item.node.from?.start, item.node.from?.end);
    const [before, after] = [text.slice(whole.start, span.start), text.slice(span.end, whole.end).trimEnd()];
    const line = `import { ${names.join(", ")} } from ${from}`;
    // A directive speaks of one line.
    const isBroken = /[\r\n]/.test(textOf(span)) || (line.length > MAX_WIDTH && !before.includes("qala:"));
    const lines = ["import {", ...names.map((name) => `${indentStep(text)}${name},`), `} from ${from}`];
    return [before + (isBroken ? lines.join(lineEndOf(text)) : line) + after];
  });
  return blocks.filter((block, index) => block.startsWith("//") || block !== blocks[index - 1]);
}

/** By letters whatever their case, and the same in every locale. */
function compare(a: string, b: string): number {
  const order = (x: string, y: string): number => Number(x > y) - Number(x < y);
  return order(a.toLowerCase(), b.toLowerCase()) || order(a, b);
}
