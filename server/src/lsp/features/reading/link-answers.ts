import type { DocumentLink, DocumentLinkParams } from "vscode-languageserver/node";
import { importLinks } from "../../../ide/import-links.ts";
import { rangeOf } from "../../ranges.ts";
import type { Services } from "../../services.ts";

export function answerLinks({ project }: Services, { textDocument }: DocumentLinkParams): DocumentLink[] {
  const path = project.pathOf(textDocument.uri);
  const text = project.textAt(path);
  return importLinks(project.workspace.module(path)).map(({ span, target }) => ({
    range: rangeOf(text, span),
    target: project.uriOf(target),
  }));
}
