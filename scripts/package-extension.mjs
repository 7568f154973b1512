// Builds qala.vsix from client-vscode/, grammar/, schema/ and the server that is already built in dist/.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { licenceNotices } from "./licence-notices.mjs";

/** The packages whose code the extension and the server import, and which therefore ship in the bundles. */
const BUNDLED = [
  "vscode-languageclient",
  "vscode-languageserver",
  "vscode-languageserver-textdocument",
  "chevrotain",
  "prettier",
  "jsonc-parser",
  "picomatch",
  "ignore",
];

const root = fileURLToPath(new URL("..", import.meta.url));
const extension = join(root, "client-vscode");
// With everything gathered here, client-vscode/ also runs as it is under `code --extensionDevelopmentPath`.
const out = join(extension, "dist");

rmSync(out, { recursive: true, force: true });
await build({
  entryPoints: [join(extension, "src/extension.ts")],
  outfile: join(out, "extension.cjs"),
  bundle: true,
  external: ["vscode"],
  platform: "node",
  target: "node20",
  format: "cjs",
  minify: true,
  keepNames: true,
  logLevel: "warning",
});
cpSync(join(root, "dist"), join(out, "server"), { recursive: true });
cpSync(join(root, "grammar"), join(out, "grammar"), { recursive: true, filter: (path) => !path.endsWith(".ebnf") });
cpSync(join(root, "schema"), join(out, "schema"), { recursive: true });
cpSync(join(root, "LICENSE"), join(out, "LICENSE"));
writeFileSync(join(out, "THIRD-PARTY-NOTICES.txt"), licenceNotices(root, BUNDLED));

await createVSIX({
  cwd: extension,
  packagePath: join(root, "qala.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  // vsce looks for the licence beside the manifest only.
  skipLicense: true,
});
