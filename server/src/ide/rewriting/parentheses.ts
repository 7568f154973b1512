import { needsParentheses, treeNeedsParentheses, type Slot } from "../../syntax/precedence.ts";
import { joined, writtenFor, type Rope, type Splice } from "./rope.ts";
import type { Term } from "./terms.ts";

/** Longer code is not parsed again at each level of a chain. Its outermost form decides. */
const MAX_PARSED = 500;

export interface Expression {
  readonly rope: Rope;
  /** The term whose form the code has. */
  readonly form: Term;
}

/** Whether it needs parentheses there. */
export function isLoose({ rope, form }: Expression, slot: Slot): boolean {
  // With a space after it, a `-` would continue the line above.
  if (slot.starts && /^-\s/.test(rope.text)) return true;
  return rope.text.length <= MAX_PARSED ? needsParentheses(rope.text, slot) : isLooseTerm(form, slot);
}

export function isLooseTerm({ syntax, text }: Term, slot: Slot): boolean {
  return syntax.sort === "expr" && treeNeedsParentheses(syntax.node, text, slot);
}

/** Puts new code in the place of a term. Parentheses that only the old code needed go with it. */
export function fittedInto(term: Term, code: Expression): Splice {
  const { text, span, outer, slot } = term;
  const { rope } = code;
  const before = text.slice(Math.max(0, outer.start - 20), outer.start);
  // The value of a `return` starts on its line.
  const isWrapped = (/\breturn[ \t]*$/.test(before) && rope.text.startsWith("//")) || isLoose(code, slot);
  const isTight = outer.start === span.start - 1 && outer.end === span.end + 1;
  if (outer.start !== span.start && (isWrapped || !isTight || !isLooseTerm(term, slot))) return { ...span, rope };
  if (isWrapped) return { ...span, rope: joined([writtenFor(term, "("), rope, writtenFor(term, ")")]) };
  const gap = (neighbour: string): Rope => joined([writtenFor(term, /\w/.test(neighbour) ? " " : "")]);
  return { ...outer, rope: joined([gap(before.slice(-1)), rope, gap(text.charAt(outer.end))]) };
}
