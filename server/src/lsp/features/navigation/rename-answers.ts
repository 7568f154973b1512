import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type FileRename,
  type PrepareRenameParams,
  type Range,
  type RenameParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { canonicalEntry } from "../../../host/paths.ts";
import { scan } from "../../../host/scan.ts";
import type { Search } from "../../../ide/navigation/search.ts";
import { mendImports } from "../../../ide/rename/moves.ts";
import { prepareRename, rename, type Refusal } from "../../../ide/rename/rename.ts";
import type { Services } from "../../services.ts";
import { isOnDisk, nameOf } from "../../uris.ts";
import { workspaceEdit } from "../../workspace-edits.ts";
import { locator, runSearch, scopeOf, searchAt } from "./searches.ts";

function refused({ reason }: Refusal): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

export function answerPrepareRename(
  services: Services,
  at: PrepareRenameParams,
  token: CancellationToken,
): Promise<{ range: Range; placeholder: string }> {
  const { project } = services;
  return searchAt(services, at, token, function* (path, offset) {
    const name = yield* prepareRename(scopeOf(project), path, offset);
    if ("reason" in name) throw refused(name);
    return { range: locator(project)(path, name).range, placeholder: name.text };
  });
}

export function answerRename(
  services: Services,
  params: RenameParams,
  token: CancellationToken,
): Promise<WorkspaceEdit> {
  return searchAt(services, params, token, function* (path, offset) {
    const edits = yield* rename(scopeOf(services.project), path, offset, params.newName);
    if ("reason" in edits) throw refused(edits);
    return workspaceEdit(services, edits);
  });
}

export function answerMoves(
  services: Services,
  files: readonly FileRename[],
  token: CancellationToken,
): Promise<WorkspaceEdit | null> {
  const moves = files
    .map(({ oldUri, newUri }) => ({ from: nameOf(oldUri), to: nameOf(newUri) }))
    .filter(({ from, to }) => isOnDisk(from) && isOnDisk(to))
    .map(({ from, to }) => ({ from: canonicalEntry(from), to: canonicalEntry(to) }));
  const scope = scopeOf(services.project);
  /** What moves may come from outside the folders. */
  function* paths(): Search<string[]> {
    const all = new Set(yield* scope.paths());
    for (const { from } of moves) {
      for (const { kind, path } of scan(from)) {
        if (kind === "file") all.add(path);
        yield;
      }
    }
    return [...all];
  }
  return runSearch(services, token, function* () {
    const edits = yield* mendImports({ ...scope, paths }, moves);
    return edits.size > 0 ? workspaceEdit(services, edits) : null;
  });
}
