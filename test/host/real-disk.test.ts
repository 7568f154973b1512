import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { realDisk } from "../../server/src/host/real-disk.ts";
import { temporaryFolder } from "./temporary-folder.ts";

test("a file is read and decoded", () => {
  const root = temporaryFolder({ "a.qala": "\ufefflet a = 1" });
  expect(realDisk.read(join(root, "a.qala"))).toEqual({ text: "let a = 1" });
});

test("what cannot be read says why", () => {
  const root = temporaryFolder({ "a.qala": "", "huge.qala": "" });
  symlinkSync("loop.qala", join(root, "loop.qala"));
  truncateSync(join(root, "huge.qala"), 300 * 2 ** 20);
  const problem = (name) => realDisk.read(join(root, name)).problem;
  expect(problem("b.qala")).toBe("no such file");
  expect(problem("a.qala/b.qala")).toBe("no such file");
  expect(problem(".")).toBe("it is a folder");
  expect(problem("loop.qala")).toBe("its symbolic links form a cycle");
  expect(problem("huge.qala")).toBe("the file is larger than 256 MiB");
  expect(problem("a\0.qala")).toBe("not a valid file name");
});

test.skipIf(process.platform === "win32")("a named pipe is refused, not waited on", () => {
  const pipe = join(temporaryFolder(), "pipe.qala");
  execFileSync("mkfifo", [pipe]);
  expect(realDisk.read(pipe)).toEqual({ problem: "it is not a regular file" });
});

test("a file has one path however it is reached, even before it exists", () => {
  const root = temporaryFolder({ "lib/a.qala": "" });
  symlinkSync("lib", join(root, "link"));
  const from = join(root, "src", "main.qala");
  expect(realDisk.resolve(from, "../lib/./a.qala")).toBe(join(root, "lib/a.qala"));
  expect(realDisk.resolve(from, "../link/a.qala")).toBe(join(root, "lib/a.qala"));
  expect(realDisk.resolve(from, "../link/new/b.qala")).toBe(join(root, "lib/new/b.qala"));
});

test("an unsaved buffer does not import from the current folder", () => {
  expect(realDisk.read(realDisk.resolve("untitled:1", "./package.json"))).toEqual({
    problem: "an unsaved file has no folder to look in",
  });
});
