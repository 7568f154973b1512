import { shift, type Span } from "../../text/span.ts";
import { commentLinesAbove, matchAt, startsLine } from "../editing/lines.ts";
import { removeAll, removeText, withSeparator } from "../editing/removal.ts";
import type { FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

/** The item's methods go with it, and so do its documentation and the comments inside it. */
export const removeUnusedItem: FixProvider = {
  codes: ["unused_item"],
  propose(problem) {
    const { site } = problem;
    const name = site.textOf(site.span);
    const spans = site.file.source().items.flatMap(({ item: { node }, start }) => {
      const belongs = node === site.item.node || (node.kind === "function" && node.owner?.text === name);
      return belongs ? [withDocumentation(site.text, withSeparator(site.text, shift(node, start), ";"))] : [];
    });
    const edits = removeAll(site.text, spans, removeText);
    return thoseThatFit(problem, [{ title: `Remove \`${name}\``, edits, isLastResort: true }]);
  },
};

function withDocumentation(text: string, { start, end }: Span): Span {
  const above = startsLine(text, start) ? commentLinesAbove(text, start) : [];
  const top = above.findLast((line) => matchAt(/[ \t]*\/\/(?:\/|\s*qala:)/y, text, line.start));
  return { start: top?.start ?? start, end };
}
