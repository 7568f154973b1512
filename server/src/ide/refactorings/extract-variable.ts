// Gives an expression a name, in a `let` just above the statement that holds it.
import { needsParentheses, STATEMENT, VALUE } from "../../syntax/precedence.ts";
import { insert } from "../../text/edits.ts";
import { NEVER, VOID } from "../../types/constructors.ts";
import type { Type } from "../../types/type.ts";
import type { Action, ActionProvider } from "../actions/action.ts";
import { anchorsIn, type Anchor } from "../editing/hoisting.ts";
import { exprOf, type Site } from "../editing/site.ts";
import { CheckedCode } from "./checked-code.ts";
import { Draft, withGroups, type Candidate } from "./draft.ts";
import { Footprints } from "./footprints.ts";
import { canHoist, routeAlong } from "./motion.ts";
import { nameForValue } from "./naming.ts";
import { isValue, selectedExpr, selectedSite, type SelectedExpr } from "./selection.ts";
import { fit } from "./snippets.ts";
import { verified } from "./verification.ts";

export const extractVariable: ActionProvider = {
  kind: "refactor.extract",
  offer(request, askedByKind): Action[] {
    const site = selectedSite(request, askedByKind);
    const selected = site && selectedExpr(site);
    const code = selected && CheckedCode.of(site.unit, site.details);
    if (!site || !selected || !code || !isValue(code, selected)) return [];
    const { expr, lineage } = selected;
    const { type, want } = code.details.typed(expr) ?? {};
    const [anchor] = anchorsIn(site, lineage);
    if (!anchor || !type || type === VOID || type === NEVER || code.isDropped(expr)) return [];
    const footprints = new Footprints(code);
    if (!canHoist(footprints.ofValue(expr), routeAlong(footprints, lineage.slice(anchor.depth)))) return [];
    // The type is written only if the value means something else without what was expected of it.
    const candidates = (): (Candidate | undefined)[] =>
      [undefined, type, want?.type].map((written) => extracted(site, code, selected, anchor, written));
    return verified(site, [{ title: "Extract a variable", candidates }]);
  },
};

function extracted(
  site: Site,
  code: CheckedCode,
  { expr, lineage }: SelectedExpr,
  anchor: Anchor,
  type: Type | undefined,
): Candidate | undefined {
  const draft = new Draft(site, code);
  const written = type && draft.types.type(type);
  if (type && written === undefined) return undefined;
  const outer = withGroups(lineage);
  const name = draft.fresh(nameForValue(code, expr, exprOf(outer.at(-2))));
  const declaration = `let ${name}${written ? `: ${written}` : ""} = ${fit(draft.copy(code, expr), VALUE)}`;
  const [opening, ...closing] = anchor.before([draft.placedAt(anchor.node, declaration)]);
  // A body that gets braces becomes a statement, which an `if` or a `match` at its start would end early.
  const isEndedEarly =
    closing.length > 0 &&
    outer.at(-1)?.node.start !== anchor.node.start &&
    needsParentheses(site.textOf(anchor.node), STATEMENT);
  const { start, end } = site.locate(anchor.node);
  if (opening) draft.add(opening, ...(isEndedEarly ? [insert(start, "("), insert(end, ")")] : []), ...closing);
  draft.replaceExpr(lineage, name);
  return draft.finish();
}
