import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "./temporary-folder.ts";

function copyOfBuild() {
  const folder = temporaryFolder();
  const [launcher, bundle, cache] = ["qala-ls.cjs", "qala-ls.bundle.cjs", "qala-ls.cache"].map((name) => {
    copyFileSync(join(dirname(qalaCommand()[1]), name), join(folder, name));
    return join(folder, name);
  });
  const script = `console.log("cached: " + require(process.argv[1]).usesCodeCache)`;
  const run = (...flags) =>
    execFileSync(process.execPath, [...flags, "--eval", script, "--", launcher, "--help"], { encoding: "utf8" });
  return { bundle, cache, run };
}

test("V8 accepts the cache that the build made, wherever the files are moved", () => {
  expect(copyOfBuild().run()).toMatch(/^qala-ls: a language server[^]*cached: true/);
});

test("it runs when V8 rejects the cache", () => {
  expect(copyOfBuild().run("--no-opt")).toMatch(/^qala-ls: a language server[^]*cached: false/);
});

test("it runs when the cache is cut short or missing", () => {
  const { cache, run } = copyOfBuild();
  writeFileSync(cache, readFileSync(cache).subarray(0, 1000));
  expect(run()).toMatch(/^qala-ls: a language server[^]*cached: false/);
  rmSync(cache);
  expect(run()).toMatch(/^qala-ls: a language server[^]*cached: false/);
});

test("the cache of another build of the same length is not used", () => {
  const { bundle, run } = copyOfBuild();
  const source = readFileSync(bundle, "utf8");
  writeFileSync(bundle, source.replace(/^\/\/ ./, "// -").replace("a language server and", "A LANGUAGE SERVER and"));
  expect(run()).toMatch(/^qala-ls: A LANGUAGE SERVER[^]*cached: false/);
});
