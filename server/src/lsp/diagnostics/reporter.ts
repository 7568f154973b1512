import type {
  CancellationToken,
  Connection,
  DocumentDiagnosticParams,
  DocumentDiagnosticReport,
} from "vscode-languageserver/node";
import type { ClientFeatures } from "../capabilities.ts";
import type { Project } from "../project.ts";
import { logError } from "../requests.ts";
import { whileWanted, type Scheduler, type Steps } from "../scheduler.ts";
import { protocolDiagnostics } from "./convert.ts";
import { PullChannel } from "./pull.ts";
import { PushChannel } from "./push.ts";
import { Sweep } from "./sweep.ts";

/** Keeps the client's diagnostics true. At any time a file is either pulled or pushed, never both. */
export class Reporter {
  private readonly pulled: PullChannel;
  private readonly pushed: PushChannel;
  private readonly sweep: Sweep;
  /** The files to report on without waiting for idle time, in order. Each change replaces the set. */
  private due = new Set<string>();
  private isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly scheduler: Scheduler,
    private readonly project: Project,
    private readonly client: ClientFeatures,
  ) {
    this.pulled = new PullChannel(connection, project, client);
    this.pushed = new PushChannel(connection);
    this.sweep = new Sweep(connection, project, (path) => this.update(path));
  }

  async pull(params: DocumentDiagnosticParams, token: CancellationToken): Promise<DocumentDiagnosticReport> {
    const path = this.project.pathOf(params.textDocument.uri);
    const report = await this.scheduler.run("request", this.pulled.answer(path, params.previousResultId, token));
    this.pushed.withdraw(path);
    return report;
  }

  openedOrClosed(paths: readonly string[]): void {
    for (const path of paths) {
      this.pulled.forget(path);
      if (this.pulled.owns(path)) this.pushed.withdraw(path);
      else this.pushed.forgetVersion(path);
    }
    this.edited(paths);
  }

  /** `moved` are the old and new paths of the buffers that the change has carried along. */
  diskChanged(moved: readonly string[], showProgress: boolean): void {
    this.pulled.moved(moved);
    this.changed(moved, { showProgress });
  }

  edited(paths: readonly string[]): void {
    this.scheduler.postponeIdleWork();
    this.changed(paths);
  }

  /** Any file may import the ones that changed, so all are looked at again. The analysis remembers what holds. */
  changed(first: readonly string[], { showProgress = false } = {}): void {
    const due = new Set([...first, ...this.due, ...this.project.documents.paths(), ...this.pulled.paths()]);
    this.due = due;
    this.start(
      "open",
      whileWanted(this.updateAll(due), () => this.due === due),
    );
    const sweep = this.sweep.request(showProgress);
    if (sweep) this.start("idle", sweep);
  }

  stop(): void {
    this.isStopped = true;
  }

  private start(priority: "open" | "idle", steps: Steps<unknown>): void {
    const job = whileWanted(steps, () => !this.isStopped);
    this.scheduler.run(priority, job).catch((error) => logError(this.connection, "checking in the background", error));
  }

  private *updateAll(due: Set<string>): Steps {
    for (const path of due) {
      yield* this.update(path);
      due.delete(path);
      yield;
    }
    this.pulled.refreshIfNeeded().catch((error) => logError(this.connection, "asking for a new pull", error));
  }

  private *update(path: string): Steps {
    try {
      yield* this.pulled.owns(path) ? this.pulled.verify(path) : this.push(path);
    } catch (error) {
      logError(this.connection, `checking ${path}`, error);
    }
  }

  private *push(path: string): Steps {
    const { project } = this;
    const isWanted = (): boolean =>
      !this.pulled.owns(path) && (project.documents.at(path) !== undefined || this.sweep.covers(path));
    if (!(yield* whileWanted(project.workspace.checkInSteps(path), isWanted))) return this.pushed.withdraw(path);
    const [uri, document] = [project.uriOf(path), project.documents.at(path)];
    // Until the next scan, a file may still go by a link that now leads to an open one.
    if (!document && project.documents.withUri(uri)) return this.pushed.withdraw(path);
    const diagnostics = protocolDiagnostics(project, this.client, path);
    this.pushed.publish(path, { uri, version: document?.version, diagnostics });
  }
}
