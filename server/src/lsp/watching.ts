// Changes to the disk and to the workspace folders, as the client tells of them or as the server finds them.
import {
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  MessageType,
  RegistrationRequest,
  ShowMessageNotification,
  WatchKind,
  type Connection,
  type DidChangeWorkspaceFoldersParams,
  type FileSystemWatcher,
} from "vscode-languageserver/node";
import { STEERING_NAMES } from "../host/listing.ts";
import type { Elsewhere } from "../host/watcher.ts";
import { LIMITS, type Folder, type Limit } from "./folder.ts";
import { heeded, logError } from "./requests.ts";
import type { Services } from "./services.ts";
import { isString, listed, looseListOf, shaped } from "./shapes.ts";
import { nameOf } from "./uris.ts";

const WATCHERS: FileSystemWatcher[] = [
  ...["*.qala", ...STEERING_NAMES].map((name) => ({ globPattern: `**/${name}`, kind: WatchKind.Change })),
  // A folder that is moved or deleted may get one event, and its files none.
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];

/** From this many files changed at once, as by a switch of branch, checking them is worth a progress bar. */
const MANY_FILES = 20;

const URIS = looseListOf(shaped({ uri: isString }));

export function handleDisk(services: Services): void {
  const { connection, project, reporter } = services;
  connection.onDidChangeWatchedFiles(
    heeded(connection, shaped({ changes: URIS }), ({ changes }) =>
      diskChanged(
        services,
        listed(changes).map(({ uri }) => nameOf(uri)),
      ),
    ),
  );
  connection.onNotification(
    DidChangeWorkspaceFoldersNotification.type,
    heeded(
      connection,
      shaped({ event: shaped({ added: URIS, removed: URIS }) }),
      ({ event }: DidChangeWorkspaceFoldersParams) => {
        const gone = listed(event.removed).flatMap(({ uri }) => project.folders.remove(uri));
        const added = listed(event.added);
        for (const { uri } of added) project.folders.add(uri);
        reporter.changed(gone, { showProgress: added.length > 0 });
      },
    ),
  );
}

/**
 * The client is relied on for its own folders, if it can watch them, and the server watches the rest.
 * The server may send requests of its own only once the client has said that it is initialized.
 */
export async function startWatching(services: Services): Promise<void> {
  const { connection, client, project, reporter } = services;
  let clientWatches = client.watchesFiles;
  if (clientWatches) {
    // The library's `register` loads Node's cryptography for the sake of an id, which delays the first diagnostics.
    const { method } = DidChangeWatchedFilesNotification.type;
    const registrations = [{ id: "watched-files", method, registerOptions: { watchers: WATCHERS } }];
    connection.sendRequest(RegistrationRequest.type, { registrations }).catch((error) => {
      clientWatches = false;
      connection.console.warn(`The client refused to watch files, so the server does: ${String(error)}`);
    });
  }
  reporter.changed([], { showProgress: true });
  const isWatched: Elsewhere = (name, isFolder) => clientWatches && project.folders.isClientsToWatch(name, isFolder);
  for await (const names of project.watcher.changes(isWatched)) {
    try {
      diskChanged(services, names);
    } catch (error) {
      logError(connection, "taking in changes on disk", error);
    }
  }
}

function diskChanged({ project, reporter }: Services, names: readonly string[]): void {
  const showProgress = names.filter((name) => name.endsWith(".qala")).length >= MANY_FILES;
  reporter.diskChanged(project.changedOnDisk(names), showProgress);
}

export function warnTooLarge(connection: Connection, { name }: Folder, limit: Limit): void {
  const unit = { folders: "folders", files: "Qala files", mebibytes: "MiB of Qala" }[limit];
  const message =
    `${name} holds more than ${LIMITS[limit]} ${unit}, so only a part of it is checked and searched. ` +
    "Open files work as usual. Open a smaller folder, or list what to leave out under `exclude` in qala.json.";
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}
