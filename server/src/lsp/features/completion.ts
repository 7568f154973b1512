import {
  CompletionTriggerKind,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from "vscode-languageserver/node";
import { completeAfterDot } from "../../ide/completion/members.ts";
import { guarded, namesPosition } from "../requests.ts";
import type { Feature, Services } from "../services.ts";
import { isString, shaped } from "../shapes.ts";
import { completionItems } from "./completion-items.ts";

/** Answered in its turn even if an edit is waiting: a client filters the list as the user types on. */
export const completion: Feature = (services) => {
  const { connection } = services;
  connection.onCompletion(
    guarded(connection, namesPosition, (params: CompletionParams) => answerCompletion(services, params)),
  );
  connection.onCompletionResolve(
    guarded(connection, shaped({ label: isString }), async (item: CompletionItem) =>
      (await import("./completion-details.ts")).resolveCompletion(services, item),
    ),
  );
  return { completionProvider: { triggerCharacters: [".", '"', "/"], resolveProvider: true } };
};

async function answerCompletion(
  services: Services,
  { textDocument, position, context }: CompletionParams,
): Promise<CompletionItem[] | CompletionList> {
  const { project } = services;
  const path = project.pathOf(textDocument.uri);
  if (project.workspace.text(path) === undefined) return [];
  const offset = project.textAt(path).offsetAt(position);
  const prompted = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
  const found =
    completeAfterDot(project.workspace, path, offset) ??
    (await import("./completion-details.ts")).completeAnywhere(project, path, offset, prompted);
  const items = completionItems(services, path, offset, found);
  return found.incomplete ? { isIncomplete: true, items } : items;
}
