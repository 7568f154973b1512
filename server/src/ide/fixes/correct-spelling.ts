import { replace } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import type { Steps } from "../editing/trials.ts";
import type { Fix, FixProvider, Problem } from "./fix.ts";
import { bestFirst } from "./ranking.ts";

export const correctSpelling: FixProvider = {
  codes: ["undefined_name", "unknown_type", "no_member", "import"],
  *propose(problem): Steps<readonly Fix[]> {
    const { cause, diagnostic, site } = problem;
    if (cause?.kind !== "spelling") return [];
    const spans = [
      diagnostic.span,
      ...(site.item.node.kind === "import" ? yield* usesOfImport(problem, cause.near) : []),
    ];
    const fixes = [cause.near, ...cause.others].map((name) => ({
      title: `Change to \`${name}\``,
      edits: spans.map((span) => replace(span, name)),
    }));
    return yield* bestFirst(problem, fixes);
  },
};

/** The code may spell the name as its import does. Those uses are the names that mending the import would lose. */
function* usesOfImport({ diagnostic, site: { text }, trials }: Problem, near: string): Steps<Span[]> {
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  const { newErrors } = yield* trials.of([replace(diagnostic.span, near)]);
  return newErrors
    .map(({ span }) => span)
    .filter((span) => span.start !== diagnostic.span.start && textOf(span) === textOf(diagnostic.span));
}
