import { dirname } from "node:path";
import { realDisk } from "../host/real-disk.ts";
import { hiddenNames, unknownType } from "../ide/rewriting/search.ts";
import { describeMistake, type Template } from "../ide/rewriting/template.ts";
import { Workspace } from "../workspace/workspace.ts";
import { findInputs, type Inputs, type Unreadable } from "./inputs.ts";
import { printable } from "./printable.ts";
import { SourceFile } from "./source-file.ts";
import { complain, reportInternalError, Status } from "./terminal.ts";

/** The files in which `search` or `rewrite` looks for a pattern. */
export class SearchedFiles {
  status: Status = Status.clean;
  readonly paths: string[] = [];
  readonly workspace = new Workspace(realDisk, (error) => {
    reportInternalError(error);
    this.status = Status.failed;
  });
  private readonly sources = new Map<string, SourceFile>();

  private constructor(private readonly inputs: Inputs) {
    for (const folder of inputs.unreadableFolders) this.fail(cannotRead(folder));
    for (const [path, name] of inputs.files) {
      const problem = this.workspace.module(path).problem();
      if (problem === undefined) this.paths.push(path);
      else this.fail(cannotRead({ name, problem }));
    }
  }

  /** Gives the problem, if the search cannot start. */
  static open(names: readonly string[], pattern: Template): SearchedFiles | string {
    const inputs = findInputs(names);
    if ("problem" in inputs) return cannotRead(inputs);
    const files = new SearchedFiles(inputs);
    const mistake = unknownType(files.workspace, files.paths, pattern);
    if (mistake) return describeMistake(mistake);
    hiddenNames(files.workspace, files.paths, pattern).forEach(complain);
    return files;
  }

  /** With the other files that their `qala.json` governs, which may import them. */
  project(): string[] {
    const around = findInputs([...this.inputs.settingsFiles.keys()].map((path) => dirname(path)));
    return [...new Set([...this.paths, ...("files" in around ? around.files.keys() : [])])];
  }

  at(path: string): SourceFile {
    const { inputs, workspace, sources } = this;
    const source = sources.get(path) ?? new SourceFile(inputs.files.get(path) ?? path, workspace.text(path) ?? "");
    sources.set(path, source);
    return source;
  }

  fail(problem: string): void {
    complain(problem);
    this.status = Status.failed;
  }
}

export function cannotRead({ name, problem }: Unreadable): string {
  return `cannot read ${name}: ${problem}`;
}

export function refuse(problem: string): Status {
  complain(problem);
  return Status.failed;
}

/** A line for the user on standard error, which leaves the output to programs. */
export function remark(line: string): void {
  console.error(printable(line));
}

export function counted(count: number, thing: "match" | "file"): string {
  return `${count} ${thing}${count === 1 ? "" : thing === "match" ? "es" : "s"}`;
}

export function finished<Result>(steps: Generator<void, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
