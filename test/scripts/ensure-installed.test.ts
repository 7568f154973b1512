import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";

const LOCK = { packages: { "": {}, "node_modules/a": { version: "2.0.0" }, "node_modules/b": { optional: true } } };
const FINISHED = { "node_modules/.package-lock.json": "{}" };
const installed = (version) => ({ "node_modules/a/package.json": JSON.stringify({ version }) });

/** Runs the script in a project of these files, with an `npm` that prints its arguments and fails with 7. */
function run(files) {
  const root = mkdtempSync(join(tmpdir(), "qala-install-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const npm = '#!/bin/sh\necho "called npm $1"\nexit 7\n';
  for (const [path, text] of Object.entries({ "package-lock.json": JSON.stringify(LOCK), "bin/npm": npm, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode: 0o755 });
  }
  const script = join(root, "scripts/ensure-installed.mjs");
  cpSync("scripts/ensure-installed.mjs", script);
  const env = { PATH: join(root, "bin") + delimiter + process.env.PATH };
  const { stdout, status } = spawnSync(process.execPath, [script], { env, encoding: "utf8" });
  return { stdout, status };
}

describe.skipIf(process.platform === "win32")("ensure-installed", () => {
  test("leaves a complete install alone, though an optional package is absent", () => {
    expect(run({ ...FINISHED, ...installed("2.0.0") })).toEqual({ stdout: "", status: 0 });
  });

  test.for([
    ["a fresh clone", {}, "the dependencies are not installed"],
    ["an interrupted install", installed("2.0.0"), "the dependencies are not installed"],
    ["a missing package", FINISHED, "node_modules/a is missing"],
    ["a stale package", { ...FINISHED, ...installed("1.0.0") }, "node_modules/a is not at version 2.0.0"],
  ])("installs for %s, and passes on npm's status", ([, files, reason]) => {
    expect(run(files)).toEqual({ stdout: `Running npm ci: ${reason}.\ncalled npm ci\n`, status: 7 });
  });
});
