import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { uriOf } from "../../scripts/lsp-client.mjs";
import { CLEAN, range, RETURNS_STR, startEditor } from "./editor.ts";

const ALL = { start: { line: 0, character: 0 }, end: { line: 99_999, character: 0 } };
const REFRESHING = { workspace: { semanticTokens: { refreshSupport: true }, inlayHint: { refreshSupport: true } } };
const USER = 'import { f } from "./a.qala"\nlet _x = f()\n';

/** An editor with `text` open as main.qala. */
async function reading(text, options = {}, files = {}) {
  const editor = await startEditor(files, options);
  const { client } = editor;
  const textDocument = { uri: editor.uri("main.qala") };
  client.open(textDocument.uri, text);
  const ask = (method, params) => client.request(`textDocument/${method}`, { textDocument, ...params });
  const refreshes = (what) => editor.sent(`workspace/${what}/refresh`).length;
  return {
    ...editor,
    ask,
    refreshes,
    main: textDocument.uri,
    labels: async () => (await ask("inlayHint", { range: ALL })).map(({ label }) => label),
    refreshed: (what, times) => client.until(`refresh of ${what}`, () => refreshes(what) >= times),
  };
}

describe("semantic tokens", () => {
  function decoded({ data }, { tokenTypes, tokenModifiers }) {
    const tokens = [];
    for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
      const [down, right, length, type, bits] = data.slice(at, at + 5);
      [line, column] = [line + down, down > 0 ? right : column + right];
      const modifiers = tokenModifiers.filter((_, bit) => bits & (1 << bit));
      tokens.push(`${line}:${column}+${length} ${[tokenTypes[type], ...modifiers].join(".")}`);
    }
    return tokens;
  }

  test("count in UTF-16 from the token before, for the file or a range", async () => {
    const { client, ask } = await reading('let mut n = 1\r\n\r\nprint("😀{n}")');
    const { legend } = client.capabilities.semanticTokensProvider;
    const last = ["2:0+5 function.defaultLibrary.effectful", "2:10+1 variable.mutable"];
    expect(decoded(await ask("semanticTokens/full"), legend)).toEqual(["0:8+1 variable.declaration.mutable", ...last]);
    expect(decoded(await ask("semanticTokens/range", { range: range(2, 0, 99) }), legend)).toEqual(last);
  });

  test("cover keywords for a client that has no colours of its own", async () => {
    const capabilities = { textDocument: { semanticTokens: { augmentsSyntaxTokens: false } } };
    const { client, ask } = await reading("return", { capabilities });
    const { legend } = client.capabilities.semanticTokensProvider;
    expect(decoded(await ask("semanticTokens/full"), legend)).toEqual(["0:0+6 keyword"]);
  });

  test("a delta holds only what changed, and an unknown id gets everything", async () => {
    const { client, ask, main } = await reading("fn a() {}\nfn b() {}\nfn c() {}\n");
    let { data, resultId } = await ask("semanticTokens/full");
    for (const [change, sent] of [
      [{ range: range(1, 8), text: "a()" }, [5]],
      [{ range: range(2, 9), text: " // note" }, []],
      [{ range: range(1, 8, 11), text: "" }, [0]],
      [{ range: range(0, 0), text: "\n" }, [5]],
      [{ text: "" }, [0]],
    ]) {
      client.change(main, change);
      const delta = await ask("semanticTokens/full/delta", { previousResultId: resultId });
      expect(delta.edits.map((edit) => edit.data.length)).toEqual(sent);
      for (const edit of delta.edits) data = data.toSpliced(edit.start, edit.deleteCount, ...edit.data);
      expect(data).toEqual((await ask("semanticTokens/range", { range: ALL })).data);
      ({ resultId } = delta);
    }
    expect(await ask("semanticTokens/full/delta", { previousResultId: "lost" })).toMatchObject({ data: [] });
  });

  test("a first pass stops for a cancellation or an edit, and lets a smaller request by", async () => {
    const long = Array.from({ length: 2000 }, (_, n) => `pub fn f${n}(a: i64) -> i64 { a }\n`).join("");
    const { client, ask, together, main } = await reading(long, { pull: true });
    const interrupted = (interrupt) =>
      together(() => {
        const answer = ask("semanticTokens/full");
        interrupt(answer.id);
        return answer.catch(({ code }) => code);
      });
    expect(await interrupted((id) => client.notify("$/cancelRequest", { id }))).toBe(-32800);
    expect(await interrupted(() => client.change(main, { range: range(0, 0), text: " " }))).toBe(-32801);
    const answers = together(() => [
      ask("semanticTokens/full"),
      ask("semanticTokens/range", { range: range(1999, 0, 12) }),
    ]);
    expect((await Promise.race(answers)).data).toHaveLength(5);
    expect((await answers[0]).data).toHaveLength(2000 * 3 * 5);
  });
});

