import {
  DidChangeWatchedFilesNotification,
  WatchKind,
  type DocumentDiagnosticParams,
  type FileSystemWatcher,
} from "vscode-languageserver/node";
import { guarded, logError, namesDocument } from "./requests.ts";
import type { Services } from "./services.ts";

const WATCHERS: FileSystemWatcher[] = [
  { globPattern: "**/*.qala", kind: WatchKind.Change },
  // A folder that is moved or deleted may get one event, and its files none.
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];

/** From this many files changed at once, as by a switch of branch, checking them is worth a progress bar. */
const MANY_FILES = 20;

export function handlePulls({ connection, client, reporter }: Services): void {
  if (client.pullsDiagnostics) {
    connection.languages.diagnostics.on(
      guarded(connection, namesDocument, (params: DocumentDiagnosticParams, token) => reporter.pull(params, token)),
    );
  }
}

export function handleDocuments({ connection, project, reporter }: Services): void {
  connection.onDidOpenTextDocument(({ textDocument }) => reporter.openedOrClosed(project.open(textDocument)));
  connection.onDidCloseTextDocument(({ textDocument }) => reporter.openedOrClosed(project.close(textDocument.uri)));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    reporter.edited(project.edit(uri, version, contentChanges)),
  );
}

export function handleDisk({ connection, project, reporter }: Services): void {
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const uris = changes.map(({ uri }) => uri);
    const showProgress = uris.filter((uri) => uri.endsWith(".qala")).length >= MANY_FILES;
    reporter.changed(project.changedOnDisk(uris), { showProgress });
  });
}

/** The server may send requests of its own only once the client has said that it is initialized. */
export function startWatching({ connection, client, project, reporter }: Services): void {
  if (client.watchesFiles) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
      .catch((error) => logError(connection, "asking the client to watch files", error));
  }
  if (client.changesFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.flatMap(({ uri }) => project.folders.remove(uri));
      for (const { uri } of added) project.folders.add(uri);
      reporter.changed(gone, { showProgress: added.length > 0 });
    });
  }
  reporter.changed([], { showProgress: true });
}
