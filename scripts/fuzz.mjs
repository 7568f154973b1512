// Feeds the built server mutated programs for a while, and fails on any exception, logged error or hang.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const USAGE = "usage: npm run fuzz -- [--seconds=N] [--seed=N]";

function readArguments() {
  const options = { seconds: { type: "string", default: "600" }, seed: { type: "string", default: "1" } };
  const { values } = parseArgs({ options });
  for (const [name, text] of Object.entries(values)) {
    if (!/^\d{1,9}$/.test(text))
      throw new Error(`--${name} must be a whole number up to 999999999, and is \`${text}\``);
  }
  return { seconds: Number(values.seconds), seed: Number(values.seed) };
}

/** Node 20 runs no TypeScript. In the bundle each file still finds its neighbours from where its source is. */
async function loadFuzzer() {
  const keepPlaces = (builder) =>
    builder.onLoad({ filter: /[\\/](test|scripts)[\\/].*\.(ts|mjs)$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path).href)),
      loader: extname(path) === ".ts" ? "ts" : "js",
    }));
  const folder = mkdtempSync(join(tmpdir(), "qala-fuzz-"));
  const outfile = join(folder, "fuzz.cjs");
  try {
    await build({
      entryPoints: [fileURLToPath(new URL("../test/fuzz/fuzz.ts", import.meta.url))],
      outfile,
      bundle: true,
      platform: "node",
      mainFields: ["module", "main"],
      loader: { ".qala": "text" },
      plugins: [{ name: "keep-places", setup: keepPlaces }],
      logLevel: "error",
    });
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** At least one round runs, so `--seconds=0` repeats the round of one seed. */
async function fuzz({ seconds, seed }) {
  const { Fuzzer, causeOf } = await loadFuzzer();
  const fuzzer = new Fuzzer();
  const deadline = performance.now() + seconds * 1000;
  const causes = new Set();
  let [next, failures] = [seed, 0];
  const summary = () =>
    `Seeds ${seed} to ${next - 1}: ${fuzzer.mutants} mutants, ${fuzzer.requests} requests, ${failures} failed`;
  try {
    do {
      const failure = await fuzzer.round(next++);
      if (failure) failures++;
      if (failure && !causes.has(causeOf(failure.message))) {
        causes.add(causeOf(failure.message));
        console.log(`${await fuzzer.report(failure)}\n`);
      }
      if (process.stderr.isTTY) process.stderr.write(`${summary()}\r`);
    } while (performance.now() < deadline);
  } finally {
    await fuzzer.stop();
  }
  console.log(summary());
  if (failures > 0) console.log("To repeat one round: npm run fuzz -- --seconds=0 --seed=N");
  return failures === 0;
}

let options;
try {
  options = readArguments();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
process.exitCode = (await fuzz(options)) ? 0 : 1;
