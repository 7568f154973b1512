// Which of the tools' modules the real server has run, as V8's coverage tells when it exits.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { range, startEditor } from "./editor.ts";

const CODE = "pub fn f(n: i64) -> i64 { _ }\npub fn g(count: i64) -> i64 { cuont }\n";
const [HOLE, SLIP] = [range(0, 26), range(1, 30)];
const capabilities = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } } },
};

/** The folders of `ide/` that `use` makes the server load, of those for holes and for rewriting. */
async function loadedBy(use, files = {}) {
  const coverage = temporaryFolder();
  vi.stubEnv("NODE_V8_COVERAGE", coverage);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { client, uri } = await startEditor(files, { capabilities });
  const textDocument = { uri: uri("main.qala") };
  client.open(textDocument.uri, CODE);
  await client.diagnostics(textDocument.uri);
  const titlesAt = async (range, only) => {
    const context = { diagnostics: [], only };
    const actions = await client.request("textDocument/codeAction", { textDocument, range, context });
    return actions.map(({ title }) => title);
  };
  await use(titlesAt, client);
  await client.stop();
  const scripts = readdirSync(coverage).flatMap(
    (name) => JSON.parse(readFileSync(join(coverage, name), "utf8")).result,
  );
  // esbuild wraps each module that loads on demand in a function that is named by its path.
  const run = scripts.flatMap(({ functions }) => functions).filter(({ ranges }) => ranges[0].count > 0);
  return [
    ...new Set(run.flatMap(({ functionName }) => /ide\/(holes|rewriting)\/(?!load-)/.exec(functionName)?.[1] ?? [])),
  ];
}

test("other code actions load neither the hole filler nor the rewriter", async () => {
  const use = async (titlesAt) => {
    expect(await titlesAt(SLIP)).toContainEqual(expect.stringContaining("`count`"));
    await titlesAt(HOLE, ["refactor", "source"]);
  };
  expect(await loadedBy(use)).toEqual([]);
});

test("a quick fix at a hole loads the filler", async () => {
  const use = async (titlesAt) => expect((await titlesAt(HOLE))[0]).toBe("Fill with `n`");
  expect(await loadedBy(use)).toEqual(["holes"]);
});

test("a search loads the rewriter, and so does a rule", async () => {
  expect(await loadedBy((_, client) => client.request("qala/search", { pattern: "1" }))).toEqual(["rewriting"]);
  expect(await loadedBy(() => {}, { "qala.json": '{ "rules": [{ "name": "one", "match": "1" }] }' })).toEqual([
    "rewriting",
  ]);
});
