// Writes out the inferred effects of a function, which makes them a promise to its callers.
import { insert, type FileEdits } from "../../text/edits.ts";
import { displayEffects } from "../../types/effects.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import { piecesIn } from "../editing/lines.ts";
import { encloses, Site } from "../editing/site.ts";
import type { Steps } from "../editing/trials.ts";
import { effectsInSteps } from "../reading/steps.ts";
import type { Action, ActionProvider } from "./action.ts";

export const writeEffects: ActionProvider = {
  kind: "refactor.rewrite",
  offer({ workspace, path, span }): Action[] {
    const site = Site.at(workspace, path, span);
    if (!site || !(site.unit instanceof WorkspaceSymbol)) return [];
    const { unit, item } = site;
    const { node } = item;
    if (node.kind !== "function" || node.effects || !node.body || item.errors.length > 0) return [];
    if (!encloses(node.name, site.span)) return [];
    const { tokens } = piecesIn(site.text, site.locate({ start: node.start, end: node.body.start }));
    const last = tokens.at(node.arrow ? -2 : -1);
    if (!last) return [];
    return [{ title: `Write out the effects of \`${node.name.text}\``, plan: () => writing(unit, last.end) }];
  },
};

function* writing(symbol: WorkspaceSymbol, offset: number): Steps<FileEdits> {
  const table = yield* effectsInSteps(symbol.file, [symbol]);
  return new Map([[symbol.file.path, [insert(offset, ` is ${displayEffects(table.effectsOf(symbol))}`)]]]);
}
