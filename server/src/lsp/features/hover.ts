import { MarkupKind, type Hover, type TextDocumentPositionParams } from "vscode-languageserver/node";
import { hover } from "../../ide/hover.ts";
import type { ClientFeatures } from "../capabilities.ts";
import type { Project } from "../project.ts";
import { rangeOf } from "../ranges.ts";
import { guarded, namesPosition } from "../requests.ts";
import type { Feature } from "../services.ts";
import { fenced } from "./markup.ts";

export const hovers: Feature = ({ connection, client, project }) => {
  connection.onHover(
    guarded(connection, namesPosition, (at: TextDocumentPositionParams) => answerHover(project, client, at)),
  );
  return { hoverProvider: true };
};

function answerHover(project: Project, client: ClientFeatures, at: TextDocumentPositionParams): Hover | null {
  const path = project.pathOf(at.textDocument.uri);
  if (project.workspace.text(path) === undefined) return null;
  const text = project.textAt(path);
  const found = hover(project.workspace, path, text.offsetAt(at.position));
  if (!found) return null;
  const kind = client.markdownHover ? MarkupKind.Markdown : MarkupKind.PlainText;
  const value = [client.markdownHover ? fenced(found.code) : found.code, ...found.notes].join("\n\n");
  return { contents: { kind, value }, range: rangeOf(text, found.span) };
}
