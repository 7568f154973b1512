// The requests that syntax alone can answer.
import type {
  DocumentLinkParams,
  DocumentSymbolParams,
  FoldingRangeParams,
  SelectionRangeParams,
  WorkspaceSymbolParams,
} from "vscode-languageserver/node";
import { guarded, namesDocument } from "../requests.ts";
import type { Feature } from "../services.ts";
import { isDocument, isPosition, isString, listOf, shaped } from "../shapes.ts";

const namesPositions = shaped({ textDocument: isDocument, positions: listOf(isPosition) });
const hasQuery = shaped({ query: isString });

export const outline: Feature = (services) => {
  const { connection } = services;
  connection.onFoldingRanges(
    guarded(connection, namesDocument, async (params: FoldingRangeParams) =>
      (await import("./reading/folding-answers.ts")).answerFolding(services, params),
    ),
  );
  connection.onSelectionRanges(
    guarded(connection, namesPositions, async (params: SelectionRangeParams) =>
      (await import("./reading/selection-answers.ts")).answerSelectionRanges(services, params),
    ),
  );
  connection.onDocumentLinks(
    guarded(connection, namesDocument, async (params: DocumentLinkParams) =>
      (await import("./reading/link-answers.ts")).answerLinks(services, params),
    ),
  );
  connection.onDocumentSymbol(
    guarded(connection, namesDocument, async (params: DocumentSymbolParams) =>
      (await import("./reading/symbol-answers.ts")).answerDocumentSymbols(services, params),
    ),
  );
  connection.onWorkspaceSymbol(
    guarded(connection, hasQuery, async ({ query }: WorkspaceSymbolParams, token) =>
      (await import("./reading/symbol-answers.ts")).answerWorkspaceSymbols(services, query, token),
    ),
  );
  return {
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
  };
};
