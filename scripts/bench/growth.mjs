// Ten times the size of a long shape may cost at most 15 times the time and memory.
import { buildProbe } from "./probe.mjs";
import { SHAPES } from "./shapes.mjs";
import { printTable } from "./table.mjs";

const MOST = 15;
/** The heap cannot be read more finely than this, in MB, so anything smaller counts as this much. */
const RESOLUTION = 0.1;

export async function growth({ runs, folder }) {
  const probe = await buildProbe("shape", folder);
  const misses = [];
  const rows = Object.entries(SHAPES).map(([name, { title }]) => {
    const [small, large] = probe(name, `${runs}`).map((one) => ({ ...one, memory: Math.max(one.memory, RESOLUTION) }));
    const cells = (figure) => {
      const ratio = (large[figure] / small[figure]).toFixed(1);
      if (ratio > MOST) misses.push(`${name} ${figure} ${ratio} > ${MOST}`);
      return [`${small[figure].toFixed(1)} → ${large[figure].toFixed(1)}`, ratio];
    };
    return [title, `${small.size} → ${large.size}`, ...cells("time"), ...cells("memory")];
  });
  printTable(
    "Long shapes",
    "Each shape has a process of its own, warmed at both sizes; every check is in a new workspace that has read the " +
      "prelude, so no start-up is counted. Memory is what the heap keeps after a forced collection, " +
      `${RESOLUTION} MB at least. Medians; the target for each ratio is ${MOST}.`,
    ["Shape", "Size", "Time, ms", "Ratio", "Memory, MB", "Ratio"],
    rows,
  );
  return misses;
}
