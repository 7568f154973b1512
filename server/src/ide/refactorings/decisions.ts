// What the checker decides about some code, from its surroundings, that changes how it runs. Moved code must keep these.
import type { Details, Referent } from "../../checker/details.ts";
import { branchWant } from "../../checker/body/blocks.ts";
import { symbolOf } from "../../checker/symbols.ts";
import type { Expr, Item, ItemNode, Name } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { descendantsOf } from "../../syntax/walk.ts";
import { NEVER, VOID } from "../../types/constructors.ts";
import { soleMember } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { unwrap } from "../../types/unwrap.ts";
import { piecesIn } from "../editing/lines.ts";

/** It is plain data, so it outlives a trial. No two of a unit have the same offset and topic. */
export interface Decision {
  /** That of a token which stays with the code wherever it goes. */
  readonly at: number;
  readonly topic: "name" | "sequence" | "or" | "value" | "result";
  readonly outcome: string;
  /** Nothing there could tell one outcome from another. */
  readonly isMoot?: boolean;
  /** Where the variable that it names is declared. */
  readonly declaration?: Name | undefined;
}

export function decisionsIn({ node, text }: Item, details: Details): Decision[] {
  const decisions: Decision[] = [];
  const afterDot = new Set(details.accesses.map(({ span }) => span.start));
  for (const { span, referent } of details.occurrences) {
    const declaration = referent.kind === "local" ? referent.local.name : undefined;
    decisions.push({
      at: span.start,
      topic: "name",
      outcome: meaningOf(referent, afterDot.has(span.start)),
      declaration,
    });
  }
  const onlyRead = onlyReadIn(node, details);
  for (const { expr, type, want } of details.expressions) {
    const at = expr.start;
    if (expr.kind === "sequence" || expr.kind === "repeat")
      decisions.push({ at, topic: "sequence", outcome: type.kind, isMoot: onlyRead.has(expr) });
    if (expr.kind === "lambda" && type.kind === "function")
      decisions.push({ at, topic: "result", outcome: voidOrValue(type.result), isMoot: type.result === NEVER });
    if ((expr.kind === "block" && !expr.isBody) || expr.kind === "if" || expr.kind === "match") {
      const isDropped = branchWant(want)?.mode === "dropped";
      const outcome = isDropped ? "void" : voidOrValue(type);
      decisions.push({ at, topic: "value", outcome, isMoot: isDropped || type === NEVER });
    }
    if (expr.kind === "or")
      expr.operands.forEach((operand, index) => {
        const next = expr.operands[index + 1];
        const [word] = next ? piecesIn(text, { start: operand.end, end: next.start }).tokens : [];
        const left = details.typed(operand)?.type;
        if (word) decisions.push({ at: word.start, topic: "or", outcome: left && unwrap(left) ? "unwraps" : "tests" });
      });
  }
  return decisions;
}

const voidOrValue = (type: Type): string => (soleMember(type) === VOID ? "void" : "value");

function meaningOf(referent: Referent, isAfterDot: boolean): string {
  switch (referent.kind) {
    case "item":
      // Which method runs is up to the value, be its type known or only an interface of it.
      return isAfterDot ? "member" : `${referent.symbol.file.path} ${referent.symbol.name}`;
    case "interfaceMethod":
      return "member";
    case "variant":
      return `${symbolOf(referent.declaration)?.file.path} ${referent.declaration.name}.${referent.name}`;
    case "namespace":
      return referent.file.path;
    default:
      return referent.kind;
  }
}

/** A loop, and a function of the prelude that takes a view, read a list as they read an array. */
function onlyReadIn(root: ItemNode, { invocations }: Details): Set<Expr> {
  const onlyRead = new Set<Expr>();
  for (const { sort, node } of descendantsOf({ sort: "item", node: root }))
    if (sort === "statement" && node.kind === "for") onlyRead.add(ungrouped(node.over));
  for (const { call, chosen } of invocations) {
    for (const [index, arg] of chosen?.target.callable.symbol?.file.isPrelude ? call.args.entries() : []) {
      const param = chosen?.target.type.params[index];
      if (param?.kind === "list" && param.view) onlyRead.add(ungrouped(arg));
    }
  }
  return onlyRead;
}