describe("inlay hints", () => {
  const TEXT = "fn f(width: i64) {}\nlet _n = 1\nf(2)";

  test("have kinds, padding and edits", async () => {
    const { ask } = await reading(TEXT);
    const at = (line, character) => ({ line, character });
    expect(await ask("inlayHint", { range: ALL })).toEqual([
      {
        position: at(0, 16),
        label: "is pure",
        kind: 1,
        paddingLeft: true,
        textEdits: [{ range: range(0, 16), newText: " is pure" }],
      },
      { position: at(1, 6), label: ": i64", kind: 1, textEdits: [{ range: range(1, 6), newText: ": i64" }] },
      { position: at(2, 2), label: "width:", kind: 2, paddingRight: true },
    ]);
  });

  test.each([
    { qala: { inlayHints: { effects: false } } },
    { inlayHints: { effects: false } },
    { "qala.inlayHints.effects": false },
  ])("take the initialization options %j", async (initializationOptions) => {
    const { labels } = await reading(TEXT, { params: { initializationOptions } });
    expect(await labels()).toEqual([": i64", "width:"]);
  });

  test("follow settings that are sent, over those of the start", async () => {
    const initializationOptions = { inlayHints: { effects: false, variableTypes: false } };
    const { client, labels, refreshed } = await reading(TEXT, {
      capabilities: REFRESHING,
      params: { initializationOptions },
    });
    expect(await labels()).toEqual(["width:"]);
    const settings = { qala: { inlayHints: { effects: true, maxLength: 3 } } };
    client.notify("workspace/didChangeConfiguration", { settings });
    await refreshed("inlayHint", 1);
    expect(await labels()).toEqual(["is pure", "wi…:"]);
  });

  test("ask a client for its settings, and again when it says that they changed", async () => {
    const workspace = {
      ...REFRESHING.workspace,
      configuration: true,
      didChangeConfiguration: { dynamicRegistration: true },
    };
    const { client, labels, refreshed, sent } = await reading(TEXT, { capabilities: { workspace } });
    let inlayHints = { parameterNames: false };
    const send = client.send.bind(client);
    client.send = (message) => send(Array.isArray(message.result) ? { ...message, result: [{ inlayHints }] } : message);
    expect(await labels()).toEqual(["is pure", ": i64"]);
    expect(sent("client/registerCapability")).toMatchObject([
      { registrations: [{ registerOptions: { section: "qala" } }] },
    ]);
    inlayHints = { variableTypes: false };
    client.notify("workspace/didChangeConfiguration", { settings: null });
    await refreshed("inlayHint", 1);
    expect(await labels()).toEqual(["is pure", "width:"]);
    expect(sent("workspace/configuration")).toEqual(Array(2).fill({ items: [{ section: "qala" }] }));
  });

  test("ignore a wrong setting, and say why in the log", async () => {
    const initializationOptions = { inlayHints: { effects: "no", maxLength: -1, lambdaType: false } };
    const { labels, sent } = await reading(TEXT, { params: { initializationOptions } });
    expect(await labels()).toHaveLength(3);
    expect(sent("window/logMessage").map(({ message }) => message)).toEqual([
      'The setting `qala.inlayHints.effects` is ignored: expected true or false, found "no"',
      "The setting `qala.inlayHints.maxLength` is ignored: expected a whole number, or 0 for no limit, found -1",
      "The setting `qala.inlayHints.lambdaType` is ignored: did you mean `lambdaTypes`?",
    ]);
  });
});

test("a change to another file refreshes just what it outdates", async () => {
  const editor = await reading(USER, { capabilities: REFRESHING }, { "a.qala": CLEAN });
  const { client, ask, labels, refreshed, refreshes } = editor;
  await Promise.all([ask("semanticTokens/full"), labels()]);
  writeFileSync(join(editor.root, "a.qala"), RETURNS_STR);
  editor.diskEvents(["a.qala", 2]);
  await refreshed("inlayHint", 1);
  expect(await labels()).toEqual([": str"]);
  expect(refreshes("semanticTokens")).toBe(0);

  client.open(editor.uri("a.qala"), 'pub fn f() -> str { print("a"); "a" }');
  await refreshed("semanticTokens", 1);
  await labels();
  expect([refreshes("semanticTokens"), refreshes("inlayHint")]).toEqual([1, 1]);
});

