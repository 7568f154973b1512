import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { uriOf } from "../../scripts/lsp-client.mjs";
import { temporaryFolder, writeFile } from "../host/temporary-folder.ts";
import { CLEAN, codes, IMPORTER, RETURNS_STR, startEditor, WRONG } from "./editor.ts";

describe("the whole workspace", () => {
  test("errors in unopened files are pushed, under a progress bar", async () => {
    const files = { "a.qala": CLEAN, "lib/b.qala": WRONG, "node_modules/c.qala": WRONG };
    const { uri, sent, progress, checkedFolders } = await startEditor(files);
    await checkedFolders();
    expect(sent("textDocument/publishDiagnostics")).toMatchObject([
      { uri: uri("lib/b.qala"), diagnostics: [{ code: "type_mismatch" }] },
    ]);
    expect(progress("begin")).toMatchObject([{ value: { title: "Checking Qala files" } }]);
  });

  test("an edit brings no new progress bar, and repeats nothing", async () => {
    const files = { "a.qala": WRONG, "lib/a.qala": CLEAN, "main.qala": IMPORTER };
    const { client, uri, shows, pushes, progress, checkedFolders } = await startEditor(files);
    await checkedFolders();
    client.open("untitled:1", WRONG);
    client.open(uri("lib/a.qala"), CLEAN);
    await client.diagnostics("untitled:1");
    client.change(uri("lib/a.qala"), { text: RETURNS_STR });
    await shows(uri("main.qala"), ["type_mismatch"]);
    expect([pushes(uri("a.qala")).length, pushes("untitled:1").length, progress("begin").length]).toEqual([1, 1, 1]);
  });

  test("many files changed at once are checked under a new progress bar", async () => {
    const { root, uri, pushes, diskEvents, checkedFolders } = await startEditor();
    await checkedFolders();
    const names = Array.from({ length: 30 }, (_, n) => `m${n}.qala`);
    for (const name of names) writeFile(join(root, name), WRONG);
    diskEvents(...names.map((name) => [name, 1]));
    await checkedFolders(2);
    expect(names.filter((name) => pushes(uri(name)).length !== 1)).toEqual([]);
  });

  test("folders come and go", async () => {
    const { client, shows } = await startEditor();
    const folder = { uri: uriOf(temporaryFolder({ "a.qala": WRONG })), name: "second" };
    client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [folder], removed: [] } });
    await shows(`${folder.uri}/a.qala`, ["type_mismatch"]);
    client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [folder] } });
    expect((await shows(`${folder.uri}/a.qala`, [])).diagnostics).toEqual([]);
  });

  test("unopened files keep the client's spelling of a folder, links included", async () => {
    const home = temporaryFolder({ "real/a b.qala": WRONG });
    symlinkSync("real", join(home, "@link"));
    const rootUri = `${uriOf(home)}/%40link/`;
    const { sent, checkedFolders } = await startEditor({}, { params: { rootUri, workspaceFolders: null } });
    await checkedFolders();
    expect(sent("textDocument/publishDiagnostics")).toMatchObject([{ uri: `${rootUri}a%20b.qala` }]);
  });
});

