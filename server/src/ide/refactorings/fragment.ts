// Code that is to become a function: what goes into it, what comes out, and how it is left.
import type { Local } from "../../binder/bindings.ts";
import type { Variable } from "../../checker/details.ts";
import type { Expr, Statement } from "../../syntax/ast.ts";
import { descendantsOf, type Syntax } from "../../syntax/walk.ts";
import { spanOf, type Span } from "../../text/span.ts";
import { NEVER } from "../../types/constructors.ts";
import type { Type } from "../../types/type.ts";
import { withSeparator } from "../editing/removal.ts";
import { encloses, type Lineage } from "../editing/site.ts";
import { isReassigned, type CheckedCode } from "./checked-code.ts";
import { INSPECTS, JUMPS, LEAVES, MUTATES, PROPAGATES, RETURNS, type Footprint } from "./footprint.ts";
import { asSyntax, Footprints } from "./footprints.ts";
import type { SelectedExpr, SelectedStatements } from "./selection.ts";
import { isReturned, isVoid, resultAround, tailOf } from "./tails.ts";

export interface Fragment {
  readonly span: Span;
  readonly parts: readonly Syntax[];
  /** It ends with the last part. */
  readonly lineage: Lineage;
  readonly footprint: Footprint;
  /** With their types on the way in. */
  readonly inputs: readonly Variable[];
  /** The variables that it declares or assigns and that are needed afterwards, with their types on the way out. */
  readonly outputs: readonly Variable[];
  /** The expression that gives it a value which somebody uses. */
  readonly value: Expr | undefined;
  /** That of the value, or of the function that it ends. */
  readonly type: Type | undefined;
  /** It `ends` the function around it, or `returns` from it on every path; or a `?` in it `propagates`. */
  readonly exit: "ends" | "returns" | "propagates" | undefined;
}

/** Nothing, if no function can do what the selection does. */
export function fragmentOf(code: CheckedCode, selected: SelectedExpr | SelectedStatements): Fragment | undefined {
  const statements = "statements" in selected ? selected.statements : [];
  const parts =
    "expr" in selected ? [asSyntax(selected.expr)] : statements.map((node): Syntax => ({ sort: "statement", node }));
  const [first, last] = ["expr" in selected ? selected.expr : statements[0], parts.at(-1)];
  if (!first || !last) return undefined;
  const bare = spanOf(first, last.node);
  const span = "expr" in selected ? bare : withSeparator(code.item.text, bare, ";");
  const lineage = "expr" in selected ? selected.lineage : [...selected.lineage, last];
  const footprint = new Footprints(code).ofAll(parts);
  const block = "block" in selected ? selected.block : undefined;
  const next = block?.statements.find(({ start }) => start >= span.end);
  if (code.hasErrorIn(span) || footprint.has(JUMPS)) return undefined;

  const tail = "expr" in selected ? selected.expr : block && !next ? tailOf(block)?.expr : undefined;
  const exit = exitOf(code, lineage, footprint, last);
  if (footprint.has(RETURNS) && !exit) return undefined;
  const isHandedOn = exit === "ends" || exit === "returns";
  const value =
    tail && !isHandedOn && !code.isDropped(tail) && !(block && isVoid(code.typeOf(tail))) ? tail : undefined;
  const diverges =
    !isHandedOn &&
    last.sort === "statement" &&
    last.node.kind === "expression" &&
    last.node.expr.kind === "call" &&
    code.isNever(last.node.expr);
  const type = isHandedOn ? resultAround(code, lineage) : value ? code.typeOf(value) : diverges ? NEVER : undefined;

  const used = new Set(
    code.details.occurrences.flatMap(({ span: at, referent }) =>
      referent.kind === "local" && encloses(span, at) ? [referent.local] : [],
    ),
  );
  for (const { local } of code.freeNamesIn(span)) if (local) used.add(local);
  const visible = code.details.body?.variablesAt(first) ?? [];
  const inputs = [...used]
    .flatMap((local) => visible.find((one) => one.local === local) ?? [])
    .sort((a, b) => a.local.id - b.local.id);
  const after = next
    ? (code.details.body?.variablesAt(next) ?? [])
    : visible.map((one) => ({ ...one, type: one.declared }));
  const isOutput = ({ local }: Variable): boolean =>
    (footprint.writes.has(local) || encloses(span, local.name)) && isNeededAfter(code, local, span, lineage);
  // A variable that a later `let` of the fragment hides is not among those, though a lambda or a loop may see it.
  const hidden = inputs.filter((one) => isOutput(one) && !after.some(({ local }) => local === one.local));
  const outputs = after.filter(isOutput).sort((a, b) => a.local.id - b.local.id);

  const fragment = { span, parts, lineage, footprint, inputs, outputs, value, type, exit };
  const canReturnAll = outputs.length === 0 || (block && !type && !isHandedOn);
  const defersTooSoon = statements.some(isDefer) && (next !== undefined || outputs.length > 0);
  return canReturnAll && hidden.length === 0 && !defersTooSoon && keepsSharing(code, fragment) ? fragment : undefined;
}

const isDefer = ({ kind }: Statement): boolean => kind === "defer";

function exitOf(code: CheckedCode, lineage: Lineage, footprint: Footprint, last: Syntax): Fragment["exit"] {
  if (!footprint.has(LEAVES)) return undefined;
  if (isReturned(code, lineage)) return "ends";
  if (!footprint.has(RETURNS)) return footprint.has(PROPAGATES) ? "propagates" : undefined;
  const returns = last.sort === "statement" && last.node.kind === "expression" && last.node.expr.kind === "return";
  return returns && resultAround(code, lineage) ? "returns" : undefined;
}

function isNeededAfter(code: CheckedCode, local: Local, span: Span, lineage: Lineage): boolean {
  const outside = code.mentionsOf(local).filter((one) => !encloses(span, one) && one !== local.name);
  if (outside.some(({ start }) => start >= span.end)) return true;
  if (encloses(span, local.name)) return false;
  const comesAgain = lineage.some(
    ({ node }) =>
      "kind" in node && ["while", "for", "lambda", "defer"].includes(node.kind) && !encloses(node, local.name),
  );
  return comesAgain || code.isCaptured(local);
}

/** A function works on copies of the variables, so nothing else may see or change one in the meantime, or later. */
function keepsSharing(code: CheckedCode, { parts, span, footprint, inputs, outputs }: Fragment): boolean {
  const all = exprsIn(parts);
  const callbacks = new Set(
    all.flatMap((call) => (call.kind === "call" ? call.args.filter((arg) => code.isCallback(call, arg)) : [])),
  );
  const lambdas = all.flatMap((expr) => (expr.kind === "lambda" && !callbacks.has(expr) ? [expr] : []));
  const isHeld = (local: Local): boolean => lambdas.some((one) => code.bindings.closures.get(one)?.captures.has(local));
  return [...inputs, ...outputs].every(({ local }) => {
    if (!isReassigned(local)) return true;
    if (isHeld(local)) return false;
    if (encloses(span, local.name)) return true;
    const isSeenMeanwhile = footprint.writes.has(local) && code.isCaptured(local) && footprint.has(INSPECTS | LEAVES);
    return !isSeenMeanwhile && !(local.isShared && footprint.has(MUTATES));
  });
}

export function exprsIn(parts: readonly Syntax[]): Expr[] {
  return parts.flatMap((part) => [...descendantsOf(part)].flatMap(({ sort, node }) => (sort === "expr" ? [node] : [])));
}
