import {
  Range,
  type DocumentFormattingParams,
  type DocumentRangeFormattingParams,
  type TextEdit,
} from "vscode-languageserver/node";
import { guarded, namesDocument } from "../requests.ts";
import type { Feature, Services } from "../services.ts";
import { textEdits } from "../workspace-edits.ts";

/** There is one style, so the client's tab size and other options are not read. */
export const formatting: Feature = (services) => {
  const { connection } = services;
  connection.onDocumentFormatting(
    guarded(connection, namesDocument, ({ textDocument }: DocumentFormattingParams) =>
      answer(services, textDocument.uri),
    ),
  );
  connection.onDocumentRangeFormatting(
    guarded(
      connection,
      (params) => namesDocument(params) && Range.is(params.range),
      ({ textDocument, range }: DocumentRangeFormattingParams) => answer(services, textDocument.uri, range),
    ),
  );
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};

async function answer({ connection, project }: Services, uri: string, range?: Range): Promise<TextEdit[] | null> {
  const { format } = await import("../../ide/format/format.ts");
  const path = project.pathOf(uri);
  const file = project.workspace.module(path);
  if (file.problem() !== undefined) return null;
  const text = project.textAt(path);
  const offsets = range && [text.offsetAt(range.start), text.offsetAt(range.end)];
  const { edits, failures } = format(
    file.source(),
    offsets && { start: Math.min(...offsets), end: Math.max(...offsets) },
  );
  for (const { at, reason } of failures) {
    connection.console.warn(`The item on line ${text.positionAt(at).line + 1} of ${uri} was not formatted: ${reason}`);
  }
  return textEdits(project, path, edits);
}
