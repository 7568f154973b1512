import { rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { scan } from "../../server/src/host/scan.ts";
import { temporaryFolder } from "./temporary-folder.ts";

const folderOf = (...names) => temporaryFolder(Object.fromEntries(names.map((name) => [name, ""])));
const filesIn = (start) => [...scan(start)].filter((f) => f.kind === "file").map((f) => relative(start, f.name));

test("Qala files are found at any depth, in order", () => {
  const root = folderOf("z.qala", "a.qala", "m/n/b.qala", "notes.txt", ".hidden/c.qala", "d.qala/e.qala");
  expect(filesIn(root)).toEqual([".hidden/c.qala", "a.qala", "d.qala/e.qala", "m/n/b.qala", "z.qala"]);
});

test(".git and node_modules are skipped, unless the scan starts there", () => {
  const root = folderOf("a.qala", ".git/b.qala", "lib/node_modules/c.qala");
  expect(filesIn(root)).toEqual(["a.qala"]);
  expect(filesIn(join(root, "lib/node_modules"))).toEqual(["c.qala"]);
});

test("cycles, second names and links to nowhere add nothing", () => {
  const root = join(folderOf("outside.qala", "project/lib/z.qala"), "project");
  symlinkSync("..", join(root, "lib/up"));
  symlinkSync("..", join(root, "above"));
  symlinkSync("self", join(root, "self"));
  symlinkSync("lib", join(root, "alias"));
  symlinkSync("lib/z.qala", join(root, "a.qala"));
  symlinkSync("nowhere", join(root, ".#lock.qala"));
  expect(filesIn(root)).toEqual(["lib/z.qala"]);
});

test("a link out of the folder is followed, and its files have their own paths", () => {
  const [root, other] = [folderOf(), folderOf("a.qala")];
  symlinkSync(other, join(root, "vendor"));
  expect([...scan(root)].at(-1)).toEqual({
    kind: "file",
    name: join(root, "vendor/a.qala"),
    path: join(other, "a.qala"),
  });
});

test("a folder is read only in its own step, and one that cannot be read costs only itself", () => {
  const root = folderOf("a/x.qala", "b/y.qala");
  const steps = scan(root);
  expect(steps.next().value).toMatchObject({ kind: "folder", name: root });
  rmSync(join(root, "a"), { recursive: true });
  expect([...steps]).toMatchObject([
    { kind: "unreadable", name: join(root, "a"), problem: "no such file" },
    { kind: "folder" },
    { kind: "file", name: join(root, "b/y.qala") },
  ]);
});

test("the start may be a file, or missing", () => {
  const root = folderOf("a.qala");
  expect([...scan(join(root, "a.qala"))]).toMatchObject([{ kind: "file", path: join(root, "a.qala") }]);
  expect([...scan(join(root, "gone"))]).toEqual([]);
});
