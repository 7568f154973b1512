// Running a search between other work, and putting what it finds in the client's terms.
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Location,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Scope, Search } from "../../../ide/navigation/search.ts";
import type { Span } from "../../../text/span.ts";
import type { Project } from "../../project.ts";
import { rangeOf } from "../../ranges.ts";
import { cancellation } from "../../requests.ts";
import type { Steps } from "../../scheduler.ts";
import type { Services } from "../../services.ts";

/**
 * Whatever changes a text between two steps makes the search start again, so that its answer is of one moment.
 * `start` should therefore turn offsets into positions itself.
 */
export function runSearch<Result>(
  { project, scheduler }: Services,
  token: CancellationToken,
  start: () => Search<Result>,
  isOutdated: () => boolean = () => false,
): Promise<Result> {
  const { engine } = project.workspace;
  function* steps(): Steps<Result> {
    let search: Search<Result> | undefined;
    for (let revision = engine.revision; ;) {
      if (token.isCancellationRequested) throw cancellation();
      if (!search || revision !== engine.revision) {
        if (isOutdated()) throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed meanwhile.");
        search = start();
      }
      const step = search.next();
      if (step.done) return step.value;
      revision = engine.revision;
      yield;
    }
  }
  return scheduler.run("request", steps());
}

/** A position means nothing once its own document has changed. */
export function searchAt<Result>(
  services: Services,
  { textDocument, position }: TextDocumentPositionParams,
  token: CancellationToken,
  start: (path: string, offset: number) => Search<Result>,
): Promise<Result> {
  const { project } = services;
  const path = project.pathOf(textDocument.uri);
  const text = project.workspace.text(path);
  const offset = project.textAt(path).offsetAt(position);
  return runSearch(
    services,
    token,
    () => start(path, offset),
    () => project.workspace.text(path) !== text,
  );
}

/** The folders are scanned only if the search asks for them, which a local name never does. */
export function scopeOf(project: Project): Scope {
  return {
    workspace: project.workspace,
    *paths() {
      yield* project.folders.scan();
      return project.allPaths();
    },
  };
}

/** It counts the lines of each file once. */
export function locator(project: Project): (path: string, span: Span) => Location {
  const texts = new Map<string, { uri: string; text: TextDocument }>();
  return (path, span) => {
    const file = texts.get(path) ?? { uri: project.uriOf(path), text: project.textAt(path) };
    texts.set(path, file);
    return { uri: file.uri, range: rangeOf(file.text, span) };
  };
}
