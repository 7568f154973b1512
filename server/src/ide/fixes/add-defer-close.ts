import type { Expr, Let, Statement } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { insert, replace, type Edit } from "../../text/edits.ts";
import { runsFirst } from "../editing/evaluation-order.ts";
import { anchorsIn } from "../editing/hoisting.ts";
import { statementAfter } from "../editing/insertion.ts";
import { removeCode, withSeparator } from "../editing/removal.ts";
import { encloses, exprOf, type Site } from "../editing/site.ts";
import { freshName, usesOf } from "../editing/variables.ts";
import type { Fix, FixProvider } from "./fix.ts";
import { thoseThatFit } from "./ranking.ts";

export const addDeferClose: FixProvider = {
  codes: ["unmatched_defer"],
  propose(problem) {
    const { site } = problem;
    const fix = site.expr && closing(site, site.expr);
    return fix ? thoseThatFit(problem, [fix]) : [];
  },
};

function closing(site: Site, open: Expr): Fix | undefined {
  const [anchor] = anchorsIn(site, site.lineage);
  const found = anchor && site.lineage[anchor.depth];
  if (!anchor || !found) return undefined;
  const statement = found.sort === "statement" ? found.node : undefined;
  const binding = statement?.kind === "let" && ungrouped(statement.value) === open ? statement : undefined;
  const local = binding?.pattern.kind === "name" && site.details.body?.bindings.declarations.get(binding.pattern.name);
  const isDropped = binding || (statement?.kind === "expression" && ungrouped(statement.expr) === open);
  const uses = local ? usesOf(site, local) : isDropped ? [] : [open];
  if (uses.some((use) => mayBeKept(site, use, open))) return undefined;
  const name = binding?.pattern.kind === "name" ? binding.pattern.name.text : freshName(site, "file");
  const defer = `defer close(${name})`;
  const title = `Add \`${defer}\``;

  if (binding) {
    const block = exprOf(site.lineage[anchor.depth - 1]);
    const naming = binding.pattern.kind === "name" ? [] : [replace(site.locate(binding.pattern), name)];
    const closes = plainCloses(site, binding, block?.kind === "block" ? block.statements : []);
    return { title, edits: [...naming, statementAfter(site, binding, defer), ...closes] };
  }
  if (statement?.kind === "expression" && ungrouped(statement.expr) === open)
    return {
      title,
      edits: [insert(site.locate(statement).start, `let ${name} = `), statementAfter(site, statement, defer)],
    };
  if (!runsFirst(site.details, site.lineage.slice(anchor.depth))) return undefined;
  return {
    title,
    edits: [...anchor.before([`let ${name} = ${site.textOf(open)}`, defer]), replace(site.locate(open), name)],
  };
}

/** Whether this use may store the handle, which would then be found closed after the block. */
function mayBeKept(site: Site, use: Expr, open: Expr): boolean {
  const lineage = site.lineageOf(use).filter((syntax) => exprOf(syntax)?.kind !== "group");
  return lineage.some((syntax, depth) => {
    const expr = exprOf(syntax);
    const holdsIt = expr === use || (expr?.kind === "lambda" && !encloses(expr, open));
    const parent = lineage[depth - 1];
    if (!holdsIt || !parent) return false;
    if (parent.sort === "statement" && parent.node.kind === "assign") return parent.node.target !== expr;
    const user = exprOf(parent);
    if (user?.kind !== "call") return user?.kind !== "member";
    return site.textOf(user.callee) === "push" || site.details.referentOf(user.callee)?.kind === "variant";
  });
}

/** The `defer` takes the place of a `close` in the same block, which an early exit would skip. */
function plainCloses(site: Site, { pattern, mutable }: Let, statements: readonly Statement[]): Edit[] {
  const bindings = site.details.body?.bindings;
  const local = pattern.kind === "name" && !mutable ? bindings?.declarations.get(pattern.name) : undefined;
  return statements.flatMap((statement) => {
    const call = statement.kind === "expression" && statement.expr.kind === "call" ? statement.expr : undefined;
    const [handle] = call && site.textOf(call.callee) === "close" ? call.args : [];
    const closesIt = local && handle?.kind === "name" && bindings?.uses.get(handle)?.local === local;
    return closesIt ? [removeCode(site.text, withSeparator(site.text, site.locate(statement), ";"))] : [];
  });
}
