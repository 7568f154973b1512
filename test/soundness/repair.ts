// The generator gambles on code that only an unsound checker would take. What the checker refuses is taken out here.
import type { Diagnostic } from "../../server/src/text/diagnostic.ts";
import { applyEdits, remove, replace, type Edit } from "../../server/src/text/edits.ts";
import type { Court } from "./court.ts";
import { functionAt, inFile, kindOf, nodesOf, tidy, withSeparator, type Node } from "./nodes.ts";

/** Taking out a `let` makes errors of its uses. */
const MAX_ROUNDS = 4;

export function repair(court: Court, draft: string): string | undefined {
  let text = draft;
  for (let round = 0; round <= MAX_ROUNDS; round++) {
    const errors = court.objectionsTo(text);
    if (errors.length === 0) return text;
    const nodes = nodesOf(court.parse(text));
    const edits = errors.flatMap((error) => remedyFor(text, nodes, error) ?? []);
    if (edits.length === 0) break;
    text = tidy(applyEdits(text, outermost(edits)));
  }
  return undefined;
}

function remedyFor(text: string, nodes: readonly Node[], { code, span }: Diagnostic): Edit | undefined {
  let node = nodes.findLast(({ start, end }) => start <= span.start && span.end <= end);
  for (; node; node = node.parent) {
    const { effects, result } = functionAt(node) ?? {};
    if (code === "effect_violation") {
      if (effects) return remove(inFile(node, effects));
    } else if (code === "bad_predicate") {
      if (result?.kind === "predicate")
        return replace(inFile(node, result), result.mode === "asserts" ? "void" : "bool");
    } else if (node.syntax.sort === "statement" ? !givesAValue(node) : !node.parent) {
      return kindOf(node) === "script" ? undefined : remove(withSeparator(text, node));
    }
  }
  return undefined;
}

/** Whether its block needs it, going by the look of it. */
function givesAValue(statement: Node): boolean {
  const isLast = statement.parent?.children.at(-1) === statement && kindOf(statement) === "expression";
  return isLast && !["call", "if", "match", "block"].includes(kindOf(statement.children[0]));
}

function outermost(edits: readonly Edit[]): Edit[] {
  let reached = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }) => start >= reached && (reached = end) > 0);
}
