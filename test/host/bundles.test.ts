import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "./temporary-folder.ts";

function copyOfBuild() {
  const folder = temporaryFolder();
  const [launcher, bundle, cache] = ["qala-ls.cjs", "check.js", "check.cache"].map((name) => {
    copyFileSync(join(dirname(qalaCommand()[1]), name), join(folder, name));
    return join(folder, name);
  });
  writeFileSync(join(folder, "empty.qala"), "");
  const script = `console.log("cached: " + require(process.argv[1]).loaded.usesCodeCache)`;
  const run = (...flags) =>
    execFileSync(process.execPath, [...flags, "--eval", script, "--", launcher, "check", folder], { encoding: "utf8" });
  return { bundle, cache, run };
}

test("V8 accepts the cache that the build made, wherever the files are moved", () => {
  expect(copyOfBuild().run()).toMatch(/no problems[^]*cached: true/);
});

test("it runs when V8 rejects the cache", () => {
  expect(copyOfBuild().run("--no-opt")).toMatch(/no problems[^]*cached: false/);
});

test("the cache that another release of Node made is not used, though V8 would take it", () => {
  const { cache, run } = copyOfBuild();
  writeFileSync(cache, readFileSync(cache, "latin1").replace(` ${process.version} `, " v20.0.0 "), "latin1");
  expect(run()).toMatch(/no problems[^]*cached: false/);
});

test("it runs when the cache is cut short or missing", () => {
  const { cache, run } = copyOfBuild();
  writeFileSync(cache, readFileSync(cache).subarray(0, 1000));
  expect(run()).toMatch(/no problems[^]*cached: false/);
  rmSync(cache);
  expect(run()).toMatch(/no problems[^]*cached: false/);
});

test("the cache of another build of the same length is not used", () => {
  const { bundle, run } = copyOfBuild();
  const source = readFileSync(bundle, "utf8");
  writeFileSync(bundle, source.replace(/^\/\/ ./, "// -").replace("no problems", "NO PROBLEMS"));
  expect(run()).toMatch(/NO PROBLEMS[^]*cached: false/);
});
