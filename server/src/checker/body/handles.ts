import type { Block, Call, Expr } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { unmatchedDefer } from "../messages/warnings.ts";
import type { Context } from "./context.ts";

/** Warns of each `open` in the block that no `defer` of the block closes, unless the handle is handed on. */
export function warnOfOpenFiles(c: Context, block: Block, first: number, valueIsUsed: boolean): void {
  const handles = c.handles.splice(first);
  const inDefer = (call: Call): boolean =>
    block.statements.some((one) => one.kind === "defer" && one.start <= call.start && call.end <= one.end);
  const closes = handles.filter(({ action }) => action === "close").map(({ call }) => call);
  // A `close` may stand in a block inside the `defer`.
  for (const call of closes) if (!inDefer(call)) c.handles.push({ call, action: "close" });

  const localOf = (expr: Expr | undefined): unknown =>
    expr?.kind === "name" ? c.bindings.uses.get(expr)?.local : expr;
  const closed = new Set(closes.filter(inDefer).map(({ args: [handle] }) => localOf(handle && ungrouped(handle))));
  const last = block.statements.at(-1);
  const lastExpr = last?.kind === "expression" ? last.expr : undefined;
  const handedOn = localOf(lastExpr?.kind === "return" ? lastExpr.value : valueIsUsed ? lastExpr : undefined);
  for (const { call, action } of handles) {
    if (action !== "open" || closed.has(undefined) || handedOn === call || !c.item.intact) continue;
    const binding = block.statements.find((one) => one.kind === "let" && ungrouped(one.value) === call);
    const name = binding?.kind === "let" && binding.pattern.kind === "name" ? binding.pattern.name : undefined;
    const local = name && c.bindings.declarations.get(name);
    if (local ? !closed.has(local) && handedOn !== local : closed.size === 0)
      c.report(call, unmatchedDefer(name?.text));
  }
}
