import { expect, test } from "vitest";
import { range, startEditor } from "./editor.ts";

const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } } };
const EVERYTHING = {
  ...LITERALS,
  isPreferredSupport: true,
  dataSupport: true,
  resolveSupport: { properties: ["edit"] },
};
const MUTATES = 'let n = 0\nprintln("😀"); n += 1\n';
const ADD_MUT = { range: range(0, 3), newText: " mut" };
const CONTENT_MODIFIED = { code: -32801 };

async function editing(text, codeAction, { workspace = {}, files = {} } = {}) {
  const editor = await startEditor(files, { capabilities: { workspace, textDocument: { codeAction } } });
  const uri = editor.uri("main.qala");
  editor.client.open(uri, text);
  const diagnostics = await editor.client.diagnostics(uri);
  const actions = (at, context = { diagnostics: [] }) =>
    editor.client.request("textDocument/codeAction", { textDocument: { uri }, range: at, context });
  return { ...editor, main: uri, diagnostics, actions };
}

test("a quick fix has its edit, its diagnostic and the document's version", async () => {
  const workspace = { workspaceEdit: { documentChanges: true } };
  const { main, diagnostics, actions } = await editing(MUTATES, EVERYTHING, { workspace });
  // Some editors send the diagnostics of the cursor's line.
  expect(await actions(range(1, 0), { diagnostics, only: ["quickfix"] })).toEqual([
    {
      title: "Make `n` mutable",
      kind: "quickfix",
      isPreferred: true,
      diagnostics,
      edit: { documentChanges: [{ textDocument: { uri: main, version: 1 }, edits: [ADD_MUT] }] },
    },
  ]);
  expect(await actions(range(1, 0))).toEqual([]);
});

test("a client that resolves nothing gets every edit at once, and only the kinds that it asks for", async () => {
  const { main, actions } = await editing(MUTATES, LITERALS);
  const edit = { changes: { [main]: [ADD_MUT] } };
  const fixAll = { title: "Fix all that is certain", kind: "source.fixAll", edit };
  expect(await actions(range(1, 15))).toEqual([{ title: "Make `n` mutable", kind: "quickfix", edit }, fixAll]);
  expect(await actions(range(0, 0), { diagnostics: [], only: ["source"] })).toEqual([fixAll]);
  expect(await actions(range(1, 15), { diagnostics: [], only: ["source.fix", "refactor.inline"] })).toEqual([]);
});

test("a refactoring is worked out when it is resolved, unless the document has changed", async () => {
  const { client, main, actions } = await editing('let n = len("a")\nprintln("{n}")\n', EVERYTHING);
  const [action] = await actions(range(0, 4));
  expect(action).toEqual({ title: "Write out the type of `n`", kind: "refactor.rewrite", data: expect.anything() });
  const { edit } = await client.request("codeAction/resolve", action);
  expect(edit).toEqual({ changes: { [main]: [{ range: range(0, 5), newText: ": i64" }] } });
  client.change(main, { range: range(0, 0), text: "\n" });
  await expect(client.request("codeAction/resolve", action)).rejects.toMatchObject(CONTENT_MODIFIED);
});

test("an inlining is offered only if it holds, and its edits count in the client's units", async () => {
  const { client, main, actions } = await editing(
    'let n = 1 + 2\nprintln("😀{n * 2}")\nlet u: void = { 1 }\nprint("{u}")\n',
    EVERYTHING,
  );
  const context = { diagnostics: [], only: ["refactor.inline"] };
  expect(await actions(range(2, 4), context)).toEqual([]);
  const [action] = await actions(range(0, 4), context);
  const { edit } = await client.request("codeAction/resolve", action);
  expect(
    edit.changes[main].map(({ range: { start }, newText }) => [start.line, start.character, newText]).sort(),
  ).toEqual([
    [0, 0, ""],
    [1, 12, "(1 + 2)"],
  ]);
});

test("a refusal is the error of the resolve", async () => {
  const { client, actions } = await editing('let k = "a"\nlet _tag: "a" = k\n', EVERYTHING);
  const [action] = await actions(range(0, 4));
  await expect(client.request("codeAction/resolve", action)).rejects.toThrow("would no longer check");
});

test("a client with no literals gets commands, whose edits the server applies", async () => {
  const { client, main, actions, sent } = await editing(MUTATES, {}, { workspace: { applyEdit: true } });
  const [{ title, command, arguments: args }] = await actions(range(1, 15));
  expect(client.capabilities).toMatchObject({
    codeActionProvider: true,
    executeCommandProvider: { commands: [command] },
  });
  const execute = (params) => client.request("workspace/executeCommand", params);
  await execute({ command, arguments: args });
  expect(sent("workspace/applyEdit")).toEqual([{ label: title, edit: { changes: { [main]: [ADD_MUT] } } }]);
  await expect(execute({ command, arguments: [1] })).rejects.toMatchObject({ code: -32602 });
  client.change(main, { text: "" });
  await expect(execute({ command, arguments: args })).rejects.toMatchObject(CONTENT_MODIFIED);
});

test("a name is imported from a file that is not open, and trying fixes leaves no trace", async () => {
  const files = { "lib/math.qala": "pub fn triple(n: i64) -> i64 { n * 3 }\n" };
  const { client, main, actions, pushes } = await editing("let _n: Option<i64> = 1\ntriple(1)\n", LITERALS, { files });
  const found = await actions({ start: range(2, 0).start, end: range(0, 0).start }, { only: ["quickfix"] });
  expect(found.map(({ title }) => title)).toEqual(["Wrap in `Some(…)`", 'Import `triple` from "./lib/math.qala"']);
  expect(await client.hover(main, { line: 0, character: 5 })).toContain("_n: Option<i64>");
  expect(pushes(main)).toHaveLength(1);
});

test("a request that is cancelled, outdated or malformed gets an error, and a missing file nothing", async () => {
  const { client, main, uri, actions, together } = await editing(MUTATES, LITERALS);
  const cancelled = together(() => {
    const answer = actions(range(1, 15));
    client.notify("$/cancelRequest", { id: answer.id });
    return answer;
  });
  await expect(cancelled).rejects.toMatchObject({ code: -32800 });
  const outdated = together(() => {
    const answer = actions(range(1, 15));
    client.change(main, { text: `\n${MUTATES}` });
    return answer;
  });
  await expect(outdated).rejects.toMatchObject(CONTENT_MODIFIED);
  await expect(actions(undefined)).rejects.toMatchObject({ code: -32602 });
  const missing = { textDocument: { uri: uri("missing.qala") }, range: range(0, 0), context: { diagnostics: [] } };
  expect(await client.request("textDocument/codeAction", missing)).toEqual([]);
});
