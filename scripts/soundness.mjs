// Runs generated programs and holds each to what the checker said of it. See docs/soundness.md.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { patched, RULES } from "../test/soundness/rules.mjs";

const USAGE = "usage: npm run soundness -- [COUNT] [--seed=N] [--without-rules]";
const DEFAULT_COUNT = 100_000;
const DEFAULT_COUNT_FOR_A_RULE = 5000;
const BATCH = 200;
/** Shrinking takes seconds, and further failures mostly have the same cause. */
const MAX_SHRUNK = 8;

const ENTRY = 'export * from "./test/soundness/trial.ts"; export * from "./server/src/host/tuning.ts";';

const root = fileURLToPath(new URL("..", import.meta.url));
const load = createRequire(import.meta.url);
const figure = (amount) => amount.toLocaleString("en-US");

function readArguments() {
  const options = { seed: { type: "string", default: "1" }, "without-rules": { type: "boolean" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const whole = (text, what, least) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new Error(`${what} must be a whole number from ${least} to 999999999, and is \`${text}\``);
  };
  if (positionals.length > 1) throw new Error("there can be only one count");
  const withoutRules = values["without-rules"];
  const count = positionals[0] ?? `${withoutRules ? DEFAULT_COUNT_FOR_A_RULE : DEFAULT_COUNT}`;
  return { count: whole(count, "the count", 1), seed: whole(values.seed, "the seed", 0), withoutRules };
}

/** The test and the checker in one file, with one rule of the checker turned off if there is a `patch`. */
async function bundle(outfile, patch) {
  const { build } = await import("esbuild");
  const path = patch && join(root, "server/src", patch.file);
  const contents = patch && patched(readFileSync(path, "utf8"), patch);
  const turnOff = (builder) =>
    builder.onLoad({ filter: /\.ts$/ }, (file) => (file.path === path ? { contents, loader: "ts" } : undefined));
  await build({
    stdin: { contents: ENTRY, resolveDir: root },
    outfile,
    bundle: true,
    platform: "node",
    loader: { ".qala": "text" },
    plugins: patch ? [{ name: "turn-off-a-rule", setup: turnOff }] : [],
    logLevel: "error",
  });
  return outfile;
}

/** Hands batches of seeds to a thread for each core, and calls `take` with the results of each. */
async function inParallel(trial, seed, count, take) {
  let handedOut = 0;
  // Nearly all that a program allocates dies with it, and a large nursery lets it.
  const options = { workerData: trial, resourceLimits: { maxYoungGenerationSizeMb: 192 } };
  const threads = Math.min(availableParallelism(), Math.ceil(count / BATCH));
  const workers = Array.from({ length: threads }, () => new Worker(new URL(import.meta.url), options));
  const keepBusy = (worker) =>
    new Promise((resolve, reject) => {
      const next = () => {
        if (handedOut >= count) return resolve();
        worker.postMessage([seed + handedOut, Math.min(BATCH, count - handedOut)]);
        handedOut += BATCH;
      };
      worker.on("error", reject).on("message", (results) => {
        take(results);
        next();
      });
      next();
    });
  await Promise.all(workers.map(keepBusy)).finally(() => Promise.all(workers.map((worker) => worker.terminate())));
}

async function search(folder, { seed, count }) {
  const trial = await bundle(join(folder, "trial.cjs"));
  const { report, shrunk, tuneFor } = load(trial);
  tuneFor("check");
  const [total, findings, began] = [{}, [], performance.now()];
  await inParallel(trial, seed, count, (results) => {
    for (const [name, amount] of Object.entries(results.counts)) total[name] = (total[name] ?? 0) + amount;
    findings.push(...results.findings);
    if (process.stderr.isTTY) process.stderr.write(`${figure(total.programs)} run, ${findings.length} failed\r`);
  });
  const seconds = (performance.now() - began) / 1000;
  findings.sort((a, b) => a.seed - b.seed);
  // A failing program's mutants have the next seeds, and mostly fail as it does.
  const distinct = findings.filter((one, index) => findings[index - 1]?.seed !== one.seed - 1);
  for (const finding of distinct.slice(0, MAX_SHRUNK)) console.log(report(shrunk(finding)));
  for (const { seed, message } of distinct.slice(MAX_SHRUNK)) console.log(`seed ${seed}: ${message.split("\n")[0]}`);

  const rows = {
    "Programs that check": total.programs,
    "  mutants": total.mutants,
    "  read a narrowed place": total.narrowed,
    "  ran to the end": total.finished,
    "  stopped by a fault of their own": total.faulted,
    "  stopped for running away": total.runaway,
    "  met the stated exception": total.excepted,
    "  failed": findings.length,
  };
  for (const [label, amount] of Object.entries(rows)) {
    const share = `${((100 * amount) / total.programs).toFixed(1)}%`;
    console.log(`${label.padEnd(34)}${figure(amount).padStart(12)}${share.padStart(8)}`);
  }
  console.log(`${"Values held to their types".padEnd(34)}${figure(total.values).padStart(12)}`);
  const { user, system } = process.cpuUsage();
  const each = (user + system) / 1000 / total.programs;
  console.log(`${seconds.toFixed(1)} s in all, and ${each.toFixed(1)} ms of processor time a program`);
  return findings.length === 0;
}

async function searchWithoutRules(folder, { seed, count }) {
  const intact = load(await bundle(join(folder, "trial.cjs")));
  const trials = await Promise.all(RULES.map((patch, index) => bundle(join(folder, `without-${index}.cjs`), patch)));
  const width = Math.max(...RULES.map(({ rule }) => rule.length));
  console.log(`${"Rule turned off".padEnd(width)}  Programs until one failed`);
  const caught = RULES.map(({ rule }, index) => {
    // A program that fails with the rule on as well says nothing about the rule.
    const { findings } = load(trials[index]).trySeeds(seed, count, ({ program }) => !intact.fails(program));
    const last = findings.at(-1);
    const isCaught = last !== undefined && !intact.fails(last.program);
    console.log(`${rule.padEnd(width)}  ${isCaught ? figure(last.seed - seed + 1) : `not caught in ${figure(count)}`}`);
    return isCaught;
  });
  return caught.every(Boolean);
}

async function main() {
  let options;
  try {
    options = readArguments();
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return 2;
  }
  const folder = mkdtempSync(join(tmpdir(), "qala-soundness-"));
  try {
    return (await (options.withoutRules ? searchWithoutRules : search)(folder, options)) ? 0 : 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (isMainThread) process.exitCode = await main();
else parentPort.on("message", ([first, count]) => parentPort.postMessage(load(workerData).trySeeds(first, count)));
