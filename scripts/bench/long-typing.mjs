// Memory must stay flat over 5,000 edits that each make new types.
import { buildProbe } from "./probe.mjs";
import { printTable } from "./table.mjs";

const EDITS = 5000;
const STRIDE = 100;
/** Weak tables are swept now and then, so single readings rise and fall; the lowest of this many is what stays. */
const READINGS = 10;
/** Machine code lives on the heap too, and V8 goes on adding it for thousands of edits, which would pass for a leak. */
const WITHOUT_COMPILERS = ["--no-opt", "--no-sparkplug"];
/** In MB, from the second figure, by when the tables are full, to the last. A leak of 400 bytes an edit exceeds it. */
const MOST_GROWTH = 1;

export async function longTyping({ folder }) {
  const readings = (await buildProbe("typing", folder, WITHOUT_COMPILERS))(`${EDITS}`, `${STRIDE}`);
  const samples = Array.from({ length: readings.length / READINGS }, (_, n) => ({
    edits: (n + 1) * READINGS * STRIDE,
    heap: Math.min(...readings.slice(n * READINGS, (n + 1) * READINGS)),
  }));
  const growth = (samples.at(-1).heap - samples[1].heap).toFixed(2);
  printTable(
    "Memory while typing",
    "Each edit brings new types and names, and is followed by diagnostics, a hover and a turn of the event loop. " +
      `V8 only interprets. The heap is read after a forced collection every ${STRIDE} edits, and each figure is the lowest of the last ` +
      `${READINGS} readings; the target is to grow by ${MOST_GROWTH} MB at most from the second to the last.`,
    ["Edits", ...samples.map(({ edits }) => edits), "Growth"],
    [["Heap, MB", ...samples.map(({ heap }) => heap.toFixed(2)), growth]],
  );
  return growth > MOST_GROWTH ? [`memory grew by ${growth} MB > ${MOST_GROWTH}`] : [];
}
