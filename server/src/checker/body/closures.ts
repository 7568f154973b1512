// Code that runs later than where it stands keeps only the facts that nothing can undo in between.
import type { Assignment, Closure, Local } from "../../binder/bindings.ts";
import { leadsTo } from "../../binder/flow-graph.ts";
import type { Defer, Lambda } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import { UNKNOWN } from "../../types/constructors.ts";
import type { PathStep } from "../flow/fact.ts";
import { knowsAnything, lose } from "../flow/state.ts";
import { entryFor, selectorFor } from "./access.ts";
import { DROPPED, type Context } from "./context.ts";
import { check } from "./expressions.ts";

export function checkDefer(c: Context, node: Defer): void {
  const time = c.flow.losses.length;
  enterClosure(c, node);
  check(c, node.action, DROPPED);
  c.flow.deferredLosses.set(
    node,
    c.flow.losses.splice(time).map((loss) => ({ ...loss, deferred: true })),
  );
}

export function enterClosure(c: Context, node: Lambda | Defer): void {
  const found = c.bindings.closures.get(node);
  const inLoop = c.loop !== undefined || c.guesses.supposing;
  if (!found) return;
  c.flow.onStep(node, (before) => {
    let state = lose(before, { kind: "call", span: node, closure: node.kind });
    for (const local of found.captures) {
      for (const assignment of local.assignments) {
        if (!knowsAnything(state, local)) break;
        const isOwn = node.kind === "defer" && assignment.deferredBy.includes(node);
        if (isOwn || !comesAfter(assignment, found, local, inLoop)) continue;
        const place = { local, declared: c.infoOf(local).type, path: pathOf(assignment) };
        state = lose(state, { kind: "assignment", span: assignment.statement, place, closure: node.kind });
      }
    }
    return state;
  });
}

/** Whether the assignment can run after this closure, or one around it that the variable is outside of, is created. */
function comesAfter({ at, deferredBy }: Assignment, innermost: Closure, local: Local, inLoop: boolean): boolean {
  for (
    let closure: Closure | undefined = innermost;
    closure && local.id < closure.firstLocal;
    closure = closure.outer
  ) {
    for (let pending = closure.pending; pending; pending = pending.earlier)
      if (deferredBy.includes(pending.defer)) return true;
    const mayFollow = inLoop || at.id > closure.createdAt.id;
    if (mayFollow && at.kind === "step" && leadsTo(closure.createdAt, at.before, local.declaredAt)) return true;
  }
  return false;
}

/** The assignment has not been checked yet, so its path is read from its text. */
function pathOf({ statement }: Assignment): PathStep[] {
  return linksOf(ungrouped(statement.target)).flatMap((link) => {
    if (link.kind === "member") return [{ selector: selectorFor(UNKNOWN, link.name), shared: false }];
    return link.kind === "index" ? [{ selector: entryFor(link.index), shared: false }] : [];
  });
}
