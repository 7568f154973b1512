// Terms that were put together from the parts of others, and their text.
import { lex } from "../../syntax/lexer.ts";
import { applyEdits, remove, replace } from "../../text/edits.ts";
import { shift } from "../../text/span.ts";
import { isLooseTerm } from "./parentheses.ts";
import { isMetavariable } from "./template.ts";
import { isExpression, type Term } from "./terms.ts";

/** The parts that were parsed in the places where a term now has others. */
const firstParts = new WeakMap<Term, readonly Term[]>();

export function withParts(term: Term, parts: readonly Term[]): Term {
  if (parts.every((part, index) => part === term.parts[index])) return term;
  const changed = { ...term, parts };
  firstParts.set(changed, firstParts.get(term) ?? term.parts);
  return changed;
}

/** Without comments, and with only the parentheses that are needed. */
export function print(root: Term): string {
  const code = printed(root);
  const comments = lex(code).comments.map(remove);
  return applyEdits(code, comments).replace(/[ \t]*(?:\r\n?|\n)\s*/g, "\n");
}

function printed(term: Term): string {
  if (isMetavariable(term)) return term.label.replace(/#.*/, "");
  const { text, span, parts } = term;
  const edits = (firstParts.get(term) ?? parts).flatMap(({ outer, slot }, index) => {
    const part = parts[index];
    if (!part) return [];
    const isWrapped = isExpression(part) && !isMetavariable(part) && isLooseTerm(part, slot);
    return [replace(shift(outer, -span.start), isWrapped ? `(${printed(part)})` : printed(part))];
  });
  return applyEdits(text.slice(span.start, span.end), edits);
}
