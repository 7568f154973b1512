import type { DocumentDiagnosticParams } from "vscode-languageserver/node";
import { guarded, heeded, namesDocument } from "./requests.ts";
import type { Services } from "./services.ts";
import { isInteger, isString, listOf, optional, shaped } from "./shapes.ts";

const OPENING = shaped({ textDocument: shaped({ uri: isString, text: isString }) });
/** Looser than a request's, since an edit that was dropped would leave the text wrong until it is opened again. */
const POSITION = shaped({ line: isInteger, character: isInteger });
const EDITING = shaped({
  textDocument: shaped({ uri: isString }),
  contentChanges: listOf(shaped({ text: isString, range: optional(shaped({ start: POSITION, end: POSITION })) })),
});

export function handlePulls({ connection, client, reporter }: Services): void {
  if (client.pullsDiagnostics) {
    connection.languages.diagnostics.on(
      guarded(connection, namesDocument, (params: DocumentDiagnosticParams, token) => reporter.pull(params, token)),
    );
  }
}

export function handleDocuments({ connection, project, reporter }: Services): void {
  connection.onDidOpenTextDocument(
    heeded(connection, OPENING, ({ textDocument }) => reporter.openedOrClosed(project.open(textDocument))),
  );
  connection.onDidCloseTextDocument(
    heeded(connection, namesDocument, ({ textDocument }) => reporter.openedOrClosed(project.close(textDocument.uri))),
  );
  connection.onDidChangeTextDocument(
    heeded(connection, EDITING, ({ textDocument: { uri, version }, contentChanges }) =>
      reporter.edited(project.edit(uri, version, contentChanges)),
    ),
  );
}
