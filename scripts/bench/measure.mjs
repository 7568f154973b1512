import { execFileSync } from "node:child_process";

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];

export const median = (values) => percentile(values, 0.5);

/** Adds the milliseconds that `work` takes to `into`. */
export async function timed(into, work) {
  const began = performance.now();
  await work();
  into.push(performance.now() - began);
}

/** A time counts only for a right answer. */
export function verify(holds, what) {
  if (!holds) throw new Error(`wrong answer: ${what}`);
}

/** The resident memory of a process and all below it, in MB. */
export function residentMemory(pid) {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" });
  const rows = table
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/\s+/).map(Number));
  const total = (root) =>
    rows.reduce((sum, [id, parent, size]) => sum + (id === root ? size : parent === root ? total(id) : 0), 0);
  return total(pid) / 1024;
}

/** What the heap holds after a full collection, in MB. It needs `--expose-gc`. */
export async function liveHeap() {
  // A weak reference holds its target until the turn of the event loop ends.
  await new Promise(setImmediate);
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}
