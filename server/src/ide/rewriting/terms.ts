// Patterns and code as one kind of tree, with no trace of spacing, comments, parentheses or `|>`.
import type { Chain, Expr, Name } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { IN_BRACKETS, slotIn, VALUE, type Slot } from "../../syntax/precedence.ts";
import type { Syntax } from "../../syntax/walk.ts";
import { spanOf, type Span } from "../../text/span.ts";
import { shapeOf, type Path } from "./shapes.ts";

export interface Term {
  readonly label: string;
  /** A call's are its callee and then its arguments. */
  readonly parts: readonly Term[];
  readonly name: Name | undefined;
  readonly syntax: Syntax | Path;
  /** The expression that the checker saw. For a stretch of `a && b && c` it is the whole. */
  readonly expr: Expr | undefined;
  /** What the spans count in. */
  readonly text: string;
  readonly span: Span;
  /** With the parentheses around it. */
  readonly outer: Span;
  /** The place of `outer`. */
  readonly slot: Slot;
}

interface Pending {
  readonly source: Syntax | Path;
  readonly slot: Slot;
  readonly siblings: Term[];
}

/** `relabel` may give a lone name a label of its own. */
export function termOf(root: Syntax, text: string, relabel?: (name: Name) => string | undefined): Term {
  const pending: Pending[] = [];
  const wholes = new Map<Expr, Expr>();
  const build = (source: Syntax | Path, slot: Slot): Term => {
    const inner = source.sort === "expr" ? ungrouped(source.node) : undefined;
    const syntax: Syntax | Path = inner ? { sort: "expr", node: inPairs(inner, wholes) } : source;
    const { label, name, parts: sources } = shapeOf(syntax, text);
    const [span, outer] = [placeOf(syntax), placeOf(source)];
    const inside = span.start === outer.start ? slot : IN_BRACKETS;
    const parts: Term[] = [];
    for (const part of sources) {
      const own = syntax.sort === "path" || part.sort === "path" ? VALUE : slotIn(syntax, inside, part.node);
      pending.push({ source: part, slot: own, siblings: parts });
    }
    const special = name && sources.length === 0 ? relabel?.(name) : undefined;
    const expr = inner && (wholes.get(inner) ?? inner);
    return { label: special ?? label, parts, name, syntax, expr, text, span, outer, slot };
  };
  const term = build(root, VALUE);
  for (const { source, slot, siblings } of pending) siblings.push(build(source, slot));
  return term;
}

function placeOf(source: Syntax | Path): Span {
  if (source.sort !== "path") return spanOf(source.node);
  return { start: source.names[0]?.start ?? 0, end: source.names.at(-1)?.end ?? 0 };
}

/** A run of one operator as nested pairs, so that `$a && $b` matches a run of any length. `or` nests to the right. */
function inPairs(expr: Expr, wholes: Map<Expr, Expr>): Expr {
  if (!("operands" in expr) || expr.operands.length <= 2) return expr;
  const pair = (left: Expr, right: Expr): Expr => {
    const chain: Chain = { kind: expr.kind, ...spanOf(left, right), operands: [left, right] };
    wholes.set(chain, expr);
    return chain;
  };
  return expr.kind === "or"
    ? expr.operands.reduceRight((right, left) => pair(left, right))
    : expr.operands.reduce(pair);
}

/** The term and all below it, each before its parts. */
export function subterms(root: Term): Term[] {
  return flattened(root, ({ parts }) => parts.toReversed());
}

/** The same, each after its parts. */
export function partsFirst(root: Term): Term[] {
  return flattened(root, ({ parts }) => parts).reverse();
}

function flattened(root: Term, partsOf: (term: Term) => readonly Term[]): Term[] {
  const all = [];
  for (let pending = [root], next; (next = pending.pop());) {
    all.push(next);
    for (const part of partsOf(next)) pending.push(part);
  }
  return all;
}

export function inTextOrder({ parts }: Term): Term[] {
  return parts.toSorted((a, b) => a.span.start - b.span.start);
}

export function textOf({ text, span }: Term): string {
  return text.slice(span.start, span.end);
}

/** Whether any other expression could stand in its place, as none can in that of the body of an `if`. */
export function isExpression({ expr }: Term): boolean {
  return expr !== undefined && !(expr.kind === "block" && expr.isBody);
}

export function isAlike(a: Term, b: Term): boolean {
  return a.label === b.label && a.parts.length === b.parts.length;
}

/** The parts of two terms that are alike, side by side. */
export function pairedParts(a: Term, b: Term): [Term, Term][] {
  return a.parts.flatMap((part, index): [Term, Term][] => (b.parts[index] ? [[part, b.parts[index]]] : []));
}

/** Equal for two terms exactly when they are written alike. */
export function keyOf(root: Term): string {
  return JSON.stringify(subterms(root).flatMap(({ label, parts }) => [label, parts.length]));
}

export function depthOf(root: Term): number {
  let depth = 0;
  for (let level = [root]; level.length > 0; level = [...new Set(level.flatMap(({ parts }) => parts))]) depth++;
  return depth;
}
