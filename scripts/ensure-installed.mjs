// Runs `npm ci` unless node_modules already holds what the lock file lists. It must itself need nothing but Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** @type {(...path: string[]) => any} */
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

/**
 * Versions are compared, never dates: switching branches touches the lock file without changing it.
 * @returns {string | undefined}
 */
function reasonToInstall() {
  // npm writes this file after the packages, so an interrupted install lacks it.
  if (!existsSync(join(root, "node_modules/.package-lock.json"))) return "the dependencies are not installed";
  for (const [folder, { version, optional }] of Object.entries(readJson("package-lock.json").packages)) {
    if (folder === "") continue;
    if (!existsSync(join(root, folder, "package.json"))) {
      // Optional packages include the binaries for every other platform.
      if (!optional) return `${folder} is missing`;
    } else if (readJson(folder, "package.json").version !== version) {
      return `${folder} is not at version ${version}`;
    }
  }
  return undefined;
}

const reason = reasonToInstall();
if (reason) {
  console.log(`Running npm ci: ${reason}.`);
  // Through a shell, because on Windows npm is a batch file.
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund", {
    cwd: root,
    shell: true,
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
}
