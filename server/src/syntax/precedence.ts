// Whether code needs parentheses to keep its meaning where a tool puts it.
import type { BinaryOperator, Chain, Expr } from "./ast.ts";
import { leftOperand } from "./chains.ts";
import { parseItems } from "./parser.ts";
import { childrenOf, type Syntax } from "./walk.ts";

/** What a place in a tree asks of the expression that stands there. */
export interface Slot {
  /** The loosest level that it takes bare. */
  readonly level: number;
  /** An operator comes next, which a lambda or a `return` would swallow. */
  readonly isFollowed?: boolean;
  /** A `{` starts the body here. */
  readonly inHead?: boolean;
  /** A line break ends nothing here. */
  readonly inBrackets?: boolean;
  /** What it is the first part of, which some expressions end at their `}`. */
  readonly starts?: "statement" | "arm" | undefined;
  /** It is all that follows a `|>`, so a call would be given the piped value. */
  readonly isPipedTo?: boolean;
}

export type Infix = BinaryOperator | Chain["kind"] | "|>" | "is";

const COMPARISON = 5;
const RANGE = 6;
const PREFIX = 9;
const POSTFIX = 10;
// prettier-ignore
const LEVELS: Readonly<Record<Infix, number>> = {
  or: 1, "|>": 2, "||": 3, "&&": 4,
  "<": COMPARISON, "<=": COMPARISON, ">": COMPARISON, ">=": COMPARISON,
  "==": COMPARISON, "!=": COMPARISON, in: COMPARISON, is: COMPARISON,
  "..": RANGE, "..=": RANGE, "+": 7, "-": 7, "*": 8, "/": 8, "%": 8,
};

/** An argument, an element, the value of a field. */
export const IN_BRACKETS: Slot = { level: 0, inBrackets: true };
/** The value of a `let` or of an assignment. */
export const VALUE: Slot = { level: 0 };
export const STATEMENT: Slot = { level: 0, starts: "statement" };
export const HEAD: Slot = { level: 0, inHead: true };
export const AFTER_PREFIX: Slot = { level: PREFIX };
/** Before `.`, `(`, `[` or `?`. */
export const BEFORE_POSTFIX: Slot = { level: POSTFIX, isFollowed: true };

export function leftOf(operator: Infix): Slot {
  const level = LEVELS[operator];
  // `a or b or c` unwraps `b`, while `(a or b) or c` unwraps whichever of the two it gets.
  const chains = level !== COMPARISON && level !== RANGE && operator !== "or";
  return { level: chains ? level : level + 1, isFollowed: true };
}

export function rightOf(operator: Infix): Slot {
  const regroups = operator === "&&" || operator === "||" || operator === "or";
  return { level: LEVELS[operator] + (regroups ? 0 : 1), isPipedTo: operator === "|>" };
}

/** The place of the last node of a path, such as `ancestorsAt` gives. */
export function slotAt(path: readonly Syntax[]): Slot {
  let slot = VALUE;
  path.forEach(({ node }, index) => {
    const parent = path[index - 1];
    if (parent) slot = slotIn(parent, slot, node);
  });
  return slot;
}

/** The place of `child`, given the place of its parent. */
export function slotIn(parent: Syntax, outer: Slot, child: Syntax["node"]): Slot {
  const { sort, node } = parent;
  if (sort === "arm") return child === node.guard ? HEAD : { level: 0, starts: "arm" };
  if (sort === "expr") return slotInExpr(node, outer, child);
  if (sort !== "statement") return VALUE;
  if (node.kind === "assign" && child === node.target) return { ...STATEMENT, isFollowed: true };
  return node.kind === "expression" ? STATEMENT : node.kind === "while" || node.kind === "for" ? HEAD : VALUE;
}

