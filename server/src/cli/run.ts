import { isatty } from "node:tty";
import { canonicalPath } from "../host/paths.ts";
import { realDisk } from "../host/real-disk.ts";
import { RealWorld } from "../host/real-world.ts";
import { writeAll } from "../host/streams.ts";
import { errorCode } from "../host/system-error.ts";
import { Exit, Fault } from "../runtime/faults.ts";
import type { Outcome } from "../runtime/source.ts";
import { entryOf, filesOfProgram, run as runEntry } from "../workspace/running.ts";
import { Workspace } from "../workspace/workspace.ts";
import { choosePaint } from "./colour.ts";
import { faultReport } from "./fault-report.ts";
import { prettyFormat } from "./formats/pretty.ts";
import { printable } from "./printable.ts";
import { problemsOf, sourceFiles } from "./problems-of.ts";
import { Status } from "./terminal.ts";

/** Gives the exit status. Standard output is the program's alone. */
export function run(name: string, args: readonly string[]): number {
  const path = canonicalPath(name);
  const workspace = new Workspace(realDisk, (error) => {
    throw error;
  });
  const fileAt = sourceFiles(workspace, new Map([[path, name]]));
  const file = workspace.module(path);
  if (workspace.text(path) === undefined) return refuse(`cannot read ${name}: ${file.problem()}`, Status.failed);

  const errors = filesOfProgram(file)
    .flatMap((one) => problemsOf(workspace.diagnostics(one.path), one.path, fileAt))
    .filter(({ severity }) => severity === "error");
  if (errors.length > 0) {
    const format = prettyFormat(choosePaint(isatty(2), process.env));
    tell(errors.map((error) => format.problem(error)).join(""));
    return refuse(`${name} was not run, because of ${errors.length === 1 ? "this error" : "these errors"}`);
  }
  const entry = entryOf(file);
  if ("problem" in entry) return refuse(`cannot run ${name}: ${entry.problem}`);

  const world = new RealWorld(args);
  const outcome = flushed(world, runEntry(entry, { world }));
  if (outcome.kind === "value") return Status.clean;
  if (outcome.kind === "exit") return outcome.status;
  if (outcome.kind !== "fault") throw new Error(`a program that checks ended as ${outcome.kind}`);
  tell(faultReport(outcome.fault, fileAt, path));
  return Status.problems;
}

/** The last of the output can fail too, though that is no reason to hide a fault. */
function flushed(world: RealWorld, outcome: Outcome): Outcome {
  try {
    world.flush();
  } catch (thrown) {
    if (thrown instanceof Fault && outcome.kind !== "fault") return { kind: "fault", fault: thrown };
    if (!(thrown instanceof Fault || thrown instanceof Exit)) throw thrown;
  }
  return outcome;
}

function refuse(problem: string, status: Status = Status.problems): Status {
  tell(`qala-ls: ${printable(problem)}\n`);
  return status;
}

/** If standard error cannot be written, the status is all that is left to say it with. */
function tell(text: string): void {
  try {
    writeAll(2, text);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
  }
}
