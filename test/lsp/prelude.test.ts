import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { positionAt, qalaCommand, uriOf } from "../../scripts/lsp-client.mjs";
import { preludeFile } from "../../server/src/host/prelude-file.ts";
import { Project } from "../../server/src/lsp/project.ts";
import { PRELUDE_PATH } from "../../server/src/workspace/workspace.ts";
import { range, startEditor } from "./editor.ts";

const DIST = dirname(qalaCommand()[1]);
const FILE = join(DIST, "prelude.qala");
const URI = uriOf(FILE);
const TEXT = readFileSync(new URL("../../server/prelude/prelude.qala", import.meta.url), "utf8");
const SQRT = positionAt(TEXT, TEXT.indexOf("sqrt(x"));

test("the build ships the prelude as a read-only file", () => {
  expect(readFileSync(FILE, "utf8")).toBe(TEXT);
  expect(statSync(FILE).mode & 0o222).toBe(0);
});

test("the file stands for the prelude, in the client's spelling, until its buffer is edited", () => {
  const project = new Project(expect.unreachable);
  const uri = uriOf(preludeFile());
  expect([project.pathOf(uri), project.uriOf(PRELUDE_PATH)]).toEqual([PRELUDE_PATH, uri]);

  const spelt = uri.replace(/\.qala$/, "%2eqala");
  project.open({ uri: spelt, languageId: "qala", version: 1, text: TEXT.replaceAll("\n", "\r\n") });
  expect([project.pathOf(uri), project.uriOf(PRELUDE_PATH), project.allPaths()]).toEqual([PRELUDE_PATH, spelt, []]);

  project.edit(spelt, 2, [{ text: "fn other() {}" }]);
  expect(project.textAt(project.pathOf(uri)).getText()).toBe("fn other() {}");
  expect(project.uriOf(project.pathOf(uri))).toBe(spelt);
  expect(project.textAt(PRELUDE_PATH).getText()).toBe(TEXT);
});

test("a folder that holds the file does not check it as a program", async () => {
  const { sent, checkedFolders } = await startEditor({}, { root: DIST });
  await checkedFolders();
  expect(sent("textDocument/publishDiagnostics")).toEqual([]);
});

test("the features answer in it at the right places, whether it is open or not", async () => {
  const { client } = await startEditor();
  const ask = (method) => client.request(`textDocument/${method}`, { textDocument: { uri: URI } });
  const answers = () => Promise.all([ask("documentSymbol"), ask("foldingRange"), ask("semanticTokens/full")]);
  const [symbols, folds, tokens] = await answers();
  expect(symbols.find(({ name }) => name === "sqrt").location).toMatchObject({
    uri: URI,
    range: { end: { line: SQRT.line } },
  });
  expect(Math.min(folds.length, tokens.data.length)).toBeGreaterThan(0);
  client.open(URI, TEXT);
  expect(await answers()).toMatchObject([symbols, folds, { data: tokens.data }]);
});

describe.each([
  ["pushed", false],
  ["pulled", true],
])("with %s diagnostics", (_name, pull) => {
  test("the open prelude has hovers and no diagnostics, even when edited", async () => {
    const { client } = await startEditor({}, { pull });
    client.open(URI, TEXT);
    expect(await client.diagnostics(URI)).toEqual([]);
    expect(await client.hover(URI, SQRT)).toContain("fn sqrt(x: f64) -> f64");

    client.change(URI, { range: range(0, 0), text: "let oops: i64 = true\n" });
    expect(await client.diagnostics(URI)).toEqual([]);
    expect(await client.hover(URI, { ...SQRT, line: SQRT.line + 1 })).toContain("fn sqrt(x: f64) -> f64");
  });

  test("edits to its buffer change no other file", async () => {
    const { client } = await startEditor({}, { pull });
    const edited = "enum Option<T> { Some(T), None }\nfn Option.extra<T>(self) {}\ndeclare fn sqrt(x: str) -> str\n";
    client.open(URI, edited);
    expect(await client.hover(URI, { line: 1, character: 12 })).toContain("extra");
    client.open("untitled:1", "pub fn f(o: Option<i64>) -> f64 { o.extra(); sqrt(2.0) }");
    expect(await client.diagnostics("untitled:1")).toMatchObject([{ code: "no_member", range: range(0, 36, 41) }]);
  });
});
