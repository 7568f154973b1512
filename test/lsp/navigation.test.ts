import { describe, expect, test } from "vitest";
import { range, startEditor } from "./editor.ts";

const LIBRARY = "pub struct P { x: i64 }\r\npub fn make() -> P {\r\n    P { x: 1 }\r\n}\r\n";
const MAIN = 'import { make } from "./lib/a.qala"\nlet mut p = make()\np.x = len("😀") + p.x\n';

async function start(capabilities = {}, files = {}) {
  const editor = await startEditor({ "lib/a.qala": LIBRARY, "main.qala": MAIN, ...files }, { capabilities });
  const { client, uri } = editor;
  client.open(uri("main.qala"), MAIN);
  const ask = (method, line, character, more = {}) =>
    client.request(`textDocument/${method}`, {
      textDocument: { uri: uri("main.qala") },
      position: { line, character },
      ...more,
    });
  return { ...editor, ask };
}

test("jumps lead into unopened files and the prelude, as plain locations", async () => {
  const { ask, uri } = await start();
  expect(await ask("definition", 1, 13)).toEqual([{ uri: uri("lib/a.qala"), range: range(1, 7, 11) }]);
  expect(await ask("typeDefinition", 1, 8)).toEqual([{ uri: uri("lib/a.qala"), range: range(0, 11, 12) }]);
  expect(await ask("implementation", 1, 13)).toEqual(await ask("declaration", 1, 13));
  expect(await ask("definition", 2, 7)).toMatchObject([{ uri: expect.stringMatching(/^file:.*prelude\.qala$/) }]);
  expect(await ask("definition", 1, 0)).toBeNull();
});

test("a client that takes links gets the whole declaration too", async () => {
  const { ask, uri } = await start({ textDocument: { definition: { linkSupport: true } } });
  expect(await ask("definition", 1, 13)).toEqual([
    {
      originSelectionRange: range(1, 12, 16),
      targetUri: uri("lib/a.qala"),
      targetRange: { start: { line: 1, character: 0 }, end: { line: 3, character: 1 } },
      targetSelectionRange: range(1, 7, 11),
    },
  ]);
});

test("references and highlights count in UTF-16 units", async () => {
  const { ask, uri } = await start();
  expect(await ask("references", 2, 2, { context: { includeDeclaration: false } })).toEqual([
    { uri: uri("lib/a.qala"), range: range(2, 8, 9) },
    { uri: uri("main.qala"), range: range(2, 2, 3) },
    { uri: uri("main.qala"), range: range(2, 20, 21) },
  ]);
  expect(await ask("documentHighlight", 2, 2)).toEqual([
    { range: range(2, 2, 3), kind: 3 },
    { range: range(2, 20, 21), kind: 2 },
  ]);
});

test("the call hierarchy goes both ways", async () => {
  const { ask, client, uri } = await start();
  const [item] = await ask("prepareCallHierarchy", 1, 13);
  expect(item).toMatchObject({ name: "make", kind: 12, uri: uri("lib/a.qala"), selectionRange: range(1, 7, 11) });
  const incoming = await client.request("callHierarchy/incomingCalls", { item });
  expect(incoming).toMatchObject([{ from: { name: "main.qala", kind: 1 }, fromRanges: [range(1, 12, 16)] }]);
  expect(await client.request("callHierarchy/outgoingCalls", { item: incoming[0].from })).toMatchObject([
    { to: item, fromRanges: [range(1, 12, 16)] },
    { to: { name: "len", detail: "prelude" }, fromRanges: [range(2, 6, 9)] },
  ]);
});

describe("rename", () => {
  test("edits open and unopened files, and changes nothing by itself", async () => {
    const { ask, uri } = await start({ workspace: { workspaceEdit: { documentChanges: true } } });
    expect(await ask("prepareRename", 1, 13)).toEqual({ range: range(1, 12, 16), placeholder: "make" });
    const { documentChanges } = await ask("rename", 1, 13, { newName: "build" });
    const edit = (...at) => ({ range: range(...at), newText: "build" });
    expect(documentChanges).toEqual([
      { textDocument: { uri: uri("lib/a.qala"), version: null }, edits: [edit(1, 7, 11)] },
      { textDocument: { uri: uri("main.qala"), version: 1 }, edits: [edit(0, 9, 13), edit(1, 12, 16)] },
    ]);
    expect(await ask("prepareRename", 1, 13)).toMatchObject({ placeholder: "make" });
  });

  test("a refusal is an error with the reason, and so is a malformed request", async () => {
    const { ask, client } = await start();
    await expect(ask("prepareRename", 2, 7)).rejects.toThrow(/`len` belongs to the prelude/);
    await expect(ask("rename", 1, 13, { newName: "P" })).rejects.toThrow(
      /collide with the `P` on line 1 of lib\/a.qala/,
    );
    await expect(ask("rename", 1, 13)).rejects.toThrow(/missing or malformed/);
    await expect(client.request("callHierarchy/incomingCalls", { item: {} })).rejects.toThrow(/missing or malformed/);
    await expect(client.request("workspace/willRenameFiles", { files: [{}] })).rejects.toThrow(/missing or malformed/);
  });

  test("moving a folder mends the imports", async () => {
    const { client, uri } = await start();
    const move = (from, to) =>
      client.request("workspace/willRenameFiles", { files: [{ oldUri: uri(from), newUri: uri(to) }] });
    expect(await move("lib", "src/my lib")).toEqual({
      changes: { [uri("main.qala")]: [{ range: range(0, 21, 35), newText: '"./src/my lib/a.qala"' }] },
    });
    expect(await move("main.qala", "start.qala")).toBeNull();
  });
});

describe("a long search", () => {
  const user = 'import { make } from "./lib/a.qala"\nlet p = make()\n';
  const files = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`user${n}.qala`, user]));

  test("can be cancelled", async () => {
    const { ask, client, together } = await start({}, files);
    const answer = together(() => {
      const asked = ask("references", 1, 13);
      client.notify("$/cancelRequest", { id: asked.id });
      return asked;
    });
    await expect(answer).rejects.toThrow(/cancelled/);
  });

  test("takes in an edit to another file, and gives up on one to its own", async () => {
    const { ask, client, uri, together } = await start({}, files);
    const during = (change) => together(() => [ask("references", 1, 13), change()][0]);
    expect(await during(() => client.open(uri("user0.qala"), ""))).toHaveLength(3 + 2 * 49);
    await expect(during(() => client.change(uri("main.qala"), { text: `\n${MAIN}` }))).rejects.toThrow(/has changed/);
  });
});
