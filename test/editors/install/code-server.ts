// Installs code-server, which is VS Code served to a browser, into a cache outside the project.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { installPrograms, pathOf } from "./programs.ts";

const VERSION = "4.100.3";

export const CACHE = resolve(
  process.env.QALA_EDITOR_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "qala-ls"),
);
// Native modules are compiled for one ABI, so each Node line has its own copy.
const FOLDER = join(CACHE, `code-server-${VERSION}-abi${process.versions.modules}`);
const PACKAGE = join(FOLDER, "node_modules/code-server");
export const CODE_SERVER = join(PACKAGE, "out/node/entry.js");

function npm(cwd: string, ...args: string[]) {
  // `npm run` exports this project's prefix, which would send the install into the project.
  const env = { ...process.env, npm_config_local_prefix: undefined, ...localHeaders() };
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], { cwd, env, stdio: "inherit" });
}

/** Without this node-gyp downloads the headers that most installations of Node already have. */
function localHeaders() {
  const prefix = dirname(dirname(realpathSync(process.execPath)));
  return existsSync(join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
}

export function installCodeServer() {
  // Written last, so that an interrupted install is started again.
  const complete = join(FOLDER, "complete");
  if (existsSync(complete)) return;
  installPrograms("ripgrep", "compiler", "make", "python");
  console.log(`Installing code-server ${VERSION} into ${FOLDER}`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, "package.json"), JSON.stringify({ private: true }));

  // The packages' own install scripts fetch binaries from outside the registry. These steps stand in for them.
  const vscode = join(PACKAGE, "lib/vscode");
  npm(FOLDER, "install", "--ignore-scripts", `code-server@${VERSION}`);
  npm(vscode, "install", "--ignore-scripts", "--omit=dev");
  npm(FOLDER, "rebuild", "argon2");
  npm(vscode, "rebuild", "@vscode/spdlog", "native-watchdog");
  symlinkSync("node_modules", join(vscode, "node_modules.asar"));
  const ripgrep = join(vscode, "node_modules/@vscode/ripgrep/bin");
  mkdirSync(ripgrep, { recursive: true });
  symlinkSync(pathOf("ripgrep"), join(ripgrep, "rg"));
  writeFileSync(complete, "");
}