function slotInExpr(node: Expr, outer: Slot, child: Syntax["node"]): Slot {
  const first = (slot: Slot): Slot => ({ ...outer, isPipedTo: false, ...slot });
  const later = (slot: Slot): Slot => ({ ...first(slot), starts: undefined });
  switch (node.kind) {
    case "binary":
      return child === node.left ? first(leftOf(node.operator)) : later(rightOf(node.operator));
    case "is":
      return first(leftOf("is"));
    case "&&":
    case "||":
    case "or":
      if (child === node.operands[0]) return first(leftOf(node.kind));
      return later(child === node.operands.at(-1) ? rightOf(node.kind) : leftOf(node.kind));
    case "unary":
    case "comptime":
      return later(AFTER_PREFIX);
    case "call":
      if (node.piped && child === node.args[0]) return first(leftOf("|>"));
      if (child !== node.callee) return IN_BRACKETS;
      return node.piped ? later(node.callee.end === node.end ? rightOf("|>") : BEFORE_POSTFIX) : first(BEFORE_POSTFIX);
    case "member":
    case "index":
    case "try":
      return child === node.target ? first(BEFORE_POSTFIX) : IN_BRACKETS;
    case "if":
    case "match":
      return HEAD;
    case "return":
      return later(VALUE);
    case "lambda":
      return child === node.body ? { ...later(VALUE), inBrackets: false } : IN_BRACKETS;
    default:
      return IN_BRACKETS;
  }
}

/** The code of an expression, in parentheses only if it needs them there. */
export function fitted(code: string, slot: Slot): string {
  return needsParentheses(code, slot) ? `(${code})` : code;
}

/** Code that is no expression is said to need them, which keeps its damage from spreading. */
export function needsParentheses(code: string, slot: Slot): boolean {
  const text = `(${code})`;
  const [item] = parseItems(text);
  const [statement] = item?.node.kind === "script" && item.errors.length === 0 ? item.node.body.statements : [];
  const group = statement?.kind === "expression" ? statement.expr : undefined;
  return group?.kind !== "group" || treeNeedsParentheses(group.inner, text, slot);
}

/** The same for an expression that is parsed already. `text` is what its spans count in. */
export function treeNeedsParentheses(expr: Expr, text: string, slot: Slot): boolean {
  if (levelOf(expr) < slot.level || (slot.isPipedTo && expr.kind === "call")) return true;
  return exposedParts(expr).some((part) => {
    const { kind } = part;
    if (slot.inHead && (kind === "struct" || kind === "record" || kind === "block")) return true;
    if (!slot.inBrackets && kind === "binary" && minusStartsLine(text.slice(part.left.end, part.right.start + 1)))
      return true;
    const endsAtBrace = kind === "block" || (slot.starts === "statement" && (kind === "if" || kind === "match"));
    if (slot.starts && endsAtBrace && part.start === expr.start && (part !== expr || slot.isFollowed)) return true;
    if (part.end !== expr.end) return false;
    if (kind === "return") return slot.isFollowed || (slot.inHead && !part.value);
    return kind === "lambda" && part.arrow && slot.isFollowed;
  });
}

function levelOf(expr: Expr): number {
  switch (expr.kind) {
    case "binary":
      return LEVELS[expr.operator];
    case "is":
    case "&&":
    case "||":
    case "or":
      return LEVELS[expr.kind];
    case "unary":
    case "comptime":
      return PREFIX;
    default:
      return expr.kind === "call" && expr.piped ? LEVELS["|>"] : POSTFIX;
  }
}

/** Outside brackets such a `-` starts a statement. */
const minusStartsLine = (gap: string): boolean => /[\r\n][ \t]*-\S/.test(gap);

/** The expression, and those of its parts that no bracket or head encloses. */
function exposedParts(expr: Expr): Expr[] {
  const parts = [expr];
  for (const part of parts) for (const operand of operandsOf(part)) parts.push(operand);
  return parts;
}

function operandsOf(expr: Expr): readonly Expr[] {
  if (expr.kind === "lambda") return expr.arrow ? [expr.body] : [];
  if (expr.kind === "call" && expr.piped) return [...expr.args.slice(0, 1), expr.callee];
  if (expr.kind === "return" || levelOf(expr) < POSTFIX)
    return childrenOf({ sort: "expr", node: expr }).flatMap(({ sort, node }) => (sort === "expr" ? [node] : []));
  const target = leftOperand(expr);
  return target ? [target] : [];
}
