import { relative } from "node:path";
import { realDisk } from "../host/real-disk.ts";
import { Workspace } from "../workspace/workspace.ts";
import { choosePaint, type Paint } from "./colour.ts";
import type { FormatName } from "./commands.ts";
import { githubFormat } from "./formats/github.ts";
import { jsonFormat } from "./formats/json.ts";
import { prettyFormat } from "./formats/pretty.ts";
import { shortFormat } from "./formats/short.ts";
import { findInputs, type Unreadable } from "./inputs.ts";
import type { Format, Problem, Totals } from "./problem.ts";
import { SourceFile } from "./source-file.ts";
import { complain, print, reportInternalError, Status } from "./terminal.ts";

export interface CheckOptions {
  readonly paths: readonly string[];
  readonly format: FormatName;
  readonly denyWarnings: boolean;
}

const FORMATS: Readonly<Record<FormatName, (paint: Paint) => Format>> = {
  pretty: prettyFormat,
  short: shortFormat,
  github: githubFormat,
  json: jsonFormat,
};

export function check(options: CheckOptions): Status {
  let isComplete = true;
  const cannotRead = ({ name, problem }: Unreadable): void => {
    complain(`cannot read ${name}: ${problem}`);
    isComplete = false;
  };
  const inputs = findInputs(options.paths);
  if ("problem" in inputs) {
    cannotRead(inputs);
    return Status.failed;
  }
  inputs.unreadableFolders.forEach(cannotRead);

  const workspace = new Workspace(realDisk, (error) => {
    reportInternalError(error);
    isComplete = false;
  });
  const fileAt = sourceFiles(workspace, inputs.files);
  const format = FORMATS[options.format](choosePaint(process.stdout.isTTY, process.env));
  const totals: Totals = { files: 0, errors: 0, warnings: 0 };
  for (const [path, name] of inputs.files) {
    if (workspace.text(path) === undefined) {
      const content = realDisk.read(path);
      cannotRead({ name, problem: "problem" in content ? content.problem : "it changed while being read" });
      continue;
    }
    const problems = problemsIn(workspace, path, fileAt);
    totals.files++;
    for (const { severity } of problems) totals[severity === "error" ? "errors" : "warnings"]++;
    print(problems.map((problem) => format.problem(problem)).join(""));
  }
  // "No problems" would mislead when nothing could be read, but a reader of JSON always gets a document.
  if (isComplete || totals.files > 0 || options.format === "json") print(format.end(totals));

  if (!isComplete) return Status.failed;
  return totals.errors > 0 || (options.denyWarnings && totals.warnings > 0) ? Status.problems : Status.clean;
}

/** Only a file that a problem points into has its lines counted, and only once. */
function sourceFiles(workspace: Workspace, names: ReadonlyMap<string, string>): (path: string) => SourceFile {
  const files = new Map<string, SourceFile>();
  return (path) => {
    const file = files.get(path) ?? new SourceFile(names.get(path) ?? relative(".", path), workspace.text(path) ?? "");
    files.set(path, file);
    return file;
  };
}

function problemsIn(workspace: Workspace, path: string, fileAt: (path: string) => SourceFile): Problem[] {
  return workspace.diagnostics(path).flatMap(({ severity, code, span, message, help, related }) => {
    if (severity === "hint") return [];
    const remarks = related.map((other) => ({ file: fileAt(other.path), span: other.span, message: other.message }));
    return [{ severity, code, file: fileAt(path), span, message, help, related: remarks }];
  });
}
