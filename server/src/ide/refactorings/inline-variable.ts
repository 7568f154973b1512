// Puts a variable's value in the place of its uses.
import type { Local } from "../../binder/bindings.ts";
import type { Let, NameExpr } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import type { Action, ActionProvider } from "../actions/action.ts";
import { removeText, withSeparator } from "../editing/removal.ts";
import { encloses, Site } from "../editing/site.ts";
import { CheckedCode, isReassigned } from "./checked-code.ts";
import { Draft, type Candidate } from "./draft.ts";
import { Footprints } from "./footprints.ts";
import { canDelay, canRepeat, destinationOf, type Destination } from "./motion.ts";
import { verified, type Proposal } from "./verification.ts";

/** Each use takes a walk from the declaration, which must not hold up the editor. */
const MAX_USES = 500;

export const inlineVariable: ActionProvider = {
  kind: "refactor.inline",
  offer({ workspace, path, span }): Action[] {
    const site = Site.at(workspace, path, span);
    const name = site && nameAt(site);
    const code = site && name && CheckedCode.of(site.unit, site.details);
    const local = name && (code?.bindings.declarations.get(name) ?? (name.kind && code?.localOf(name)));
    const declaration = local && !isReassigned(local) && code?.letOf(local);
    if (!site || !code || !declaration || code.hasErrorIn(declaration)) return [];
    return verified(site, proposalsFor(site, code, local, declaration));
  },
};

/** A name that is used, or the one that a `let` declares, from the keyword on. */
function nameAt({ lineage, expr, span }: Site): NameExpr | (Local["name"] & { kind?: undefined }) | undefined {
  if (expr?.kind === "name") return expr;
  const owner = lineage.findLast(({ sort }) => sort !== "pattern");
  if (owner?.sort !== "statement" || owner.node.kind !== "let") return undefined;
  const { start, pattern } = owner.node;
  return pattern.kind === "name" && encloses({ start, end: pattern.end }, span) ? pattern.name : undefined;
}

function proposalsFor(site: Site, code: CheckedCode, local: Local, declaration: Let): Proposal[] {
  const { value } = declaration;
  const uses = code.usesOf(local);
  const block = code.lineageOf(declaration).at(-2)?.node;
  if (!block || uses.length === 0) return [];
  const footprints = new Footprints(code);
  const footprint = footprints.ofValue(value);
  const reach = (use: NameExpr): Destination => destinationOf(footprints, use, block, declaration);
  const proposals: Proposal[] = [];

  const isNamedInType = [...code.bindings.typeQueries.values()].includes(local);
  if (!isNamedInType && uses.length <= MAX_USES && canDelay(value, footprint, uses.map(reach))) {
    const candidates = (): Candidate[] => {
      const draft = substituted(site, code, declaration, uses);
      draft.add(removeText(site.text, withSeparator(site.text, site.locate(declaration), ";")));
      return [draft.finish()];
    };
    proposals.push({ title: `Inline the variable \`${local.name.text}\``, candidates });
  }
  const use = uses.find((one) => one === site.expr);
  if (use && uses.length > 1 && canRepeat(value, footprint, reach(use))) {
    const candidates = (): Candidate[] => [substituted(site, code, declaration, [use], local).finish()];
    proposals.push({ title: `Inline this use of \`${local.name.text}\``, candidates });
  }
  return proposals;
}

/** `kept` is the variable itself, if it stays and so can hide a name of its own value. */
function substituted(site: Site, code: CheckedCode, declaration: Let, uses: readonly NameExpr[], kept?: Local): Draft {
  const draft = new Draft(site, code);
  const value = ungrouped(declaration.value);
  for (const { name, local } of code.freeNamesIn(value)) {
    for (const use of uses) {
      for (const rival of code.variablesNamed(name.text, use)) {
        if (rival === local) break;
        if (rival === kept || !encloses(declaration.pattern, rival.name)) draft.moveAside(rival);
      }
    }
  }
  const snippet = draft.copy(code, value);
  for (const use of uses) draft.replaceExpr(code.lineageOf(use), snippet);
  return draft;
}
