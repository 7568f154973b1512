import type { TextEdit, WorkspaceEdit } from "vscode-languageserver/node";
import type { Edit, FileEdits } from "../text/edits.ts";
import { rangeOf } from "./ranges.ts";
import type { Project } from "./project.ts";
import type { Services } from "./services.ts";

export function textEdits(project: Project, path: string, edits: readonly Edit[]): TextEdit[] {
  const text = project.textAt(path);
  return edits.map((edit) => ({ range: rangeOf(text, edit), newText: edit.text }));
}

/** With the versions of the open documents, for a client that can refuse an outdated edit. */
export function workspaceEdit({ project, capabilities }: Services, all: FileEdits): WorkspaceEdit {
  const files = [...all].map(([path, edits]) => ({
    textDocument: { uri: project.uriOf(path), version: project.documents.at(path)?.version ?? null },
    edits: textEdits(project, path, edits),
  }));
  if (capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges: files };
  return { changes: Object.fromEntries(files.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
