import { expect, test } from "vitest";
import { range, startEditor } from "./editor.ts";

const RICH = {
  completion: {
    completionItem: {
      snippetSupport: true,
      labelDetailsSupport: true,
      preselectSupport: true,
      documentationFormat: ["markdown"],
    },
  },
  signatureHelp: {
    signatureInformation: {
      documentationFormat: ["markdown"],
      activeParameterSupport: true,
      parameterInformation: { labelOffsetSupport: true },
    },
  },
};
const FILES = { "lib/geo.qala": "/// How much *room*.\npub fn area(r: f64) -> f64 is pure { r }\n" };

/** Asks at the `$0` of an open file. */
async function editorAt(source, textDocument = {}, name = "main.qala") {
  const { client, uri } = await startEditor(FILES, { capabilities: { textDocument } });
  client.open(uri(name), source.replace("$0", ""));
  const lines = source.split("$0")[0].split("\n");
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const ask = (method) => client.request(`textDocument/${method}`, { textDocument: { uri: uri(name) }, position });
  const items = async () => {
    const answer = await ask("completion");
    return answer.items ?? answer;
  };
  return { client, ask, items, item: async (label) => (await items()).find((one) => one.label === label) };
}

test("a call is a snippet only for a client that has them, and the program's text stays text in it", async () => {
  const source = 'enum E { Tag("$1}\\\\") }\nlet e: E = $0';
  expect(await (await editorAt(source, RICH)).item("Tag")).toMatchObject({
    insertText: 'Tag(${1:"\\$1\\}\\\\\\\\"})',
    insertTextFormat: 2,
    preselect: true,
  });
  const plain = await (await editorAt(source)).item("Tag");
  expect(Object.keys(plain).sort()).toEqual(["data", "detail", "kind", "label", "sortText"]);
});

test("the order survives a client's sorting", async () => {
  const items = await (await editorAt('let z = 1\nlet a = "a"\nlet n: i64 = $0')).items();
  expect(items[0].label).toBe("z");
  expect(items.toSorted((a, b) => (a.sortText < b.sortText ? -1 : 1))).toEqual(items);
});

test("a name of an unopened file comes with its import, and its docs when they are asked for", async () => {
  const { client, item } = await editorAt('let a = "😀"\r\nlet b = ar$0', RICH);
  const area = await item("area");
  expect(area).toMatchObject({
    labelDetails: { description: "import from ./lib/geo.qala" },
    textEdit: { range: range(1, 8, 10), newText: "area(${1:r})" },
    additionalTextEdits: [{ range: range(0, 0), newText: 'import { area } from "./lib/geo.qala"\r\n\r\n' }],
  });
  expect(area.documentation).toBeUndefined();
  expect((await client.request("completionItem/resolve", area)).documentation).toEqual({
    kind: "markdown",
    value: "```qala\nfn area(r: f64) -> f64 is pure\n```\n\nHow much *room*.",
  });
});

test("an import that goes where the word starts is part of the word's edit", async () => {
  const area = await (await editorAt("ar$0")).item("area");
  expect(area.textEdit).toEqual({ range: range(0, 0, 2), newText: 'import { area } from "./lib/geo.qala"\n\narea' });
  expect(area).toMatchObject({ filterText: "area" });
  expect(area.additionalTextEdits).toBeUndefined();
});

test("a path replaces the whole string, and folders are listed", async () => {
  const items = await (await editorAt('import { a } from "../l$0ost"', {}, "src/main.qala")).items();
  expect(items.map(({ textEdit }) => textEdit)).toEqual(
    ["../lib/geo.qala", "../lib/"].map((newText) => ({ range: range(0, 19, 26), newText })),
  );
});

test("an item that the server did not make is resolved as it is, and no item is refused", async () => {
  const { client } = await editorAt("$0");
  for (const data of [undefined, null, 1, { path: 2 }, { path: "untitled:9", name: "f" }]) {
    expect(await client.request("completionItem/resolve", { label: "a", data })).toEqual({ label: "a", data });
  }
  await expect(client.request("completionItem/resolve", {})).rejects.toThrow("missing or malformed");
});

test("signature help has offsets and Markdown only for a client that takes them", async () => {
  const source = '/// *Adds*.\nfn add(a: "😀", b: i64) {}\nadd("😀", $0';
  const label = 'fn add(a: "😀", b: i64)';
  expect(await (await editorAt(source, RICH)).ask("signatureHelp")).toEqual({
    signatures: [
      {
        label,
        parameters: [{ label: [7, 14] }, { label: [16, 22] }],
        activeParameter: 1,
        documentation: { kind: "markdown", value: "*Adds*." },
      },
    ],
    activeSignature: 0,
    activeParameter: 1,
  });
  expect((await (await editorAt(source)).ask("signatureHelp")).signatures).toEqual([
    { label, parameters: [{ label: 'a: "😀"' }, { label: "b: i64" }], documentation: "*Adds*." },
  ]);
  expect(await (await editorAt("let a = $0")).ask("signatureHelp")).toBeNull();
});

test("a name is found among many files that have yet to be read", async () => {
  const body = (n) => Array.from({ length: 100 }, (_, m) => `pub fn f${n}_${m}() -> i64 { ${m} + 1 }\n`).join("");
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`m${n}.qala`, body(n)]));
  const { client, uri } = await startEditor({ ...files, "z.qala": "pub fn needle() {}\n" });
  client.open(uri("main.qala"), "let a = nee");
  const at = { textDocument: { uri: uri("main.qala") }, position: { line: 0, character: 11 } };
  expect(await client.request("textDocument/completion", at)).toMatchObject({
    isIncomplete: true,
    items: expect.arrayContaining([expect.objectContaining({ label: "needle" })]),
  });
});
