import fs from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { rewriteFile } from "../../server/src/host/rewrite-file.ts";
import { temporaryFolder } from "./temporary-folder.ts";

afterEach(() => vi.restoreAllMocks());

const failure = (code) => Object.assign(new Error(code), { code });
const read = (path) => fs.readFileSync(path, "utf8");

function fileWith(content) {
  const folder = temporaryFolder({ "a.qala": content });
  return { folder, path: join(folder, "a.qala"), other: join(folder, "b.qala") };
}

/** The numbered writes from now on stop after two bytes. */
function fillDiskAt(...failing) {
  let count = 0;
  vi.spyOn(fs, "writeFileSync").mockImplementation((descriptor, bytes) => {
    const fails = failing.includes(++count);
    fs.writeSync(descriptor, fails ? bytes.subarray(0, 2) : bytes);
    if (fails) throw failure("ENOSPC");
  });
}

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16, little end first", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16, big end first", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("%s stays so", (_, encode) => {
  const { path } = fileWith(encode("old é\r\n"));
  expect(rewriteFile(path, "old é\r\n", "new 😀\r\n")).toBeUndefined();
  expect(fs.readFileSync(path)).toEqual(encode("new 😀\r\n"));
});

test("a reader of the old file never sees half of the new, and permissions and symbolic links stay", () => {
  const { folder, path, other } = fileWith("old");
  fs.chmodSync(path, 0o751);
  fs.symlinkSync("a.qala", other);
  const reader = fs.openSync(path, "r");
  expect(rewriteFile(other, "old", "new")).toBeUndefined();
  expect([read(reader), read(path)]).toEqual(["old", "new"]);
  fs.closeSync(reader);
  expect(fs.statSync(path).mode & 0o777).toBe(0o751);
  expect(fs.readlinkSync(other)).toBe("a.qala");
  expect(fs.readdirSync(folder)).toEqual(["a.qala", "b.qala"]);
});

test.runIf(process.getuid?.() === 0)("the owner stays", () => {
  const { path } = fileWith("old");
  fs.chownSync(path, 1234, 5678);
  expect(rewriteFile(path, "old", "new")).toBeUndefined();
  expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
});

test("hard links still name one file", () => {
  const { folder, path, other } = fileWith("the old text");
  fs.linkSync(path, other);
  expect(rewriteFile(path, "the old text", "new")).toBeUndefined();
  expect(read(other)).toBe("new");
  expect(fs.readdirSync(folder)).toEqual(["a.qala", "b.qala"]);
});

test("a file that cannot be replaced is written in place", () => {
  const { folder, path } = fileWith("old");
  vi.spyOn(fs, "renameSync").mockImplementation(() => {
    throw failure("EBUSY");
  });
  expect(rewriteFile(path, "old", "new")).toBeUndefined();
  expect([read(path), fs.readdirSync(folder)]).toEqual(["new", ["a.qala"]]);
});

test("a file that changed meanwhile, is read-only or is gone is refused", () => {
  const { path, other } = fileWith("newer");
  expect(rewriteFile(path, "old", "new")).toBe("it changed after it was read");
  fs.chmodSync(path, 0o444);
  expect(rewriteFile(path, "newer", "new")).toBe("the file is read-only");
  expect(read(path)).toBe("newer");
  expect(rewriteFile(other, "", "new")).toBe("no such file");
});

test("a full disk loses nothing and leaves nothing behind", () => {
  const { folder, path, other } = fileWith("old");
  fillDiskAt(1);
  expect(rewriteFile(path, "old", "longer")).toBe("the disk is full");
  expect([read(path), fs.readdirSync(folder)]).toEqual(["old", ["a.qala"]]);

  fs.linkSync(path, other);
  fillDiskAt(2);
  expect(rewriteFile(path, "old", "longer")).toBe("the disk is full");
  expect([read(path), fs.readdirSync(folder)]).toEqual(["old", ["a.qala", "b.qala"]]);
});

test("if the old text cannot be put back either, the message says where it is", () => {
  const { path, other } = fileWith("old");
  fs.linkSync(path, other);
  fillDiskAt(2, 3);
  const [, backup] = /^the disk is full; its old text is in (.*)$/.exec(rewriteFile(path, "old", "longer"));
  expect(read(backup)).toBe("old");
});
