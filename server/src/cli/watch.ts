import { existsSync } from "node:fs";
import { takeInChanges } from "../host/changes.ts";
import { Watcher } from "../host/watcher.ts";
import { Checker, type CheckOptions } from "./checker.ts";
import { canRedraw } from "./progress-line.ts";
import { complain, print, type Status } from "./terminal.ts";

const CLEAR_SCREEN = "\x1b[H\x1b[2J";

/** Reports again whenever something that the check has read changes, until it is interrupted or has no reader left. */
export async function watch(options: CheckOptions): Promise<Status> {
  const watcher = new Watcher();
  const checker = new Checker(options, watcher);
  // A mistyped path is a wrong call. One that goes missing later is waited for.
  if (!options.paths.every((path) => existsSync(path))) return checker.report({ print, complain });

  const redraws = canRedraw(process.stdout);
  let shown: string | undefined;
  const round = (): Status => {
    let report = "";
    const complaints: string[] = [];
    const status = checker.report(
      { print: (text) => (report += text), complain: (one) => complaints.push(one) },
      watcher,
    );
    const whole = JSON.stringify([report, complaints]);
    // On a screen a repeat shows that the change was seen; in a log it would be noise.
    if (!redraws && whole === shown) return status;
    shown = whole;
    print((redraws ? CLEAR_SCREEN : "") + report);
    complaints.forEach(complain);
    console.error(`Watching for changes since ${new Date().toTimeString().slice(0, 8)}. Press Ctrl-C to stop.`);
    return status;
  };

  let status = round();
  process.stdout.once("error", () => process.exit(status));
  for await (const names of watcher.changes()) {
    takeInChanges(names, watcher, checker.workspace);
    status = round();
  }
  return status;
}
