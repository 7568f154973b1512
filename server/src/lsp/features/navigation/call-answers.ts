import { basename } from "node:path";
import {
  SymbolKind,
  type CallHierarchyIncomingCall,
  type CallHierarchyItem,
  type CallHierarchyOutgoingCall,
  type CancellationToken,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import {
  callersAt,
  incomingCalls,
  outgoingCalls,
  type Caller,
  type CallerKey,
} from "../../../ide/navigation/call-hierarchy.ts";
import { PRELUDE_PATH } from "../../../workspace/workspace.ts";
import type { Project } from "../../project.ts";
import type { Services } from "../../services.ts";
import { locator, runSearch, scopeOf } from "./searches.ts";

export function answerCallers({ project }: Services, at: TextDocumentPositionParams): CallHierarchyItem[] | null {
  const path = project.pathOf(at.textDocument.uri);
  const found = callersAt(project.workspace, path, project.textAt(path).offsetAt(at.position));
  return found.length > 0 ? found.map((caller) => itemOf(caller, locator(project))) : null;
}

export function answerIncomingCalls(
  services: Services,
  item: CallHierarchyItem,
  token: CancellationToken,
): Promise<CallHierarchyIncomingCall[]> {
  const { project } = services;
  return runSearch(services, token, function* () {
    const found = yield* incomingCalls(scopeOf(project), keyOf(project, item));
    const locate = locator(project);
    return found.map(({ other, spans }) => ({
      from: itemOf(other, locate),
      fromRanges: spans.map((span) => locate(other.path, span).range),
    }));
  });
}

export function answerOutgoingCalls({ project }: Services, item: CallHierarchyItem): CallHierarchyOutgoingCall[] {
  const key = keyOf(project, item);
  const locate = locator(project);
  return outgoingCalls(project.workspace, key).map(({ other, spans }) => ({
    to: itemOf(other, locate),
    fromRanges: spans.map((span) => locate(key.path, span).range),
  }));
}

function keyOf(project: Project, { uri, name, selectionRange }: CallHierarchyItem): CallerKey {
  const path = project.pathOf(uri);
  return { path, name, offset: project.textAt(path).offsetAt(selectionRange.start) };
}

function itemOf({ kind, name, path, span, whole }: Caller, locate: ReturnType<typeof locator>): CallHierarchyItem {
  const kinds = {
    function: SymbolKind.Function,
    method: SymbolKind.Method,
    constant: SymbolKind.Constant,
    script: SymbolKind.File,
  };
  const detail = kind === "script" ? "script" : path === PRELUDE_PATH ? "prelude" : basename(path);
  return { name, kind: kinds[kind], detail, ...locate(path, whole), selectionRange: locate(path, span).range };
}
