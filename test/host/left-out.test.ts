import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { realDisk } from "../../server/src/host/real-disk.ts";
import { scan } from "../../server/src/host/scan.ts";
import { SettingsFiles } from "../../server/src/workspace/settings/settings-files.ts";
import { temporaryFolder } from "./temporary-folder.ts";

const folderOf = (rules, ...names) =>
  temporaryFolder({ ...rules, ...Object.fromEntries(names.map((name) => [`${name}.qala`, ""])) });

function found(root, start = ".") {
  const findings = [...scan(join(root, start), { settings: new SettingsFiles(realDisk.read) })];
  return findings.filter(({ kind }) => kind === "file").map(({ name }) => relative(root, name).replace(/\.qala$/, ""));
}

describe(".gitignore", () => {
  test("leaves out files and folders, by git's rules", () => {
    const rules = { ".gitignore": "# made\nbuild/\n/top.qala\n*.gen.qala\n!keep.gen.qala\n" };
    const root = folderOf(rules, "a/build/x", "a/top", "a/x.gen", "keep.gen", "top");
    expect(found(root)).toEqual(["a/top", "keep.gen"]);
  });

  test("an inner file adds to the outer, and overrules it", () => {
    const rules = { ".gitignore": "gen*/\n*.tmp.qala\n", "a/.gitignore": "/own.qala\n!gen*/\n" };
    const root = folderOf(rules, "a/own", "a/gen[1]/x", "a/gen[1]/x.tmp", "b/gen/x", "b/own");
    expect(found(root)).toEqual(["a/gen[1]/x", "b/own"]);
  });

  test("those above the start count up to the root of the repository, and another repository starts afresh", () => {
    const rules = { ".gitignore": "a.qala", "r/.git/HEAD": "", "r/.gitignore": "b.qala", "r/src/sub/.git": "" };
    const root = folderOf(rules, "r/src/a", "r/src/b", "r/src/sub/b", "plain/a");
    expect(found(root, "r/src")).toEqual(["r/src/a", "r/src/sub/b"]);
    expect(found(root, "plain")).toEqual(["plain/a"]);
  });

  test("an ignored folder is searched when the scan starts there", () => {
    const root = folderOf({ ".git/HEAD": "", ".gitignore": "*" }, "project/lib/a");
    expect([found(root), found(root, "project")]).toEqual([[], ["project/lib/a"]]);
  });

  test.each([
    ["a mark and CRLF", "\ufeffa.qala\r\n"],
    ["UTF-16", Buffer.from("\ufeffa.qala\r\n", "utf16le")],
    ["a legacy code page", Buffer.from("# caf\xe9\na.qala\n", "latin1")],
  ])("may be saved with %s", (_name, content) => {
    expect(found(folderOf({ ".gitignore": content }, "a", "b"))).toEqual(["b"]);
  });
});

describe("exclude", () => {
  const excluding = (...exclude) => JSON.stringify({ exclude });
  const NAMES = [".hidden/x.gen", "src/vendor/a", "src/x.gen", "vendor/deep/a", "x.gen"];

  test.each([
    ["vendor", ["vendor/deep/a"]],
    ["./vendor/", ["vendor/deep/a"]],
    ["vendor/**", ["vendor/deep/a"]],
    ["**/vendor", ["src/vendor/a", "vendor/deep/a"]],
    ["*.gen.qala", ["x.gen"]],
    ["**/*.gen.qala", [".hidden/x.gen", "src/x.gen", "x.gen"]],
    ["{src,vendor}/*/a.qala", ["src/vendor/a", "vendor/deep/a"]],
  ])("%s leaves out %j", (glob, left) => {
    const root = folderOf({ "qala.json": excluding(glob) }, ...NAMES);
    expect(found(root)).toEqual(NAMES.filter((name) => !left.includes(name)));
  });

  test("a scan that starts in an excluded folder drops only the globs that cover it", () => {
    const root = folderOf({ "qala.json": excluding("vendor/**", "**/*.gen.qala") }, "vendor/in/a", "vendor/in/b.gen");
    expect(found(root, "vendor/in")).toEqual(["vendor/in/a"]);
  });

  test("an inner qala.json takes over, unless its folder is excluded", () => {
    const rules = {
      "qala.json": excluding("vendor", "**/a.qala"),
      "inner/qala.json": excluding("b.qala"),
      "vendor/qala.json": "{}",
    };
    expect(found(folderOf(rules, "a", "b", "inner/a", "inner/b", "vendor/b"))).toEqual(["b", "inner/a"]);
  });

  test("a glob speaks of the way to a file, links included", () => {
    const root = folderOf({ "qala.json": excluding("linked/gen") });
    symlinkSync(folderOf({}, "a", "gen/b"), join(root, "linked"));
    expect(found(root)).toEqual(["linked/a"]);
  });
});
