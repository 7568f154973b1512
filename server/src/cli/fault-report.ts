import type { Fault, Site } from "../runtime/faults.ts";
import { printable } from "./printable.ts";
import type { FileAt } from "./problems-of.ts";

/** A longer trace is shown by its two ends. */
const MAX_LINES = 24;

/** The place and the message, then a line for each call that led there, innermost first. */
export function faultReport({ message, trace }: Fault, fileAt: FileAt, entry: string): string {
  const place = (site: Site): string => {
    const { path, span } = site.locate();
    return fileAt(path).describe(span.start);
  };
  const runs: { site: Site; times: number }[] = [];
  for (const site of trace) {
    const last = runs.at(-1);
    if (last?.site === site) last.times++;
    else runs.push({ site, times: 1 });
  }
  const line = ({ site, times }: (typeof runs)[number]): string =>
    `  in ${site.within}, at ${place(site)}${times > 1 ? ` (${times} times)` : ""}`;
  const half = MAX_LINES / 2;
  const left = runs.slice(half, -half).reduce((calls, { times }) => calls + times, 0);
  const calls =
    runs.length <= MAX_LINES
      ? runs.map(line)
      : [...runs.slice(0, half).map(line), `  … ${left} more`, ...runs.slice(-half).map(line)];
  const [first, ...rest] = message.split(/\r\n?|\n/);
  const heading = `${trace[0] ? place(trace[0]) : fileAt(entry).describe(0)}: fault: ${first}`;
  return [heading, ...rest, ...calls].map((text) => `${printable(text)}\n`).join("");
}
