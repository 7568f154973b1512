import type {
  FileOperationRegistrationOptions,
  PrepareRenameParams,
  RenameFilesParams,
  RenameParams,
} from "vscode-languageserver/node";
import { guarded, namesPosition } from "../requests.ts";
import type { Feature } from "../services.ts";
import { isDocument, isPosition, isString, listOf, shaped } from "../shapes.ts";

const MOVABLE: FileOperationRegistrationOptions["filters"] = [
  { scheme: "file", pattern: { glob: "**/*.qala", matches: "file" } },
  { scheme: "file", pattern: { glob: "**", matches: "folder" } },
];

export const renaming: Feature = (services) => {
  const { connection, capabilities } = services;
  const namesNewName = shaped({ textDocument: isDocument, position: isPosition, newName: isString });
  const namesMoves = shaped({ files: listOf(shaped({ oldUri: isString, newUri: isString })) });
  connection.onPrepareRename(
    guarded(connection, namesPosition, async (at: PrepareRenameParams, token) =>
      (await import("./navigation/rename-answers.ts")).answerPrepareRename(services, at, token),
    ),
  );
  connection.onRenameRequest(
    guarded(connection, namesNewName, async (params: RenameParams, token) =>
      (await import("./navigation/rename-answers.ts")).answerRename(services, params, token),
    ),
  );
  connection.workspace.onWillRenameFiles(
    guarded(connection, namesMoves, async ({ files }: RenameFilesParams, token) =>
      (await import("./navigation/rename-answers.ts")).answerMoves(services, files, token),
    ),
  );
  return {
    renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspace: { fileOperations: { willRename: { filters: MOVABLE } } },
  };
};
