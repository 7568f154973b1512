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

const FAULTING_BUILT_INS = ["to_i64", "pow"];
/** A function that reaches more than these is taken to fault. */
const MAX_FUNCTIONS = 20;

/** The node itself, apart from its parts and from what it calls. A `while` may never end. */
export function mayFault(code: CheckedCode, { sort, node }: Syntax): boolean {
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

/** The functions that a unit names, or nothing if it may fault by itself. */
const calleesOf = perUnit((unit): ItemSymbol[] | undefined => {
  const code = CheckedCode.of(unit, detailsOf(unit));
  if (!code || [...descendantsOf({ sort: "item", node: code.item.node })].some((part) => mayFault(code, part)))
    return undefined;
  const referents = code.details.occurrences.map(({ referent }) => referent);
  if (referents.some(({ kind }) => kind === "interfaceMethod")) return undefined;
  const named = referents.flatMap((one) => (one.kind === "item" && one.symbol.kind === "function" ? [one.symbol] : []));
  return [
    ...named,
    ...code.details.invocations.flatMap(({ targets }) => targets.flatMap((one) => one.callable.symbol ?? [])),
  ];
}, BY_DATA);

export function callMayFault(root: ItemSymbol): boolean {
  const reached = new Set([root]);
  let read = 0;
  for (const symbol of reached) {
    if (symbol.file.isPrelude) {
      if (FAULTING_BUILT_INS.includes(symbol.name)) return true;
      continue;
    }
    const callees = ++read <= MAX_FUNCTIONS && calleesOf(asWorkspaceSymbol(symbol));
    if (!callees) return true;
    for (const callee of callees) reached.add(callee);
  }
  return false;
}
