// Changes on disk that no client tells of, and folders that are not what they should be.
import { linkSync, renameSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { uriOf } from "../../scripts/lsp-client.mjs";
import { LIMITS } from "../../server/src/lsp/folder.ts";
import { temporaryFolder, writeFile } from "../host/temporary-folder.ts";
import { CLEAN, codes, IMPORTER, range, RETURNS_STR, startEditor, WRONG } from "./editor.ts";

const MISMATCH = ["type_mismatch"];

function retarget(link, target) {
  symlinkSync(target, `${link}.new`);
  renameSync(`${link}.new`, link);
}

describe("a client that cannot watch files", () => {
  const startBlind = (files) => startEditor(files, { params: { capabilities: {} } });

  test("sees an import created, changed, deleted and restored", async () => {
    const { client, root, uri, shows } = await startBlind({});
    client.open(uri("main.qala"), IMPORTER);
    await shows(uri("main.qala"), ["import"]);
    for (const [text, expected] of [
      [CLEAN, []],
      [CLEAN.replace("i64 { 1 }", "f64{1.0} "), MISMATCH],
      [undefined, ["import"]],
      [CLEAN, []],
    ]) {
      if (text) writeFile(join(root, "lib/a.qala"), text);
      else rmSync(join(root, "lib"), { recursive: true });
      expect(codes((await shows(uri("main.qala"), expected)).diagnostics)).toEqual(expected);
    }
  });

  test("sees a folder renamed, and the workspace folder deleted and made again", async () => {
    const { root, uri, shows } = await startBlind({ "old/deep/a.qala": WRONG });
    await shows(uri("old/deep/a.qala"), MISMATCH);
    renameSync(join(root, "old"), join(root, "new"));
    await Promise.all([shows(uri("old/deep/a.qala"), []), shows(uri("new/deep/a.qala"), MISMATCH)]);
    rmSync(root, { recursive: true });
    await shows(uri("new/deep/a.qala"), []);
    writeFile(join(root, "b.qala"), WRONG);
    await shows(uri("b.qala"), MISMATCH);
  });
});

test.each([
  ["tells of it", true],
  ["does not", false],
])("a switch of branch changes 500 files, and the client %s", async (_name, tells) => {
  const names = Array.from({ length: 500 }, (_, n) => `p${n % 20}/m${n}.qala`);
  const fate = (n) => ["deleted", "mended", "broken", "created"][n % 4];
  const before = names.flatMap((name, n) =>
    fate(n) === "created" ? [] : [[name, fate(n) === "broken" ? CLEAN : WRONG]],
  );
  const capabilities = { window: { workDoneProgress: true } };
  const editor = await startEditor(Object.fromEntries(before), tells ? {} : { capabilities });
  const { client, root, uri } = editor;
  await editor.checkedFolders();
  names.forEach((name, n) => {
    if (fate(n) === "deleted") rmSync(join(root, name));
    else writeFile(join(root, name), fate(n) === "mended" ? CLEAN : WRONG);
  });
  if (tells) editor.diskEvents(...names.map((name, n) => [name, { created: 1, deleted: 3 }[fate(n)] ?? 2]));
  const expected = names.filter((_, n) => ["broken", "created"].includes(fate(n)));
  const uris = names.map(uri);
  const faulty = () => names.filter((_, n) => client.published.get(uris[n])?.diagnostics.length > 0);
  await client.until("the new branch's errors", () => String(faulty()) === String(expected));
  expect(faulty()).toHaveLength(250);
});

describe("what a client's watchers miss", () => {
  test.each(["../outside/a.qala", "./node_modules/a.qala"])("an import of %s is watched", async (target) => {
    const root = join(temporaryFolder({ "project/main.qala": IMPORTER.replace("./lib/a.qala", target) }), "project");
    writeFile(join(root, target), RETURNS_STR);
    const { uri, shows, pushes } = await startEditor({}, { root });
    await shows(uri("main.qala"), MISMATCH);
    writeFile(join(root, target), WRONG);
    await shows(uri("main.qala"), []);
    expect(pushes(uri(target))).toEqual([]);
  });

  test("an import and the files behind a link follow it when it is retargeted", async () => {
    const other = temporaryFolder({ "v1/a.qala": CLEAN, "v1/b.qala": WRONG, "v2/a.qala": RETURNS_STR });
    const root = temporaryFolder({ "main.qala": IMPORTER });
    symlinkSync(join(other, "v1"), join(root, "lib"));
    const { uri, shows } = await startEditor({}, { root });
    await shows(uri("lib/b.qala"), MISMATCH);
    retarget(join(root, "lib"), join(other, "v2"));
    await Promise.all([shows(uri("main.qala"), MISMATCH), shows(uri("lib/b.qala"), [])]);
    writeFile(join(other, "v2/c.qala"), WRONG);
    await shows(uri("lib/c.qala"), MISMATCH);
  });

  test("an open file keeps its diagnostics when its link is retargeted", async () => {
    const other = temporaryFolder({ "1.qala": CLEAN, "2.qala": CLEAN });
    const root = temporaryFolder({ "main.qala": IMPORTER.replace("lib/", "") });
    symlinkSync(join(other, "1.qala"), join(root, "a.qala"));
    const { client, uri, shows, checkedFolders, diskEvents } = await startEditor({}, { root });
    await checkedFolders();
    client.open(uri("a.qala"), WRONG);
    await shows(uri("a.qala"), MISMATCH);
    retarget(join(root, "a.qala"), join(other, "2.qala"));
    writeFile(join(other, "late/b.qala"), WRONG);
    symlinkSync(join(other, "late"), join(root, "late"));
    diskEvents(["late", 1]);
    await shows(uri("late/b.qala"), MISMATCH);
    expect(codes(client.published.get(uri("a.qala")).diagnostics)).toEqual(MISMATCH);
    client.change(uri("a.qala"), { text: RETURNS_STR });
    expect(codes((await shows(uri("main.qala"), MISMATCH)).diagnostics)).toEqual(MISMATCH);
  });

  test("a workspace folder that is a link, and a buffer in it, follow it too", async () => {
    const home = temporaryFolder({ "v1/lib/a.qala": CLEAN, "v1/b.qala": WRONG, "v2/lib/a.qala": RETURNS_STR });
    const root = join(home, "current");
    symlinkSync("v1", root);
    const { client, uri, shows } = await startEditor({}, { root });
    client.open(uri("main.qala"), IMPORTER);
    await Promise.all([shows(uri("main.qala"), []), shows(uri("b.qala"), MISMATCH)]);
    retarget(root, "v2");
    await Promise.all([shows(uri("main.qala"), MISMATCH), shows(uri("b.qala"), [])]);
  });
});

test("cycles and second names add nothing, even when they are made later", async () => {
  const root = join(temporaryFolder({ "outside.qala": WRONG, "project/lib/a.qala": WRONG }), "project");
  const { client, uri, shows, diskEvents } = await startEditor({}, { root });
  await shows(uri("lib/a.qala"), MISMATCH);
  const links = { above: "..", "self.qala": "self.qala", alias: "lib", "lib/up": ".." };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
  writeFile(join(root, "lib/z.qala"), WRONG);
  diskEvents(...[...Object.keys(links), "lib/z.qala"].map((name) => [name, 1]));
  await shows(uri("lib/z.qala"), MISMATCH);
  expect([...client.published.keys()]).toEqual([uri("lib/a.qala"), uri("lib/z.qala")]);
});

test("a file of two nested folders stays until both have gone", async () => {
  const { client, uri, shows, pushes } = await startEditor({ "inner/a.qala": WRONG, "b.qala": WRONG });
  const [outer, inner] = [uri(""), uri("inner")].map((folder) => ({ uri: folder, name: "folder" }));
  await shows(uri("inner/a.qala"), MISMATCH);
  client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [inner], removed: [outer] } });
  await Promise.all([shows(uri("b.qala"), []), shows(uri("inner/a.qala"), MISMATCH)]);
  client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [inner] } });
  await shows(uri("inner/a.qala"), []);
  expect(pushes(uri("b.qala"))).toHaveLength(2);
});

