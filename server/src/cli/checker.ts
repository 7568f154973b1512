import { dirname } from "node:path";
import { preludeFile } from "../host/prelude-file.ts";
import type { Watcher } from "../host/watcher.ts";
import { ruleLoader } from "../ide/rewriting/load-rules.ts";
import type { Disk } from "../workspace/disk.ts";
import type { Module } from "../workspace/module.ts";
import { isSettingsPath } from "../workspace/settings/settings.ts";
import { PRELUDE_PATH, Workspace } from "../workspace/workspace.ts";
import { choosePaint, type Paint } from "./colour.ts";
import type { FormatName } from "./commands.ts";
import { githubFormat } from "./formats/github.ts";
import { jsonFormat } from "./formats/json.ts";
import { prettyFormat } from "./formats/pretty.ts";
import { shortFormat } from "./formats/short.ts";
import { searchInputs, type Unreadable } from "./inputs.ts";
import type { Format, Totals } from "./problem.ts";
import { problemsOf, sourceFiles } from "./problems-of.ts";
import { ProgressLine } from "./progress-line.ts";
import { reportInternalError, Status } from "./terminal.ts";

export interface CheckOptions {
  readonly paths: readonly string[];
  readonly format: FormatName;
  readonly denyWarnings: boolean;
}

export interface Output {
  print(text: string): void;
  complain(problem: string): void;
}

const FORMATS: Readonly<Record<FormatName, (paint: Paint) => Format>> = {
  pretty: prettyFormat,
  short: shortFormat,
  github: githubFormat,
  json: jsonFormat,
};

/** Checks the paths of one call, as often as it is asked to. Only what has changed is worked out again. */
export class Checker {
  readonly workspace: Workspace;
  private progress = new ProgressLine();
  private isComplete = true;
  private watcher: Watcher | undefined;

  constructor(
    private readonly options: CheckOptions,
    disk: Disk,
  ) {
    const onInternalError = (error: unknown): void => {
      this.progress.clear();
      reportInternalError(error);
      this.isComplete = false;
    };
    this.workspace = new Workspace(
      disk,
      onInternalError,
      ruleLoader((path) => this.filesBeside(path)),
    );
  }

  report(output: Output, watcher?: Watcher): Status {
    const { options, workspace } = this;
    const progress = (this.progress = new ProgressLine());
    this.isComplete = true;
    this.watcher = watcher;
    const cannotRead = ({ name, problem }: Unreadable): void => {
      progress.clear();
      output.complain(`cannot read ${name}: ${problem}`);
      this.isComplete = false;
    };
    const onFolder = (count: number): void => progress.show(() => `Looking for files, ${count} so far`);
    const inputs = searchInputs(options.paths, { settings: workspace.settings, watcher, onFolder });
    if ("problem" in inputs) {
      cannotRead(inputs);
      return Status.failed;
    }
    inputs.unreadableFolders.forEach(cannotRead);

    const names = new Map([...inputs.settingsFiles, ...inputs.files]);
    const fileAt = sourceFiles(workspace, names);
    const format = FORMATS[options.format](choosePaint(process.stdout.isTTY, process.env));
    const totals: Totals = { files: 0, errors: 0, warnings: 0 };
    for (const [path, name] of names) {
      const content = isSettingsPath(path) ? undefined : workspace.module(path).content.get();
      if (content && "problem" in content) {
        cannotRead({ name, problem: content.problem });
        continue;
      }
      if (inputs.files.has(path)) totals.files++;
      this.checkInSight(path, () => `Checking ${totals.files} of ${inputs.files.size}: ${name}`);
      const checked = path === preludeFile() ? PRELUDE_PATH : path;
      const problems = problemsOf(workspace.reported(checked), checked, fileAt);
      for (const { severity } of problems) totals[severity === "error" ? "errors" : "warnings"]++;
      if (problems.length > 0) progress.clear();
      output.print(problems.map((problem) => format.problem(problem)).join(""));
    }
    progress.clear();
    // "No problems" would mislead when nothing could be read, but a reader of JSON always gets a document.
    if (this.isComplete || totals.files > 0 || options.format === "json") output.print(format.end(totals));

    if (!this.isComplete) return Status.failed;
    return totals.errors > 0 || (options.denyWarnings && totals.warnings > 0) ? Status.problems : Status.clean;
  }

  /** Those that were not asked for too. */
  private filesBeside(settingsPath: string): Module[] | undefined {
    const { workspace, watcher } = this;
    const inputs = searchInputs([dirname(settingsPath)], { settings: workspace.settings, watcher });
    if ("problem" in inputs || inputs.unreadableFolders.length > 0) return undefined;
    return [...inputs.files.keys()].map((path) => workspace.module(path));
  }

  /** One large file can be a long check by itself. */
  private checkInSight(path: string, describe: () => string): void {
    if (!this.progress.isWatched) return;
    for (const steps = this.workspace.checkInSteps(path); !steps.next().done;) this.progress.show(describe);
  }
}
