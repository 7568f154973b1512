// Whether an expression can be evaluated later than it is, or earlier, with nobody noticing.
import type { Expr, NameExpr } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import { childrenOf, type Syntax } from "../../syntax/walk.ts";
import type { Span } from "../../text/span.ts";
import { exprOf, type Lineage } from "../editing/site.ts";
import { CALLS, CREATES, FAULTS, Footprint, INSPECTS, OVERFLOWS } from "./footprint.ts";
import { asSyntax, type Footprints } from "./footprints.ts";

/** How often a part runs for each run of the whole. Each allows less than the one before. */
const [ONCE, PERHAPS, REPEATEDLY, ANY_TIME] = [0, 1, 2, 3];

/** The way from the start of a node to a part of it. */
interface Route {
  readonly frequency: number;
  /** All that may run on the way, in earlier rounds of a loop too. */
  readonly passed: () => Footprint;
}

/** A use of a variable, and the way there from where the variable gets its value. */
export interface Destination extends Route {
  readonly isAssignedThrough: boolean;
  /** Its value is called and forgotten, so that one closure is as good as another. */
  readonly isOnlyCalled: boolean;
}

/** What stands in the first node up to the end of `after` is already done. */
export function routeAlong(footprints: Footprints, lineage: Lineage, after?: Span): Route {
  let frequency = ONCE;
  let isInText = false;
  const passed: (readonly Syntax[])[] = [];
  for (const [depth, parent] of lineage.entries()) {
    const child = lineage[depth + 1];
    if (!child) break;
    const earlier = runBefore(parent, child.node).filter(({ node }) => !after || node.start >= after.end);
    const [holder, self] = [lineage[depth - 1], exprOf(parent)];

    const isCallback = self?.kind === "lambda" && footprints.code.isCallback(exprOf(holder), self);
    const own = isCallback ? REPEATEDLY : frequencyIn(parent, child.node);
    frequency = Math.max(frequency, own);
    passed.push(own === REPEATEDLY ? [isCallback && holder ? holder : parent] : earlier);
    // Each part of a string becomes text before the next is evaluated.
    isInText ||=
      self?.kind === "interpolation" && earlier.some((one) => one.sort === "expr" && footprints.isShared(one.node));
  }
  return { frequency, passed: () => footprints.ofAll(passed.flat()).add(new Footprint(isInText ? INSPECTS : 0)) };
}

function frequencyIn({ sort, node }: Syntax, child: Span): number {
  if (sort !== "expr" && sort !== "statement") return ONCE;
  switch (node.kind) {
    case "lambda":
    case "defer":
    case "comptime":
      return ANY_TIME;
    case "while":
      return REPEATEDLY;
    case "for":
      return child === node.over ? ONCE : REPEATEDLY;
    case "if":
      return child === node.branches[0]?.condition ? ONCE : PERHAPS;
    case "match":
      return child === node.subject ? ONCE : PERHAPS;
    default:
      return "operands" in node && child !== node.operands[0] ? PERHAPS : ONCE;
  }
}

function runBefore(parent: Syntax, child: Span): Syntax[] {
  const { sort, node } = parent;
  if (sort === "statement" && node.kind === "assign" && child === node.value) return indicesOf(node.target);
  const earlier = childrenOf(parent).filter((one) => one.node.end <= child.start);
  if (sort === "expr" && node.kind === "if")
    return node.branches.flatMap(({ condition }) => (condition.end <= child.start ? [asSyntax(condition)] : []));
  return earlier.flatMap((one) => (one.sort !== "arm" ? [one] : one.node.guard ? [asSyntax(one.node.guard)] : []));
}

function indicesOf(target: Expr): Syntax[] {
  return linksOf(ungrouped(target)).flatMap((link) => (link.kind === "index" ? [asSyntax(link.index)] : []));
}

/** `start` holds the use, and is entered just after the value is ready. */
export function destinationOf(footprints: Footprints, use: NameExpr, start: Span, after?: Span): Destination {
  const { code } = footprints;
  const whole = code.lineageOf(use);
  const lineage = whole.slice(whole.findIndex(({ node }) => node === start));
  const route = routeAlong(footprints, lineage, after);
  const parent = exprOf(lineage.at(-2));
  const isOnlyCalled = parent?.kind === "call" && (parent.callee === use || code.isCallback(parent, use));
  const store = code.localOf(use)?.assignments.find(({ statement }) => linksOf(ungrouped(statement.target))[0] === use);
  if (!store) return { ...route, isOnlyCalled, isAssignedThrough: false };
  // A target is looked at last.
  const rest = [...indicesOf(store.statement.target), asSyntax(store.statement.value)];
  return { ...route, passed: () => route.passed().add(footprints.ofAll(rest)), isOnlyCalled, isAssignedThrough: true };
}

/** A variable, or a part of one that takes no call to reach. */
function isPath(expr: Expr): boolean {
  return linksOf(ungrouped(expr)).every(({ kind }) => kind === "name" || kind === "member" || kind === "index");
}

/** Whether evaluating the value at each destination, rather than once and before all of them, comes to the same. */
export function canDelay(value: Expr, footprint: Footprint, [first, ...others]: readonly Destination[]): boolean {
  if (!first) return !footprint.isNoticeable;
  if (!others.every((other) => canRepeat(value, footprint, other))) return false;
  if (first.isAssignedThrough && !isPath(value)) return false;
  if (footprint.isNoticeable && first.frequency !== ONCE) return false;
  const isCopied = first.frequency >= REPEATEDLY || others.length > 0;
  return isCopied && !mayCopy(value, footprint, first) ? false : canCross(footprint, first);
}

/** Whether evaluating the value once more at the destination gives what it gave before, and does nothing else. */
export function canRepeat(value: Expr, footprint: Footprint, destination: Destination): boolean {
  if (footprint.changesThings || (destination.isAssignedThrough && !isPath(value))) return false;
  return mayCopy(value, footprint, destination) && canCross(footprint.without(FAULTS | OVERFLOWS), destination);
}

function mayCopy(value: Expr, footprint: Footprint, { isOnlyCalled }: Destination): boolean {
  return !footprint.has(CREATES) || (isOnlyCalled && ungrouped(value).kind === "lambda");
}

/** Whether the code at the end of the route can run at its start instead. */
export function canHoist(footprint: Footprint, route: Route): boolean {
  if (route.frequency >= PERHAPS && (footprint.isNoticeable || footprint.has(CALLS))) return false;
  return !(route.frequency >= REPEATEDLY && footprint.has(CREATES)) && canCross(footprint, route);
}

function canCross(footprint: Footprint, { frequency, passed }: Route): boolean {
  if (!footprint.isNoticeable && !footprint.isVolatile) return true;
  return frequency !== ANY_TIME && footprint.commutesWith(passed());
}

export function runsOnce({ frequency }: Route): boolean {
  return frequency === ONCE;
}
