// TypeScript's native server, installed on first use into a cache outside the project.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const PEER_VERSION = "7.1.2";

export function installPeer() {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const home = join(cache, "qala-ls", `typescript-${PEER_VERSION}`);
  const program = join(home, `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`);
  if (!existsSync(program)) {
    console.error(`Installing TypeScript ${PEER_VERSION} into ${home}`);
    mkdirSync(home, { recursive: true });
    execFileSync("npm", ["install", "--loglevel=error", "--prefix", home, `typescript@${PEER_VERSION}`], { cwd: home });
  }
  return program;
}
