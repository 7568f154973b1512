import { expect, test } from "vitest";
import { range, startEditor } from "./editor.ts";

async function editing(text) {
  const { client, uri } = await startEditor({ "closed.qala": "f( )\n" });
  const textDocument = { uri: uri("a.qala") };
  client.notify("textDocument/didOpen", { textDocument: { ...textDocument, languageId: "qala", version: 1, text } });
  const options = { tabSize: 2, insertSpaces: false };
  const ask = (method, more) => client.request(`textDocument/${method}`, { textDocument, options, ...more });
  return { ask, uri };
}

test("a document gets small edits in the one style, and a broken item none", async () => {
  const { ask, uri } = await editing('fn f() {\r\n\tg("😀",1)\r\n}\r\nfn broken( {\r\n');
  expect(await ask("formatting")).toEqual([
    { range: range(1, 0, 1), newText: "    " },
    { range: range(1, 8), newText: " " },
  ]);
  expect(await ask("formatting", { textDocument: { uri: uri("closed.qala") } })).toEqual([
    { range: range(0, 2, 3), newText: "" },
  ]);
  expect(await ask("formatting", { textDocument: { uri: uri("missing.qala") } })).toBeNull();
});

test("a range gets the edits of its lines", async () => {
  const { ask } = await editing("f( )\ng( )\nh()\n");
  expect(await ask("rangeFormatting", { range: range(1, 0, 1) })).toEqual([{ range: range(1, 2, 3), newText: "" }]);
  expect(await ask("rangeFormatting", { range: range(2, 0, 99) })).toEqual([]);
  await expect(ask("rangeFormatting")).rejects.toMatchObject({ code: -32602 });
});
