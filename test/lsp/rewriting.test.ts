import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder, writeFile } from "../host/temporary-folder.ts";
import { codes, range, startEditor } from "./editor.ts";

const RULE = { name: "square", match: "pow($x, 2)", replace: "$x * $x", message: "multiply" };
const CODE = "let _a = pow(1 + 2, 2)\nlet _b = pow(len(args()), 2)\n";
const EDIT = { range: range(0, 9, 22), newText: "(1 + 2) * (1 + 2)" };
const capabilities = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } } },
};

test.each(["warn", "error"])("a rule at the level %s has a fix only where that is safe", async (level) => {
  const settings = JSON.stringify({ rules: [RULE], warnings: { square: level } });
  const { client, uri } = await startEditor({ "qala.json": settings }, { capabilities });
  const main = uri("main.qala");
  client.open(main, CODE);
  const diagnostics = await client.diagnostics(main);
  expect(codes(diagnostics)).toEqual(["square", "square"]);
  const [safe, unsafe] = await Promise.all(
    diagnostics.map((one) => {
      const context = { diagnostics: [one], only: ["quickfix"] };
      return client.request("textDocument/codeAction", { textDocument: { uri: main }, range: one.range, context });
    }),
  );
  expect(safe.map(({ title }) => title)).toEqual(["Replace with `(1 + 2) * (1 + 2)`", "Allow `square` on this line"]);
  expect(safe[0].edit).toEqual({ changes: { [main]: [EDIT] } });
  expect(unsafe.map(({ title }) => title)).toEqual(["Allow `square` on this line"]);
});

test("new rules take effect at once, and their conflicts show in qala.json", async () => {
  const { root, uri, shows, diskEvents, checkedFolders } = await startEditor({ "qala.json": "{}", "a.qala": CODE });
  await checkedFolders();
  writeFile(join(root, "qala.json"), JSON.stringify({ rules: [{ ...RULE, replace: "pow(-$x, 2)" }] }));
  diskEvents(["qala.json", 2]);
  await shows(uri("a.qala"), ["square", "square"]);
  const { diagnostics } = await shows(uri("qala.json"), ["rule_loop"]);
  expect(diagnostics[0].range).toEqual(range(0, 18, 26));
});

test("the requests cover unopened files and unsaved text", async () => {
  const { client, uri } = await startEditor({ "a.qala": CODE, "b.qala": "" }, { capabilities });
  client.open(uri("b.qala"), "let _c = 3 |> pow(2)");
  const second = { uri: uri("a.qala"), range: range(1, 9, 28) };
  expect(await client.request("qala/search", { pattern: RULE.match })).toEqual({
    matches: [{ uri: uri("a.qala"), range: EDIT.range }, second, { uri: uri("b.qala"), range: range(0, 9, 20) }],
    notes: [],
  });
  expect(await client.request("qala/rewrite", { pattern: RULE.match, replacement: RULE.replace })).toEqual({
    edit: { changes: { [uri("a.qala")]: [EDIT], [uri("b.qala")]: [{ range: range(0, 9, 20), newText: "3 * 3" }] } },
    rewritten: 2,
    skipped: [{ ...second, reason: "it would repeat the effect of `len(args())`" }],
    notes: [],
  });
  await expect(client.request("qala/search", { pattern: "" })).rejects.toMatchObject({
    message: expect.stringContaining("bad pattern: it is empty"),
  });
  await expect(client.request("qala/rewrite", { pattern: "1" })).rejects.toMatchObject({ code: -32602 });
});

const TYPED_RULE = JSON.stringify({ rules: [{ name: "raw", match: "$p:Point.x" }] });

test("a rule's type is an error for as long as no file declares it", async () => {
  const files = { "qala.json": TYPED_RULE, "a.qala": CODE, "b.qala": "pub struct Piont { x: i64 }\n" };
  const { client, uri, shows } = await startEditor(files);
  const { diagnostics } = await shows(uri("qala.json"), ["settings"]);
  expect(diagnostics[0]).toMatchObject({
    range: range(0, 32, 44),
    message: "bad pattern: in the type of `$p`: cannot find the type `Point`; did you mean `Piont`?",
  });
  client.open(uri("b.qala"), "pub struct Point { x: i64 }\n");
  await shows(uri("qala.json"), []);
});

test("a rule's type is not doubted where only a part of the project is open", async () => {
  const top = temporaryFolder({ "qala.json": TYPED_RULE, "app/a.qala": CODE, "b.qala": "pub struct Point { x: i64 }" });
  const { sent, checkedFolders } = await startEditor({}, { root: join(top, "app") });
  await checkedFolders();
  expect(sent("textDocument/publishDiagnostics")).toEqual([]);
});
