import { CompletionItemKind, type CompletionItem, type TextDocumentPositionParams } from "vscode-languageserver/node";
import { completions } from "../../ide/completion.ts";
import type { ClientFeatures } from "../capabilities.ts";
import type { Project } from "../project.ts";
import { guarded, namesPosition } from "../requests.ts";
import type { Feature } from "../services.ts";

type Kinds = Readonly<Record<ReturnType<typeof completions>[number]["kind"], CompletionItemKind>>;

const KINDS: Kinds = {
  field: CompletionItemKind.Field,
  method: CompletionItemKind.Method,
  variant: CompletionItemKind.EnumMember,
  function: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  type: CompletionItemKind.Struct,
};

const FIRST_VERSION_KINDS: Kinds = {
  ...KINDS,
  variant: CompletionItemKind.Enum,
  constant: CompletionItemKind.Value,
  type: CompletionItemKind.Class,
};

/** Answered in its turn even if an edit is waiting: a client filters the list as the user types on. */
export const completion: Feature = ({ connection, client, project }) => {
  connection.onCompletion(
    guarded(connection, namesPosition, (at: TextDocumentPositionParams) => answerCompletion(project, client, at)),
  );
  return { completionProvider: { triggerCharacters: ["."] } };
};

function answerCompletion(project: Project, client: ClientFeatures, at: TextDocumentPositionParams): CompletionItem[] {
  const path = project.pathOf(at.textDocument.uri);
  if (project.workspace.text(path) === undefined) return [];
  const kinds = client.allCompletionKinds ? KINDS : FIRST_VERSION_KINDS;
  const found = completions(project.workspace, path, project.textAt(path).offsetAt(at.position));
  return found.map(({ label, kind, detail }) => ({ label, kind: kinds[kind], detail }));
}
