// Builds dist/: a bundle for each command, V8's code caches, the launcher that runs them, and what ships with them.
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licenceNotices, NOTICES } from "./licence-notices.mjs";
import { quickerLibraries, withoutCopiedExports } from "./quicker-libraries.mjs";
import { split } from "./split-bundle.mjs";
import { warmUp } from "./warm-up/run.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const LAUNCHER = "qala-ls.cjs";
const PRELUDE = "prelude.qala";
const MODES = { [LAUNCHER]: 0o755, [PRELUDE]: 0o444 };

/** @type {import("./split-bundle.mjs").Bundler} */
function bundleWith({ plugins = [], ...options }) {
  return build({
    absWorkingDir: root,
    metafile: true,
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    format: "cjs",
    // Less to read at every start. Names are kept, so that a stack trace still says something.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    loader: { ".qala": "text", ".md": "text" },
    // Its main file hides what it requires from a bundler.
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
    supported: { "dynamic-import": false },
    plugins: [...plugins, quickerLibraries],
    logLevel: "warning",
    ...options,
  });
}

/** @type {(entry: string) => Promise<string>} */
const bundle = async (entry) => codeOf(await bundleWith({ entryPoints: [entry] }));

/** @type {import("esbuild").Metafile[]} What went into each bundle so far. */
const metafiles = [];

function codeOf({ outputFiles, metafile }) {
  metafiles.push(metafile);
  // esbuild escapes everything but regular expressions.
  return withoutCopiedExports(outputFiles[0].text).replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** In the form that `host/bundles.ts` runs. */
function runnable(result) {
  const code = `(function (require, module, __dirname) {${codeOf(result)}\nreturn module.exports })`;
  return `// ${createHash("sha256").update(code).digest("hex")}\n${code}`;
}

/** The entry file of each bundle: the server, and each command in the launcher's table. */
async function entries() {
  const table = { exports: {} };
  new Function("module", await bundle("server/src/cli/commands.ts"))(table);
  const commands = Object.keys(table.exports.COMMANDS).map((name) => [name, `server/src/cli/${name}.ts`]);
  return [["server", "server/src/lsp/server.ts"], ...commands];
}

/** What the editor's diagnostics link to. The manual's other pages do not come with it, so links to them become words. */
function diagnosticsPage() {
  return readFileSync(join(root, "docs/diagnostics.md"), "utf8").replace(/\[([^\]\n]+)\]\([\w./-]+\.md[^)]*\)/g, "$1");
}

/** A server that starts meanwhile, or another build, sees the old file or the new and never half of one. */
function install(name, content) {
  const draft = join(dist, `.${name}.${process.pid}`);
  writeFileSync(draft, content, { mode: MODES[name] ?? 0o644 });
  // Windows replaces no file that is read-only.
  if (name === PRELUDE) rmSync(join(dist, name), { force: true });
  renameSync(draft, join(dist, name));
}

const stage = mkdtempSync(join(tmpdir(), "qala-build-"));
try {
  writeFileSync(join(stage, LAUNCHER), `#!/usr/bin/env node\n${await bundle("server/src/main.ts")}`);
  writeFileSync(join(stage, PRELUDE), readFileSync(join(root, "server/prelude", PRELUDE)));
  const writeCommand = async ([name, entry]) => {
    const { first, later } = await split(root, entry, bundleWith);
    writeFileSync(join(stage, `${name}.js`), runnable(first));
    if (later) writeFileSync(join(stage, `${name}-later.js`), runnable(later));
  };
  await Promise.all((await entries()).map(writeCommand));
  writeFileSync(join(stage, "diagnostics.md"), diagnosticsPage());
  writeFileSync(join(stage, NOTICES), licenceNotices(root, metafiles));
  try {
    warmUp(join(stage, LAUNCHER));
  } catch (error) {
    console.warn(`The warm-up failed, so qala-ls will start more slowly: ${error.message}`);
  }
  mkdirSync(dist, { recursive: true });
  const built = readdirSync(stage);
  for (const name of built) install(name, readFileSync(join(stage, name)));
  // What an older build left would be packed with the rest. A name with a dot first is another build's draft.
  for (const name of readdirSync(dist)) {
    if (!built.includes(name) && !name.startsWith(".")) rmSync(join(dist, name), { recursive: true, force: true });
  }
} catch (error) {
  // esbuild has already printed why it failed.
  if (!error.errors) throw error;
  process.exitCode = 1;
} finally {
  rmSync(stage, { recursive: true, force: true });
}
