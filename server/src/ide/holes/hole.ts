// What a hole asks for, and what may be used there.
import type { Details } from "../../checker/details.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { Source } from "../../runtime/source.ts";
import type { Expr } from "../../syntax/ast.ts";
import { slotAt, type Slot } from "../../syntax/precedence.ts";
import { ancestorsAt, descendantsOf, type Syntax } from "../../syntax/walk.ts";
import type { Span } from "../../text/span.ts";
import { ANY, BOOL, F64, I64, list, union, UNSOLVED, VOID } from "../../types/constructors.ts";
import { EFFECT, EVERY_EFFECT, PURE, type Effects } from "../../types/effects.ts";
import { widenLiterals } from "../../types/join.ts";
import { isPoison } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { sourceOf } from "../../workspace/evaluation.ts";
import type { Unit } from "../../workspace/unit.ts";
import { encloses, exprOf } from "../editing/site.ts";
import { placesOf, type Place } from "./variables.ts";

export interface Hole {
  readonly unit: Unit;
  readonly source: Source;
  readonly expr: Expr;
  readonly slot: Slot;
  readonly goal: Type;
  readonly variables: readonly Place[];
  /** Every variable's name, of which none may be hidden or taken for an item's. */
  readonly taken: ReadonlySet<string>;
  readonly allowed: Effects;
  /** Its function writes effects, so it is likely to have them. */
  readonly expectsEffects: boolean;
  /** The function in whose body it stands. */
  readonly owner: ItemSymbol | undefined;
  /** Some way through the function avoids it, so a recursive call here can end. */
  readonly isAvoidable: boolean;
  /** The name of the field, parameter or variable that is given its value. */
  readonly label: string | undefined;
}

export function holeAt(unit: Unit, span: Span): Hole | undefined {
  const source = sourceOf(unit);
  const { details, item } = source;
  const expr = details.expressions.find((one) => one.expr.kind === "hole" && one.expr.start === span.start)?.expr;
  if (!expr) return undefined;
  const example = details.examples.find((one) => encloses(one.expr, expr));
  const lineage = example ? lineageIn(example.expr, expr) : ancestorsAt(item.node, expr);
  const around = lineage.slice(0, -1).findLast((one) => exprOf(one)?.kind !== "group");
  const floor = lineage.findLast((one) => exprOf(one)?.kind === "comptime")?.node.start ?? 0;
  const all = (example?.body ?? details.body)?.variablesAt(expr) ?? [];
  return {
    unit,
    source,
    expr,
    slot: slotAt(lineage),
    goal: isDropped(details, expr, lineage) ? VOID : goalOf(details, expr, around),
    variables: placesOf(
      all.filter(({ local }) => local.name.start >= floor),
      details,
      expr,
    ),
    taken: new Set(all.map(({ local }) => local.name.text)),
    allowed: example ? PURE : lineage.reduce((effects, one) => effects & permittedBy(one), EVERY_EFFECT),
    expectsEffects: item.node.kind === "function" && Boolean(item.node.effects?.effects.length),
    owner: item.node.kind === "function" && !example ? source.symbol : undefined,
    isAvoidable: lineage.some((one) => letsPast(one, expr)) || returnsBefore(lineage[0], expr),
    label: labelOf(details, expr, around),
  };
}

function lineageIn(root: Expr, hole: Expr): Syntax[] {
  return [...descendantsOf({ sort: "expr", node: root })].filter(({ node }) => encloses(node, hole));
}

function isDropped(details: Details, hole: Expr, lineage: readonly Syntax[]): boolean {
  const [whole, parent] = lineage.slice(-3, -1);
  const owner = exprOf(whole);
  if (parent?.sort === "statement" && parent.node.kind === "expression" && owner?.kind === "block") {
    if (parent.node.semicolon || owner.statements.at(-1) !== parent.node) return true;
  } else if (parent?.sort !== "arm" || parent.node.body !== hole)
    return parent?.sort === "statement" && parent.node.kind === "defer";
  // Only a last expression or an arm whose value is dropped is wanted less than what it ends.
  return !details.typed(hole)?.want && owner !== undefined && details.typed(owner)?.want !== undefined;
}

/** An operator expects nothing of its operands, but one of them says what the other has to be. */
function goalOf(details: Details, hole: Expr, around: Syntax | undefined): Type {
  const known = (type: Type | undefined): Type | undefined =>
    type && type !== UNSOLVED && !isPoison(type) ? type : undefined;
  const wanted = known(details.typed(hole)?.want?.type);
  if (!wanted && around && isCondition(hole, around)) return BOOL;
  if (wanted || (around?.sort !== "expr" && around?.sort !== "statement")) return wanted ?? ANY;
  const { node } = around;
  if (node.kind === "for") return list(ANY, true);
  if (node.kind === "unary") return union([I64, F64]);
  const operands = node.kind === "binary" ? [node.left, node.right] : node.kind === "assign" ? [node.target] : [];
  const other = operands.find((one) => !encloses(one, hole));
  const type =
    node.kind === "binary" && node.operator === "in" ? undefined : other && known(details.typed(other)?.type);
  return type ? widenLiterals(type) : ANY;
}

function isCondition(hole: Expr, { sort, node }: Syntax): boolean {
  if (sort === "arm") return node.guard !== undefined && encloses(node.guard, hole);
  if (sort !== "expr") return sort === "statement" && node.kind === "while";
  return (
    node.kind === "if" || node.kind === "&&" || node.kind === "||" || (node.kind === "unary" && node.operator === "!")
  );
}

function permittedBy({ sort, node }: Syntax): Effects {
  if (sort !== "item" && sort !== "expr") return EVERY_EFFECT;
  if (node.kind === "const" || node.kind === "comptime") return PURE;
  const written = node.kind === "function" || node.kind === "lambda" ? node.effects?.effects : undefined;
  return !written || written.includes("io") ? EVERY_EFFECT : written.reduce((all, name) => all | EFFECT[name], PURE);
}

function letsPast({ sort, node }: Syntax, hole: Expr): boolean {
  if (sort === "statement") return (node.kind === "for" || node.kind === "while") && encloses(node.body, hole);
  if (sort !== "expr") return sort === "arm";
  if (node.kind === "if") return hole.start > (node.branches[0]?.condition.end ?? Infinity);
  return "operands" in node ? hole.start > (node.operands[0]?.end ?? Infinity) : node.kind === "lambda";
}

function returnsBefore(root: Syntax | undefined, hole: Expr): boolean {
  const leaves = (expr: Expr | undefined): boolean =>
    (expr?.kind === "return" || expr?.kind === "try") && expr.end <= hole.start;
  return root !== undefined && [...descendantsOf(root)].some((one) => leaves(exprOf(one)));
}

function labelOf(details: Details, hole: Expr, around: Syntax | undefined): string | undefined {
  const node = exprOf(around);
  if (node?.kind === "struct" || node?.kind === "record")
    return node.fields.find(({ value }) => encloses(value, hole))?.name?.text;
  if (node?.kind !== "call") return undefined;
  const target = details.invocations.find(({ call }) => call === node)?.chosen?.target;
  const index = node.args.findIndex((arg) => encloses(arg, hole));
  return target?.callable.symbol?.signature().paramNames[index + (target.receiver ? 1 : 0)];
}
