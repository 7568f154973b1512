// Which code can stop a run without having the effect `panic`.
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { Expr } from "../../syntax/ast.ts";
import { descendantsOf, type Syntax } from "../../syntax/walk.ts";
import { F64 } from "../../types/constructors.ts";
import { apparentMembers } from "../../types/members.ts";
import { BY_DATA } from "../../workspace/equality.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";
import { detailsOf, perUnit } from "../../workspace/unit.ts";
import { CheckedCode } from "./checked-code.ts";
import { FAULTS, OVERFLOWS } from "./footprint.ts";
import { mayOverflow } from "./overflow.ts";

const BUILT_INS = new Map(Object.entries({ to_i64: FAULTS, pow: FAULTS, abs: OVERFLOWS }));
/** A function that reaches more than these is taken to fault. */
const MAX_FUNCTIONS = 20;

/** The traits of the node itself, apart from its parts and from what it calls. */
export function faultsOf(code: CheckedCode, syntax: Syntax): number {
  return (mayFault(code, syntax) ? FAULTS : 0) | (mayOverflow(code, syntax) ? OVERFLOWS : 0);
}

/** A `while` may never end. */
function mayFault(code: CheckedCode, { sort, node }: Syntax): boolean {
  const isDivision = (operator: string | undefined, right: Expr): boolean =>
    (operator === "/" || operator === "%") && code.typeOf(right) !== F64 && (right.kind !== "literal" || !right.value);
  if (sort === "statement" && node.kind === "assign") return isDivision(node.operator, node.value);
  if (sort !== "expr") return sort === "statement" && node.kind === "while";
  if (node.kind === "binary") return isDivision(node.operator, node.right);
  if (node.kind === "repeat") return node.count.kind !== "literal";
  if (node.kind !== "index") return false;
  const { target, index } = node;
  const owner = code.typeOf(target);
  const position = index.kind === "literal" && index.type === "i64" ? index.value : Infinity;
  return (
    !owner ||
    !apparentMembers(owner).every((one) => one.kind === "dictionary" || (one.kind === "array" && position < one.length))
  );
}

/** The functions that a unit names and how it may stop by itself, or nothing if it may in any way. */
const summaryOf = perUnit((unit): { faults: number; callees: ItemSymbol[] } | undefined => {
  const code = CheckedCode.of(unit, detailsOf(unit));
  if (!code) return undefined;
  const referents = code.details.occurrences.map(({ referent }) => referent);
  if (referents.some(({ kind }) => kind === "interfaceMethod")) return undefined;
  let faults = 0;
  for (const part of descendantsOf({ sort: "item", node: code.item.node })) faults |= faultsOf(code, part);
  const named = referents.flatMap((one) => (one.kind === "item" && one.symbol.kind === "function" ? [one.symbol] : []));
  const called = code.details.invocations.flatMap(({ targets }) => targets.flatMap((one) => one.callable.symbol ?? []));
  return { faults, callees: [...named, ...called] };
}, BY_DATA);

export function faultsOfCall(root: ItemSymbol): number {
  const reached = new Set([root]);
  let [faults, read] = [0, 0];
  for (const symbol of reached) {
    if (symbol.file.isPrelude) {
      faults |= BUILT_INS.get(symbol.name) ?? 0;
      continue;
    }
    const summary = ++read <= MAX_FUNCTIONS && summaryOf(asWorkspaceSymbol(symbol));
    if (!summary) return FAULTS;
    faults |= summary.faults;
    for (const callee of summary.callees) reached.add(callee);
  }
  return faults;
}
