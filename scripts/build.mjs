// Bundles the server and the command line into dist/.
import { build } from "esbuild";

await build({
  entryPoints: { "qala-ls": "server/src/main.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  loader: { ".qala": "text" },
  banner: { js: "#!/usr/bin/env node" },
  logLevel: "warning",
});
