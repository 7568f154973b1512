// Runs the benchmarks and prints their tables in Markdown. Every timed answer is checked, so a fast wrong one fails.
//   npm run bench -- [SECTION...] [--runs=N]
// The exit status is 1 when a target is missed.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { awkwardEdits } from "./awkward-edits.mjs";
import { background } from "./background.mjs";
import { growth } from "./growth.mjs";
import { longTyping } from "./long-typing.mjs";
import { race } from "./race.mjs";
import { running } from "./running.mjs";

const SECTIONS = { race, edits: awkwardEdits, shapes: growth, memory: longTyping, background, running };

const args = process.argv.slice(2);
const isRuns = (arg) => /^--runs=[1-9]\d*$/.test(arg);
const runs = Number(args.findLast(isRuns)?.slice("--runs=".length) ?? 3);
const chosen = args.filter((arg) => !isRuns(arg));
if (!chosen.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(`usage: npm run bench -- [${Object.keys(SECTIONS).join("] [")}] [--runs=N]`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "qala-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`${machine}, ${process.platform} ${process.arch}, Node ${process.versions.node}. Runs: ${runs}.\n`);

const misses = [];
for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) {
  misses.push(...(await SECTIONS[name]({ runs, folder: join(scratch, name) })));
}
console.log(misses.length > 0 ? `Missed: ${misses.join("; ")}.` : "Every target met.");
process.exitCode = misses.length > 0 ? 1 : 0;
