// Builds qala.vsix from client-vscode/, grammar/, schema/ and the server that is already built in dist/.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { licenceNotices, NOTICES } from "./licence-notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const extension = join(root, "client-vscode");
// With everything gathered here, client-vscode/ also runs as it is under `code --extensionDevelopmentPath`.
const out = join(extension, "dist");

/** The extension starts only the server and `run`, and in the editor's own Node, which no code cache of ours fits. */
const isNeeded = (path) => !/\.cache$|(?<![\\/](server|run)(-later)?)\.js$/.test(path);

rmSync(out, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [join(extension, "src/extension.ts")],
  outfile: join(out, "extension.cjs"),
  bundle: true,
  external: ["vscode"],
  platform: "node",
  target: "node20",
  format: "cjs",
  minify: true,
  keepNames: true,
  metafile: true,
  logLevel: "warning",
});
cpSync(join(root, "dist"), join(out, "server"), { recursive: true, filter: isNeeded });
cpSync(join(root, "grammar"), join(out, "grammar"), { recursive: true, filter: (path) => !path.endsWith(".ebnf") });
cpSync(join(root, "schema"), join(out, "schema"), { recursive: true });
cpSync(join(root, "LICENSE"), join(out, "LICENSE"));
// The server's are beside its bundles.
writeFileSync(join(out, NOTICES), licenceNotices(root, [metafile]));

await createVSIX({
  cwd: extension,
  packagePath: join(root, "qala.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  // vsce looks for the licence beside the manifest only.
  skipLicense: true,
});
