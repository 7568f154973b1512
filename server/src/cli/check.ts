import { realDisk } from "../host/real-disk.ts";
import { Checker, type CheckOptions } from "./checker.ts";
import { complain, print, type Status } from "./terminal.ts";

export function check(options: CheckOptions): Status {
  return new Checker(options, realDisk).report({ print, complain });
}

export async function checkOnEachChange(options: CheckOptions): Promise<Status> {
  const { watch } = await import("./watch.ts");
  return watch(options);
}
