import { fstatSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { decode, encodeLike } from "../host/decode.ts";
import { realDisk } from "../host/real-disk.ts";
import { rewriteFile } from "../host/rewrite-file.ts";
import { describeSystemError } from "../host/system-error.ts";
import { format } from "../ide/format/format.ts";
import { applyEdits } from "../text/edits.ts";
import { Workspace } from "../workspace/workspace.ts";
import { findInputs, type Unreadable } from "./inputs.ts";
import { printable } from "./printable.ts";
import { SourceFile } from "./source-file.ts";
import { complain, print, reportInternalError, Status } from "./terminal.ts";

export interface FmtOptions {
  readonly paths: readonly string[];
  /** Only say what would change. */
  readonly check: boolean;
}

const STANDARD_INPUT = "<stdin>";

export async function fmt({ paths, check }: FmtOptions): Promise<Status> {
  const run = new Run(check);
  if (!paths.includes("-")) run.formatFiles(paths);
  else if (paths.length === 1) await run.formatInput();
  else run.fail("`-` does not go with other paths; see `qala-ls --help`");
  return run.status;
}

class Run {
  status: Status = Status.clean;
  private withErrors = 0;

  constructor(private readonly onlyChecks: boolean) {}

  fail(problem: string): void {
    complain(problem);
    this.status = Status.failed;
  }

  private cannotRead({ name, problem }: Unreadable): void {
    this.fail(`cannot read ${name}: ${problem}`);
  }

  private foundProblem(): void {
    if (this.status === Status.clean) this.status = Status.problems;
  }

  formatFiles(paths: readonly string[]): void {
    const inputs = findInputs(paths);
    if ("problem" in inputs) return this.cannotRead(inputs);
    for (const folder of inputs.unreadableFolders) this.cannotRead(folder);
    let read = 0;
    let changed = 0;
    for (const [path, name] of inputs.files) {
      const content = realDisk.read(path);
      if ("problem" in content) {
        this.cannotRead({ name, problem: content.problem });
        continue;
      }
      read++;
      const text = this.formatted(name, content.text);
      if (text === content.text) continue;
      const problem = this.onlyChecks ? undefined : rewriteFile(path, content.text, text);
      if (problem === undefined) {
        changed++;
        this.announce(name);
      } else this.fail(`cannot write ${name}: ${problem}`);
    }
    if (read > 0 || this.status !== Status.failed) print(this.summary(read, changed));
  }

  async formatInput(): Promise<void> {
    const name = STANDARD_INPUT;
    let bytes: Buffer;
    try {
      // Node gives an empty stream for a folder.
      if (fstatSync(0).isDirectory()) return this.cannotRead({ name, problem: "it is a folder" });
      bytes = await buffer(process.stdin);
    } catch (error) {
      return this.cannotRead({ name, problem: describeSystemError(error) });
    }
    const content = decode(bytes);
    if ("problem" in content) this.cannotRead({ name, problem: content.problem });
    else {
      const text = this.formatted(name, content.text);
      if (this.onlyChecks && text !== content.text) this.announce(name);
      bytes = encodeLike(bytes, text);
    }
    // An editor may put the output in place of its text whatever the status, so even unreadable input is given back.
    if (!this.onlyChecks) process.stdout.write(bytes);
  }

  /** Says what had to be left alone. */
  private formatted(name: string, text: string): string {
    const workspace = new Workspace(realDisk, reportInternalError);
    workspace.setBuffer(name, text);
    const parsed = workspace.module(name);
    const tooLarge = parsed.problem();
    const { edits, errors, failures } = format(parsed.source());
    const file = new SourceFile(name, text);
    if (tooLarge) complain(`${name}: not formatted: ${tooLarge}`);
    for (const { span, message } of errors) complain(`${file.describe(span.start)}: item not formatted: ${message}`);
    for (const { at, reason } of failures) this.fail(`${file.describe(at)}: item not formatted: ${reason}`);
    if (tooLarge || errors.length > 0) {
      this.withErrors++;
      this.foundProblem();
    }
    return applyEdits(text, edits);
  }

  private announce(name: string): void {
    print(`${this.onlyChecks ? "Would format" : "Formatted"} ${printable(name)}\n`);
    if (this.onlyChecks) this.foundProblem();
  }

  private summary(read: number, changed: number): string {
    const counts = [`${changed === 0 ? "none" : changed} ${this.onlyChecks ? "would change" : "changed"}`];
    if (this.withErrors > 0) counts.push(`${this.withErrors} with errors`);
    return `Read ${read} ${read === 1 ? "file" : "files"}: ${counts.join(", ")}.\n`;
  }
}
