import {
  DocumentDiagnosticReportKind,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type Diagnostic,
  type DocumentDiagnosticReport,
} from "vscode-languageserver/node";
import type { ClientFeatures } from "../capabilities.ts";
import type { Project } from "../project.ts";
import { cancellation } from "../requests.ts";
import { whileWanted, type Steps } from "../scheduler.ts";
import { protocolDiagnostics } from "./convert.ts";

interface Result {
  readonly id: string;
  readonly json: string;
  readonly version: number | undefined;
  readonly revision: number;
}

/** Answers pulls, and asks the client to pull again when a change elsewhere has outdated an answer. */
export class PullChannel {
  private readonly results = new Map<string, Result>();
  private lastId = 0;
  private needsRefresh = false;

  constructor(
    private readonly connection: Connection,
    private readonly project: Project,
    private readonly client: ClientFeatures,
  ) {}

  /** Whether it is for the client to ask about this file: one that it has open, or has asked about anyway. */
  owns(path: string): boolean {
    return this.client.pullsDiagnostics && (this.results.has(path) || this.project.documents.at(path) !== undefined);
  }

  paths(): Iterable<string> {
    return this.results.keys();
  }

  forget(path: string): void {
    this.results.delete(path);
  }

  /** The client cannot know that a document of its own now stands for another file. */
  moved(paths: readonly string[]): void {
    this.needsRefresh ||= this.client.refreshesDiagnostics && paths.some((path) => this.results.has(path));
    for (const path of paths) this.forget(path);
  }

  /** The steps answer for the document as it is now, and stop if it changes before they are done. */
  answer(path: string, previousId: string | undefined, token: CancellationToken): Steps<DocumentDiagnosticReport> {
    const { documents } = this.project;
    const document = documents.at(path);
    const version = document?.version;
    const isCurrent = (): boolean => documents.at(path) === document && document?.version === version;
    return this.report(path, previousId, token, isCurrent);
  }

  /** Finds out whether the last answer about a file still holds. */
  *verify(path: string): Steps {
    const isInDoubt = (): boolean => {
      const result = this.results.get(path);
      if (!result || result.revision === this.project.revision) return false;
      // The client pulls of its own accord for a document that it has edited.
      return this.client.refreshesDiagnostics && result.version === this.project.documents.at(path)?.version;
    };
    if (!(yield* whileWanted(this.project.workspace.checkInSteps(path), isInDoubt))) return;
    const before = this.results.get(path)?.id;
    if (this.compute(path).resultId !== before) this.needsRefresh = true;
  }

  /** One request covers every answer that `verify` has found outdated. */
  async refreshIfNeeded(): Promise<void> {
    if (!this.needsRefresh) return;
    this.needsRefresh = false;
    await this.connection.languages.diagnostics.refresh();
  }

  private *report(
    path: string,
    previousId: string | undefined,
    token: CancellationToken,
    isCurrent: () => boolean,
  ): Steps<DocumentDiagnosticReport> {
    const isWanted = (): boolean => !token.isCancellationRequested && isCurrent();
    if (!(yield* whileWanted(this.project.workspace.checkInSteps(path), isWanted))) {
      if (token.isCancellationRequested) throw cancellation();
      const retriggerRequest = this.project.documents.at(path) !== undefined;
      throw new ResponseError(LSPErrorCodes.ServerCancelled, "The document has changed.", { retriggerRequest });
    }
    const { resultId, items } = this.compute(path);
    return resultId === previousId
      ? { kind: DocumentDiagnosticReportKind.Unchanged, resultId }
      : { kind: DocumentDiagnosticReportKind.Full, resultId, items };
  }

  /** The id changes exactly when the diagnostics do. */
  private compute(path: string): { resultId: string; items: Diagnostic[] } {
    const items = protocolDiagnostics(this.project, this.client, path);
    const json = JSON.stringify(items);
    const before = this.results.get(path);
    const id = before?.json === json ? before.id : String(++this.lastId);
    this.results.set(path, {
      id,
      json,
      version: this.project.documents.at(path)?.version,
      revision: this.project.revision,
    });
    return { resultId: id, items };
  }
}
