import {
  DiagnosticTag,
  MarkupKind,
  PositionEncodingKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { listed } from "./shapes.ts";

/** What the client can do, as far as the server cares. */
export interface ClientFeatures {
  readonly pullsDiagnostics: boolean;
  readonly refreshesDiagnostics: boolean;
  readonly relatedLocations: boolean;
  readonly unnecessaryTag: boolean;
  readonly linksCodes: boolean;
  readonly markdownHover: boolean;
  /** Without this it knows only the kinds of the protocol's first version. */
  readonly allCompletionKinds: boolean;
  readonly watchesFiles: boolean;
}

export function clientFeatures({ textDocument, workspace }: ClientCapabilities): ClientFeatures {
  // Clients older than version 3.18 describe pulled diagnostics under the pushed ones.
  const diagnostics = { ...textDocument?.publishDiagnostics, ...textDocument?.diagnostic };
  return {
    pullsDiagnostics: Boolean(textDocument?.diagnostic),
    refreshesDiagnostics: workspace?.diagnostics?.refreshSupport === true,
    relatedLocations: diagnostics.relatedInformation === true,
    unnecessaryTag: listed(diagnostics.tagSupport?.valueSet).includes(DiagnosticTag.Unnecessary),
    linksCodes: diagnostics.codeDescriptionSupport === true,
    markdownHover: listed(textDocument?.hover?.contentFormat).find(MarkupKind.is) === MarkupKind.Markdown,
    allCompletionKinds: Boolean(textDocument?.completion?.completionItemKind?.valueSet),
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
  };
}

export function serverCapabilities(client: ClientFeatures): ServerCapabilities {
  return {
    positionEncoding: PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    ...(client.pullsDiagnostics && {
      // No capability says whether a client pulls for the workspace, and few do, so unopened files are pushed.
      diagnosticProvider: { identifier: "qala", interFileDependencies: true, workspaceDiagnostics: false },
    }),
  };
}
