import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { uriOf } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { codes, range, startEditor, WRONG } from "./editor.ts";

const CALLER = 'import { say } from "./say.qala"\npub fn f() is pure { say() }\n';
const CALLEE = 'pub fn say() { println("a") }\n';
const relatedUris = ([{ relatedInformation }]) => [...new Set(relatedInformation.map(({ location }) => location.uri))];

test("a drive letter in either case, with its colon escaped or not, names one document", async () => {
  const { client, shows } = await startEditor();
  client.open("file:///c%3A/work/a.qala", "");
  client.notify("textDocument/didChange", {
    textDocument: { uri: "file:///C:/work/a.qala", version: 2 },
    contentChanges: [{ text: WRONG }],
  });
  expect(await shows("file:///c%3A/work/a.qala", ["type_mismatch"])).toMatchObject({ version: 2 });
});

test("a file outside the folders has its imports spelt like itself, links and accents included", async () => {
  const home = temporaryFolder({ "real/say.qala": CALLEE });
  symlinkSync("real", join(home, "@é x"));
  const folder = `${uriOf(home)}/%40%c3%a9%20x`;
  const { client, shows } = await startEditor();
  client.open(`${folder}/main.qala`, CALLER);
  expect(relatedUris(await client.diagnostics(`${folder}/main.qala`))).toEqual([`${folder}/say.qala`]);
  client.close(`${folder}/main.qala`);
  await shows(`${folder}/main.qala`, []);
});

test("an unopened file is answered in the spelling that asked", async () => {
  const { client, uri } = await startEditor({ "@.qala": `${CALLEE}pub fn f() is pure { say() }` }, { pull: true });
  for (const name of ["%40.qala", "@.qala"])
    expect(relatedUris(await client.diagnostics(`${uri("")}/${name}`))).toEqual([`${uri("")}/${name}`]);
});

test("a file keeps the spelling that opened it after it is closed, and an event may use another", async () => {
  const { client, uri, shows, pushes, checkedFolders, diskEvents } = await startEditor({ "@.qala": WRONG });
  const spelt = `${uri("")}/%40.qala`;
  await checkedFolders();
  client.open(spelt, "");
  await shows(spelt, []);
  client.close(spelt);
  diskEvents(["@.qala", 2]);
  await shows(spelt, ["type_mismatch"]);
  expect(pushes(uri("@.qala")).map(({ diagnostics }) => codes(diagnostics))).toEqual([["type_mismatch"], []]);
});

test("positions are in UTF-16 even for a client that would rather have UTF-8", async () => {
  const { client } = await startEditor({}, { capabilities: { general: { positionEncodings: ["utf-8", "utf-32"] } } });
  expect(client.capabilities.positionEncoding).toBe("utf-16");
  client.open("untitled:1", 'pub fn f(a: str = "é😀", b: i64 = 1) -> str { b }');
  expect(await client.diagnostics("untitled:1")).toMatchObject([{ range: range(0, 46, 47) }]);
  expect(await client.hover("untitled:1", { line: 0, character: 46 })).toContain("b: i64");
});

test("an edit may join a CR to an LF, run backwards, and end past its line", async () => {
  const { client } = await startEditor();
  client.open("untitled:1", `// a\r// b\n${WRONG}`);
  client.change("untitled:1", { range: range(1, 2 ** 32, 0), text: "" }, { range: range(1, 20), text: " " });
  expect(await client.diagnostics("untitled:1")).toMatchObject([{ range: range(1, 21, 24) }]);
});

test.each(["C#", "why?", "100%"])("a client that does not escape the folder %s still names its files", async (name) => {
  const folder = `${uriOf(temporaryFolder({ [`${name}/say.qala`]: CALLEE }))}/${name}`;
  const { client } = await startEditor();
  client.open(`${folder}/main.qala`, CALLER);
  client.open(`${folder}/other.qala`, WRONG);
  expect(relatedUris(await client.diagnostics(`${folder}/main.qala`))).toContain(`${folder}/say.qala`);
  expect(codes(await client.diagnostics(`${folder}/other.qala`))).toEqual(["type_mismatch"]);
});