describe("changes on disk", () => {
  test("the client is asked to watch files and folders", async () => {
    const { sent, checkedFolders } = await startEditor();
    await checkedFolders();
    expect(sent("client/registerCapability").flatMap(({ registrations }) => registrations)).toMatchObject([
      {
        method: "workspace/didChangeWatchedFiles",
        registerOptions: {
          watchers: ["**/*.qala", "**/qala.json", "**/.gitignore", "**/*"].map((globPattern) => ({ globPattern })),
        },
      },
    ]);
  });

  test("an importer follows a file as it is created, changed and deleted", async () => {
    const { root, uri, shows, diskEvents } = await startEditor({ "main.qala": IMPORTER });
    const library = join(root, "lib/a.qala");
    await shows(uri("main.qala"), ["import"]);
    writeFile(library, CLEAN);
    diskEvents(["lib/a.qala", 1]);
    await shows(uri("main.qala"), []);
    writeFile(library, RETURNS_STR);
    diskEvents(["lib/a.qala", 2]);
    await shows(uri("main.qala"), ["type_mismatch"]);
    rmSync(library);
    diskEvents(["lib/a.qala", 3]);
    expect((await shows(uri("main.qala"), ["import"])).diagnostics[0].range.start.line).toBe(0);
  });

  test("a folder renamed with one event takes its diagnostics along", async () => {
    const editor = await startEditor({ "main.qala": IMPORTER, "old/a.qala": WRONG });
    const { root, uri, shows, pushes, diskEvents } = editor;
    await editor.checkedFolders();
    renameSync(join(root, "old"), join(root, "lib"));
    diskEvents(["old", 3], ["lib", 1]);
    await shows(uri("lib/a.qala"), ["type_mismatch"]);
    await shows(uri("main.qala"), []);
    expect(pushes(uri("old/a.qala")).at(-1).diagnostics).toEqual([]);
  });

  test("a file that is replaced keeps its diagnostics, in whatever order the events come", async () => {
    const { root, uri, shows, pushes, diskEvents } = await startEditor({ "a.qala": WRONG });
    await shows(uri("a.qala"), ["type_mismatch"]);
    writeFile(join(root, "b.qala"), WRONG);
    diskEvents(["a.qala", 1], ["a.qala", 3], ["b.qala", 1]);
    await shows(uri("b.qala"), ["type_mismatch"]);
    expect(pushes(uri("a.qala"))).toHaveLength(1);
  });

  test("a file deleted while open loses its diagnostics when it is closed, even with no event", async () => {
    const { client, root, uri, shows, checkedFolders } = await startEditor({ "a.qala": WRONG });
    await checkedFolders();
    client.open(uri("a.qala"), WRONG);
    rmSync(join(root, "a.qala"));
    expect(codes(await client.diagnostics(uri("a.qala")))).toEqual(["type_mismatch"]);
    client.close(uri("a.qala"));
    expect((await shows(uri("a.qala"), [])).diagnostics).toEqual([]);
  });
});

describe("an unsaved buffer", () => {
  const files = { "main.qala": IMPORTER, "lib/a.qala": CLEAN };

  test("wins over the disk until it is closed", async () => {
    const { client, uri, shows } = await startEditor(files);
    client.open(uri("main.qala"), IMPORTER);
    await shows(uri("main.qala"), []);
    client.open(uri("lib/a.qala"), RETURNS_STR);
    expect(await shows(uri("main.qala"), ["type_mismatch"])).toMatchObject({ version: 1 });
    client.close(uri("lib/a.qala"));
    expect(await shows(uri("main.qala"), [])).toMatchObject({ version: 1 });
  });

  test("makes a pulling client refresh only when another answer has changed", async () => {
    const { client, uri, sent, pushes, checkedFolders } = await startEditor(files, { pull: true });
    const refreshes = () => sent("workspace/diagnostic/refresh").length;
    client.open(uri("main.qala"), IMPORTER);
    client.open(uri("lib/a.qala"), CLEAN);
    await Promise.all([client.diagnostics(uri("main.qala")), client.diagnostics(uri("lib/a.qala"))]);
    client.change(uri("lib/a.qala"), { text: WRONG });
    await checkedFolders();
    expect(refreshes()).toBe(0);

    client.change(uri("lib/a.qala"), { text: RETURNS_STR });
    await client.until("refresh", refreshes);
    expect(codes(await client.diagnostics(uri("main.qala")))).toEqual(["type_mismatch"]);
    expect([refreshes(), pushes(uri("main.qala"))]).toEqual([1, []]);
  });
});

test("an empty list of folders may come as an empty object, or not at all", async () => {
  const { client, root, uri, shows } = await startEditor(
    { "a.qala": WRONG },
    { params: { rootUri: null, workspaceFolders: {} } },
  );
  const folders = [{ uri: uriOf(root), name: "root" }];
  client.notify("workspace/didChangeWorkspaceFolders", { event: { added: folders, removed: {} } });
  await shows(uri("a.qala"), ["type_mismatch"]);
  client.notify("workspace/didChangeWorkspaceFolders", { event: { removed: folders } });
  await shows(uri("a.qala"), []);
});
