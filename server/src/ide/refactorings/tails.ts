// The places whose value is that of a whole block or function.
import type { Block, Expr, ExprStatement, FunctionItem, Lambda } from "../../syntax/ast.ts";
import type { Syntax } from "../../syntax/walk.ts";
import type { Span } from "../../text/span.ts";
import { VOID } from "../../types/constructors.ts";
import { soleMember } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import type { Lineage } from "../editing/site.ts";
import type { CheckedCode } from "./checked-code.ts";

export const isVoid = (type: Type | undefined): boolean => type !== undefined && soleMember(type) === VOID;

/** The statement that gives a block its value, or returns from it. */
export function tailOf({ statements }: Block): ExprStatement | undefined {
  const last = statements.at(-1);
  return last?.kind === "expression" && (!last.semicolon || last.expr.kind === "return") ? last : undefined;
}

/** The parts that run last, and give it their value. Where none is wanted, more of them qualify. */
export function lastPartsOf({ sort, node }: Syntax, isValueWanted: boolean): Span[] {
  if (sort === "arm") return [node.body];
  if (sort === "statement") return node.kind === "expression" ? [node.expr] : [];
  if (sort !== "expr") return [];
  switch (node.kind) {
    case "group":
      return [node.inner];
    case "block":
      return isValueWanted && !tailOf(node) ? [] : node.statements.slice(-1);
    case "match":
      return [...node.arms];
    case "if": {
      const bodies: Expr[] = node.branches.map(({ body }) => body);
      return node.otherwise ? [...bodies, node.otherwise] : isValueWanted ? [] : bodies;
    }
    default:
      return [];
  }
}

function functionAround(lineage: Lineage): FunctionItem | Lambda | undefined {
  const functions = lineage
    .slice(0, -1)
    .flatMap(({ sort, node }) =>
      (sort === "item" && node.kind === "function") || (sort === "expr" && node.kind === "lambda") ? [node] : [],
    );
  return functions.at(-1);
}

/** The result of the function or the lambda that a `return` in the last node would leave. */
export function resultAround(code: CheckedCode, lineage: Lineage): Type | undefined {
  const around = functionAround(lineage);
  const own = around && code.unit instanceof WorkspaceSymbol ? code.unit : undefined;
  const type = around?.kind === "lambda" ? code.typeOf(around) : own?.signature().type;
  return type?.kind === "function" ? type.result : undefined;
}

/** Whether the function around the last node returns its value, with nothing but `defer`s to run in between. */
export function isReturned(code: CheckedCode, lineage: Lineage): boolean {
  const around = functionAround(lineage);
  const isValueWanted = !isVoid(resultAround(code, lineage));
  for (let depth = lineage.length - 1; around && depth > 0; depth--) {
    const [parent, child] = [lineage[depth - 1], lineage[depth]?.node];
    if (child === around.body || (parent?.sort === "expr" && parent.node.kind === "return")) return true;
    if (!parent || !child || !lastPartsOf(parent, isValueWanted).includes(child)) break;
  }
  return false;
}
