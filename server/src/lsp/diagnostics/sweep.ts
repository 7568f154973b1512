import type { Connection } from "vscode-languageserver/node";
import type { FolderFile } from "../folder.ts";
import { Progress } from "../progress.ts";
import type { Project } from "../project.ts";
import type { Steps } from "../scheduler.ts";

/**
 * Goes over the unopened files of the workspace folders until each has been reported at the current revision.
 * An edit does not restart a pass but adds another, so that steady typing cannot starve the last files.
 */
export class Sweep {
  private readonly reportedAt = new WeakMap<FolderFile, number>();
  private settingsPaths: ReadonlySet<string> = new Set();
  private isRequested = false;
  private isRunning = false;
  private wantsProgress = false;

  constructor(
    private readonly connection: Connection,
    private readonly project: Project,
    private readonly report: (path: string) => Steps,
  ) {}

  /** Whether the file is reported on although it is not open. */
  covers(path: string): boolean {
    return this.project.folders.has(path) || this.settingsPaths.has(path);
  }

  /** The steps to run, unless those of an earlier request are still running and will cover this one. */
  request(showProgress: boolean): Steps | undefined {
    this.wantsProgress ||= showProgress;
    this.isRequested = true;
    if (this.isRunning) return undefined;
    this.isRunning = true;
    return this.run();
  }

  private *run(): Steps {
    const { folders } = this.project;
    try {
      while (this.isRequested || folders.needsScan || this.outdatedFiles().length > 0) {
        this.isRequested = false;
        const hasWork = folders.needsScan || this.outdatedFiles().length > 0;
        const progress =
          this.wantsProgress && hasWork ? new Progress(this.connection, "Checking Qala files") : undefined;
        this.wantsProgress = false;
        try {
          yield* folders.scan();
          yield* this.reportLostFilesAndSettings();
          yield* this.pass(progress);
        } finally {
          progress?.end();
        }
      }
    } finally {
      this.isRunning = false;
      this.wantsProgress = false;
    }
  }

  private *reportLostFilesAndSettings(): Steps {
    const before = this.settingsPaths;
    this.settingsPaths = this.project.settingsPaths();
    for (const path of new Set([...this.project.folders.takeLost(), ...before, ...this.settingsPaths])) {
      yield* this.report(path);
      yield;
    }
  }

  private *pass(progress: Progress | undefined): Steps {
    const files = this.outdatedFiles();
    for (const [index, file] of files.entries()) {
      progress?.report(index, files.length);
      if (!this.project.documents.at(file.path)) yield* this.report(file.path);
      this.reportedAt.set(file, this.project.revision);
      yield;
    }
  }

  private outdatedFiles(): FolderFile[] {
    return this.project.folders.files().filter((file) => this.reportedAt.get(file) !== this.project.revision);
  }
}
