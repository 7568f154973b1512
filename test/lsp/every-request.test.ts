// What any request must survive, whichever feature answers it. The editor fails a test if the server logs an error.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { qalaCommand, uriOf } from "../../scripts/lsp-client.mjs";
import { range, startEditor } from "./editor.ts";

const PROGRAM = "pub fn add(a: i64, b: i64) -> i64 { a + b }\nfn main() { let spare = add(1, 2) }\n";
const METHOD_NOT_FOUND = -32601;
const INVALID_PARAMS = -32602;
/** A refusal with a reason, such as a rename's. */
const REQUEST_FAILED = -32803;

const POSITIONAL = ["hover", "completion", "signatureHelp", "definition", "typeDefinition", "implementation"];
const WHOLE = ["documentSymbol", "documentLink", "foldingRange", "codeLens", "semanticTokens/full", "diagnostic"];
const options = { tabSize: 4, insertSpaces: true };

/** Every request with all that the protocol requires of it. One that the server lacks is passed over. */
function requests(uri, span) {
  const [textDocument, position] = [{ uri }, span.start];
  const item = { name: "add", kind: 12, uri, range: span, selectionRange: span };
  const about = (name, rest) => [`textDocument/${name}`, { textDocument, ...rest }];
  return [
    ...[...POSITIONAL, "documentHighlight", "prepareRename", "prepareCallHierarchy"].map((name) =>
      about(name, { position }),
    ),
    ...WHOLE.map((name) => about(name)),
    ...["inlayHint", "semanticTokens/range"].map((name) => about(name, { range: span })),
    about("references", { position, context: { includeDeclaration: true } }),
    about("rename", { position, newName: "other" }),
    about("selectionRange", { positions: [position] }),
    about("semanticTokens/full/delta", { previousResultId: "none" }),
    about("codeAction", { range: span, context: { diagnostics: [] } }),
    about("formatting", { options }),
    about("rangeFormatting", { range: span, options }),
    ["callHierarchy/incomingCalls", { item }],
    ["callHierarchy/outgoingCalls", { item }],
    ["completionItem/resolve", { label: "add", data: {} }],
    ["codeAction/resolve", { title: "Fix", data: {} }],
    ["workspace/symbol", { query: "a" }],
    ["workspace/willRenameFiles", { files: [{ oldUri: uri, newUri: `${uri}.moved.qala` }] }],
  ];
}

/** The value with one part, at any depth, missing or of another kind. */
function* damaged(value) {
  yield* [undefined, null, -1, "?", true, [], {}];
  if (typeof value !== "object") return;
  for (const key of Object.keys(value)) {
    for (const part of damaged(value[key])) yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: part });
  }
}

async function failuresOf(client, asked, allowed) {
  const failure = ([method, params]) =>
    client.request(method, params).then(
      () => [],
      ({ code, message }) => (allowed.includes(code) ? [] : [`${method} ${JSON.stringify(params)}: ${message}`]),
    );
  const failures = [];
  for (const request of asked) failures.push(...(await failure(request)));
  return failures;
}

test("a missing or malformed parameter is refused as such, or does no harm", async () => {
  const { client, uri } = await startEditor({}, { pull: true });
  client.open(uri("a.qala"), PROGRAM);
  const asked = requests(uri("a.qala"), range(0, 7, 10)).flatMap(([method, params]) =>
    [...damaged(params)].map((wrong) => [method, wrong]),
  );
  expect(await failuresOf(client, asked, [METHOD_NOT_FOUND, INVALID_PARAMS, REQUEST_FAILED])).toEqual([]);
  expect(await client.hover(uri("a.qala"), { line: 0, character: 7 })).toContain("fn add");
});

test.each([
  ["that can pull", { pull: true }],
  ["with no capabilities", { params: { capabilities: {} } }],
])("any file and any place gets an answer, for a client %s", async (_name, offer) => {
  const files = { "unopened.qala": PROGRAM, "binary.qala": Buffer.alloc(8), "folder.qala/a": "", "qala.json": "{}" };
  const { client, uri } = await startEditor(files, offer);
  const prelude = join(dirname(qalaCommand()[1]), "prelude.qala");
  const open = { [uri("a.qala")]: PROGRAM, "untitled:1": PROGRAM, "untitled:2": "", [uri("qala.json")]: "{}" };
  open[uriOf(prelude)] = `${PROGRAM}${readFileSync(prelude, "utf8")}`;
  for (const [target, text] of Object.entries(open)) client.open(target, text);
  const closed = [
    ...Object.keys(files).map(uri),
    uri("folder.qala"),
    uri("missing.qala"),
    "untitled:3",
    "file://%",
    "",
  ];
  const spans = [range(0, 7, 10), range(0, 10, 7), range(1, 500, 2 ** 31 - 1), range(900, 0), range(0, 0)];
  const asked = [...Object.keys(open), ...closed].flatMap((target) => spans.flatMap((span) => requests(target, span)));
  expect(await failuresOf(client, asked, [METHOD_NOT_FOUND, REQUEST_FAILED])).toEqual([]);
});

test("a malformed notification is dropped with a warning, and changes nothing", async () => {
  const { client, uri, sent } = await startEditor();
  client.open("untitled:1", PROGRAM);
  const textDocument = { uri: uri("other.qala"), languageId: "qala", version: 1, text: PROGRAM };
  const notifications = {
    "textDocument/didOpen": { textDocument },
    "textDocument/didChange": { textDocument, contentChanges: [{ range: range(0, 0), text: "" }] },
    "textDocument/didClose": { textDocument },
    "workspace/didChangeWatchedFiles": { changes: [{ uri: textDocument.uri, type: 2 }] },
    "workspace/didChangeWorkspaceFolders": { event: { added: [{ uri: uri("a") }], removed: [{ uri: uri("b") }] } },
    "workspace/didChangeConfiguration": { settings: {} },
    "$/cancelRequest": { id: "stray" },
  };
  for (const [method, params] of Object.entries(notifications))
    for (const wrong of damaged(params)) client.notify(method, wrong);
  client.change("untitled:1", { text: "" }, { text: 1 });
  expect(await client.hover("untitled:1", { line: 0, character: 7 })).toContain("fn add");
  expect(sent("window/logMessage").at(-1)).toEqual({ type: 2, message: expect.stringMatching(/^Ignored .*"text":1/) });
});
