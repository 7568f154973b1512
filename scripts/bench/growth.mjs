// Ten times the size of a long shape may cost at most 15 times the time and memory.
import { buildProbe } from "./probe.mjs";
import { SHAPES } from "./shapes.mjs";
import { printTable } from "./table.mjs";

const MOST = 15;
/** The heap cannot be read more finely than this, in MB, so anything smaller counts as this much. */
const RESOLUTION = 0.1;

export async function growth({ runs, folder }) {
  const [timesOf, memoryOf] = await Promise.all(["shape-time", "shape-memory"].map((name) => buildProbe(name, folder)));
  const misses = [];
  const rows = Object.entries(SHAPES).map(([name, { title, size }]) => {
    const cells = (figure, [small, large]) => {
      const ratio = (large / small).toFixed(1);
      if (ratio > MOST) misses.push(`${name} ${figure} ${ratio} > ${MOST}`);
      return [`${small.toFixed(1)} → ${large.toFixed(1)}`, ratio];
    };
    const sizes = [size / 10, size];
    const memory = sizes.map((one) => Math.max(memoryOf(name, `${one}`), RESOLUTION));
    return [title, sizes.join(" → "), ...cells("time", timesOf(name, `${runs}`)), ...cells("memory", memory)];
  });
  printTable(
    "Long shapes",
    "No start-up is counted. Times are medians from one process for each shape, warmed at both sizes, with every " +
      "check in a new workspace that has read the prelude. Memory is what a fresh process gains, after a forced " +
      `collection, over the shape at size 2; ${RESOLUTION} MB at least. The target for each ratio is ${MOST}.`,
    ["Shape", "Size", "Time, ms", "Ratio", "Memory, MB", "Ratio"],
    rows,
  );
  return misses;
}
