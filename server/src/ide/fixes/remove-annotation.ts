import { replace, type Edit } from "../../text/edits.ts";
import { piecesIn } from "../editing/lines.ts";
import { removeCode } from "../editing/removal.ts";
import type { FixProvider, Problem } from "./fix.ts";

export const removeAnnotation: FixProvider = {
  codes: ["redundant_annotation"],
  propose(problem) {
    const edits = withoutAnnotation(problem);
    return edits ? [{ title: "Remove the annotation", edits }] : [];
  },
  certain: withoutAnnotation,
};

function withoutAnnotation({ site }: Problem): Edit[] | undefined {
  const declaration = site.lineage.findLast((syntax) => syntax.sort === "statement")?.node;
  if (declaration?.kind !== "let" || !declaration.type) return undefined;
  // Parentheses around a pattern or a type are not part of its node, and `>=` is one token.
  const { tokens } = piecesIn(site.text, site.locate({ start: declaration.pattern.end, end: declaration.value.start }));
  const [colon, equals] = [tokens.find(({ text }) => text === ":"), tokens.at(-1)];
  if (!colon || !equals?.text.endsWith("=")) return undefined;
  const [start, end] = [colon.start, equals.end - 1];
  const { text } = removeCode(site.text, { start, end });
  return [replace({ start, end }, (/\s/.test(site.text.charAt(start - 1)) ? "" : " ") + text)];
}
