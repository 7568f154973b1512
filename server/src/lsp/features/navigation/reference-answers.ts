import {
  DocumentHighlightKind,
  type CancellationToken,
  type DocumentHighlight,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import { highlights, references } from "../../../ide/navigation/references.ts";
import type { Services } from "../../services.ts";
import { locator, scopeOf, searchAt } from "./searches.ts";

export function answerReferences(
  services: Services,
  params: ReferenceParams,
  token: CancellationToken,
): Promise<Location[]> {
  const { project } = services;
  // Some clients leave the context out.
  const withDeclarations = params.context?.includeDeclaration !== false;
  return searchAt(services, params, token, function* (path, offset) {
    const found = yield* references(scopeOf(project), path, offset, withDeclarations);
    const locate = locator(project);
    return found.map((one) => locate(one.path, one.span));
  });
}

export function answerHighlights(
  services: Services,
  at: TextDocumentPositionParams,
  token: CancellationToken,
): Promise<DocumentHighlight[]> {
  const { project } = services;
  const kinds = {
    text: DocumentHighlightKind.Text,
    read: DocumentHighlightKind.Read,
    write: DocumentHighlightKind.Write,
  };
  return searchAt(services, at, token, function* (path, offset) {
    const found = yield* highlights(project.workspace, path, offset);
    const locate = locator(project);
    return found.map(({ span, kind }) => ({ range: locate(path, span).range, kind: kinds[kind] }));
  });
}
