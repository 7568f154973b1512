// Builds dist/: the bundle of all commands, V8's code cache for it, and the launcher that runs the two.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { warmUp } from "./warm-up/run.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const LAUNCHER = "qala-ls.cjs";
const BUNDLE = "qala-ls.bundle.cjs";
const CACHE = "qala-ls.cache";

/** @type {(entry: string) => Promise<string>} */
async function bundle(entry) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    format: "cjs",
    // The launcher runs the bundle as a script, where `import()` has no loader.
    supported: { "dynamic-import": false },
    loader: { ".qala": "text" },
    logLevel: "warning",
  });
  return outputFiles[0].text;
}

/**
 * A server that starts meanwhile, or another build, sees the old file or the new and never half of one.
 * @type {(name: string, content: string | Buffer, mode?: number) => void}
 */
function install(name, content, mode) {
  const draft = join(dist, `.${name}.${process.pid}`);
  writeFileSync(draft, content, { mode });
  renameSync(draft, join(dist, name));
}

// esbuild has already printed why it failed.
const [code, launcherCode] = await Promise.all(["server/src/main.ts", "server/src/host/launcher.ts"].map(bundle)).catch(
  (error) => (error.errors ? process.exit(1) : Promise.reject(error)),
);
const stamped = `// ${createHash("sha256").update(code).digest("hex")}\n${code}`;
const launcher = `#!/usr/bin/env node\n${launcherCode}`;

const stage = mkdtempSync(join(tmpdir(), "qala-build-"));
try {
  writeFileSync(join(stage, BUNDLE), stamped);
  writeFileSync(join(stage, LAUNCHER), launcher);
  try {
    warmUp(join(stage, LAUNCHER));
  } catch (error) {
    console.warn(`The warm-up failed, so qala-ls will start more slowly: ${error.message}`);
  }
  mkdirSync(dist, { recursive: true });
  install(BUNDLE, stamped);
  if (existsSync(join(stage, CACHE))) install(CACHE, readFileSync(join(stage, CACHE)));
  install(LAUNCHER, launcher, 0o755);
} finally {
  rmSync(stage, { recursive: true, force: true });
}
