// Checks a program, runs it under the watcher, and says how that ended.
import type { World } from "../../server/src/runtime/world.ts";
import type { SourceFile } from "../../server/src/syntax/source-file.ts";
import type { Diagnostic } from "../../server/src/text/diagnostic.ts";
import { withFreshCaches } from "../../server/src/types/scoped-cache.ts";
import { entryOf, run } from "../../server/src/workspace/running.ts";
import { MAIN, projectOf } from "../support/project.ts";
import { Breach, Runaway, Watcher } from "./observer/watcher.ts";

export interface Failure {
  readonly kind: Breach["kind"] | "fault" | "crash";
  readonly message: string;
}

export interface Verdict {
  /** `faulted` is by the program's own doing, and `excepted` by the language's stated exception. */
  readonly ending: "refused" | "finished" | "faulted" | "runaway" | "excepted" | "failed";
  readonly failure?: Failure;
  readonly watcher?: Watcher;
}

/** A workspace remembers every name that it has met, so it is replaced now and then. */
const PROGRAMS_IN_A_WORKSPACE = 200;

const NOWHERE: World = {
  args: [],
  print: () => {},
  printError: () => {},
  readLine: () => undefined,
  env: () => undefined,
  readFile: () => ({ problem: "no such file" }),
  writeFile: () => undefined,
};

/** Each program is an edit of the one before, which saves reading the prelude and tries the queries too. */
export class Court {
  private workspace = projectOf("").workspace;
  private heard = 0;

  /** A failure of the checker is thrown. */
  errorsIn(text: string): Diagnostic[] {
    this.open(text);
    return this.workspace.diagnostics(MAIN).filter(({ severity }) => severity === "error");
  }

  parse(text: string): SourceFile {
    this.open(text);
    return this.workspace.module(MAIN).source();
  }

  judge(text: string): Verdict {
    const watcher = new Watcher();
    const failed = (failure: Failure): Verdict =>
      failure.kind !== "crash" && failure.kind !== "poison" && watcher.collections.hasFalsifiedView()
        ? { ending: "excepted", watcher }
        : { ending: "failed", failure, watcher };
    try {
      const entry = this.errorsIn(text).length === 0 ? entryOf(this.workspace.module(MAIN)) : undefined;
      if (!entry || "problem" in entry) return { ending: "refused" };
      const outcome = withFreshCaches(() => run(entry, { world: NOWHERE, observer: watcher }));
      if (outcome.kind === "value" || outcome.kind === "exit") return { ending: "finished", watcher };
      if (outcome.kind !== "fault") return failed({ kind: "crash", message: `the run ended as ${outcome.kind}` });
      const { reason, message } = outcome.fault;
      return reason === "kind" ? failed({ kind: "fault", message }) : { ending: "faulted", watcher };
    } catch (thrown) {
      if (thrown instanceof Runaway) return { ending: "runaway", watcher };
      if (thrown instanceof Breach) return failed(thrown);
      this.heard = Infinity;
      return failed({ kind: "crash", message: `${thrown instanceof Error ? thrown.stack : String(thrown)}` });
    }
  }

  /** Whether `judge` has something to say of it: it checks, or it makes the checker fail. */
  admits(text: string): boolean {
    return this.objectionsTo(text).length === 0;
  }

  objectionsTo(text: string): Diagnostic[] {
    try {
      return this.errorsIn(text);
    } catch {
      this.heard = Infinity;
      return [];
    }
  }

  private open(text: string): void {
    if (this.heard <= PROGRAMS_IN_A_WORKSPACE && this.workspace.text(MAIN) === text) return;
    if (++this.heard > PROGRAMS_IN_A_WORKSPACE) [this.workspace, this.heard] = [projectOf("").workspace, 0];
    this.workspace.setBuffer(MAIN, text);
  }
}