test("an unopened file that cannot be decoded says why, until it is mended", async () => {
  const { root, uri, shows, diskEvents } = await startEditor({ "a.qala": Buffer.from("\n// caf\xe9", "latin1") });
  expect((await shows(uri("a.qala"), ["unreadable"])).diagnostics).toMatchObject([
    { range: range(0, 0), severity: 1, message: expect.stringContaining("not UTF-8 (byte 0xE9 on line 2)") },
  ]);
  writeFile(join(root, "a.qala"), "// café");
  diskEvents(["a.qala", 2]);
  await shows(uri("a.qala"), []);
});

describe("a home folder opened by mistake", () => {
  const times = (count, make) => Array.from({ length: count + 1 }, (_, n) => make(n));

  test.each([
    // Links count as folders do, and are much quicker to make.
    ["20000 folders", (big) => times(LIMITS.folders, (n) => linkSync(join(big, "link"), join(big, `${n}`)))],
    ["5000 Qala files", (big) => times(LIMITS.files, (n) => linkSync(join(big, "0.qala"), join(big, `m${n}.qala`)))],
    [
      "20 MiB of Qala",
      (big) => {
        writeFileSync(join(big, "huge.qala"), "");
        truncateSync(join(big, "huge.qala"), LIMITS.mebibytes * 2 ** 20);
      },
    ],
  ])("with more than %s is checked in part, with one message", async (amount, fill) => {
    const root = temporaryFolder({ "a.qala": WRONG, "big/0.qala": "", "z/b.qala": WRONG });
    symlinkSync("nowhere", join(root, "big/link"));
    fill(join(root, "big"));
    const { client, sent, shows, checkedFolders } = await startEditor({}, { root });
    client.open(uriOf(join(root, "z/b.qala")), WRONG);
    await Promise.all([shows(uriOf(join(root, "z/b.qala")), MISMATCH), shows(uriOf(join(root, "a.qala")), MISMATCH)]);
    await checkedFolders();
    expect(sent("window/showMessage")).toEqual([
      { type: 2, message: expect.stringContaining(`${root} holds more than ${amount}, so only a part`) },
    ]);
  });
});

test.each(["a.txt", "ignored/a.qala"])("an import of %s, of which a client may not tell, is watched", async (name) => {
  const { client, root, uri, shows, checkedFolders } = await startEditor({ ".gitignore": "ignored\n", [name]: CLEAN });
  client.open(uri("main.qala"), IMPORTER.replace("lib/a.qala", name));
  await Promise.all([shows(uri("main.qala"), []), checkedFolders()]);
  writeFile(join(root, name), RETURNS_STR);
  await shows(uri("main.qala"), MISMATCH);
});
