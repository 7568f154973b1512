// A probe holds a workspace in a process of its own, where it can force collections and read the heap.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Bundles `probes/NAME.mjs` with the server's sources, and gives the way to run it and read what it prints. */
export async function buildProbe(name, folder, nodeFlags = []) {
  const outfile = join(folder, `${name}.mjs`);
  await build({
    entryPoints: [fileURLToPath(new URL(`probes/${name}.mjs`, import.meta.url))],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    loader: { ".qala": "text" },
    logLevel: "warning",
  });
  return (...args) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", ...nodeFlags, outfile, ...args], { encoding: "utf8" }));
}