describe("folding", () => {
  const TEXT =
    "// a\n// b\nfn f() {\n    if true {\n        g(fn() {\n            1\n        })\n    } else {\n    }\n}";
  const folded = async (foldingRange) =>
    (await reading(TEXT, { capabilities: { textDocument: { foldingRange } } })).ask("foldingRange");

  test("by lines keeps closing brackets in sight, with one fold for a line", async () => {
    expect(await folded({ lineFoldingOnly: true })).toEqual([
      { startLine: 0, endLine: 1, kind: "comment" },
      { startLine: 2, endLine: 8 },
      { startLine: 3, endLine: 6 },
      { startLine: 4, endLine: 5 },
    ]);
  });

  test("by characters hides what is between the brackets, and a limit keeps the outer folds", async () => {
    expect(await folded({ rangeLimit: 2 })).toEqual([
      { startLine: 0, startCharacter: 4, endLine: 1, endCharacter: 4, kind: "comment" },
      { startLine: 2, startCharacter: 8, endLine: 9, endCharacter: 0 },
    ]);
  });
});

test("each position has its chain of selections", async () => {
  const { ask } = await reading("f(ab)");
  const whole = { range: range(0, 0, 5) };
  expect(await ask("selectionRange", { positions: [range(0, 3).start, range(0, 0).start] })).toEqual([
    { range: range(0, 2, 4), parent: { range: range(0, 1, 5), parent: whole } },
    { range: range(0, 0, 1), parent: whole },
  ]);
});

test("document symbols are a tree or a list, in kinds that the client knows", async () => {
  const documentSymbol = { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [8, 23] } };
  const modern = await reading("struct P { x: i64 }", { capabilities: { textDocument: { documentSymbol } } });
  const field = { name: "x", kind: 8, detail: "i64", range: range(0, 11, 17), selectionRange: range(0, 11, 12) };
  expect(await modern.ask("documentSymbol")).toEqual([
    { name: "P", kind: 23, range: range(0, 0, 19), selectionRange: range(0, 7, 8), children: [field] },
  ]);
  const { ask, main: uri } = await reading("struct P { x: i64 }");
  expect(await ask("documentSymbol")).toEqual([
    { name: "P", kind: 5, location: { uri, range: range(0, 0, 19) } },
    { name: "x", kind: 8, location: { uri, range: range(0, 11, 17) }, containerName: "P" },
  ]);
});

test("workspace symbols and links reach files that are not open", async () => {
  const { client, ask, uri, main } = await reading(`${USER}fn far() {}`, {}, { "a.qala": CLEAN });
  expect(await client.request("workspace/symbol", { query: "f" })).toEqual([
    { name: "f", kind: 12, location: { uri: uri("a.qala"), range: range(0, 7, 8) } },
    { name: "far", kind: 12, location: { uri: main, range: range(2, 3, 6) } },
  ]);
  expect(await ask("documentLink")).toEqual([{ range: range(0, 19, 27), target: uri("a.qala") }]);
});

test("only a client that has the command is offered the lens that runs a file", async () => {
  const { ask, main } = await reading("fn main() {}", {
    params: { initializationOptions: { commands: ["qala.run"] } },
  });
  expect(await ask("codeLens")).toEqual([
    { range: range(0, 3, 7), command: { title: "Run", command: "qala.run", arguments: [main] } },
  ]);
  expect((await reading("fn main() {}")).client.capabilities.codeLensProvider).toBeUndefined();
});

test("the prelude's file is read as the prelude", async () => {
  const { client } = await startEditor();
  const path = join(process.cwd(), "dist/prelude.qala");
  const textDocument = { uri: uriOf(path) };
  client.open(textDocument.uri, readFileSync(path, "utf8"));
  const { data } = await client.request("textDocument/semanticTokens/full", { textDocument });
  const { tokenModifiers } = client.capabilities.semanticTokensProvider.legend;
  expect(tokenModifiers.filter((_, bit) => data[4] & (1 << bit))).toEqual(["declaration", "defaultLibrary"]);
  expect((await client.request("textDocument/documentSymbol", { textDocument }))[0].name).toBe("Option");
});

test("a missing file has nothing to show, and a malformed request is refused", async () => {
  const { client, ask, uri } = await reading("");
  const textDocument = { uri: uri("missing.qala") };
  for (const method of ["inlayHint", "foldingRange", "documentSymbol", "documentLink"])
    expect(await ask(method, { textDocument, range: ALL })).toEqual([]);
  expect((await ask("semanticTokens/full", { textDocument })).data).toEqual([]);
  for (const method of ["inlayHint", "semanticTokens/range", "selectionRange"])
    await expect(ask(method, { positions: [null] })).rejects.toMatchObject({ code: -32602 });
  await expect(client.request("workspace/symbol", {})).rejects.toMatchObject({ code: -32602 });
});
