import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLEAN, codes, range, startEditor, WRONG } from "./editor.ts";

const EFFECT = 'fn say() { println("a") }\npub fn f() is pure { say() }\n';
const UNUSED = "pub fn f() { let spare = 1 }\n";

describe.each([
  ["pushed", false],
  ["pulled", true],
])("%s diagnostics", (_name, pull) => {
  async function opened(text, options = {}) {
    const { client, uri } = await startEditor({}, { pull, ...options });
    client.open(uri("a.qala"), text);
    return { client, file: uri("a.qala") };
  }

  test("follow the edits", async () => {
    const { client, file } = await opened(WRONG);
    expect(await client.diagnostics(file)).toMatchObject([
      {
        range: range(0, 20, 23),
        severity: 1,
        code: "type_mismatch",
        source: "qala",
        message: expect.stringMatching(/^expected i64, found str/),
      },
    ]);
    client.change(file, { range: range(0, 20, 23), text: "1" });
    expect(await client.diagnostics(file)).toEqual([]);
  });

  test("count UTF-16 units, with any line end and several changes at once", async () => {
    const { client, file } = await opened('// a\r\n// b\rpub fn f(a: str = "😀") -> i64 { 1 }');
    client.change(file, { range: range(0, 0), text: "\n" }, { range: range(3, 33, 34), text: '"é"' });
    expect(await client.diagnostics(file)).toMatchObject([{ range: range(3, 33, 36) }]);
  });

  test("survive an edit past the end", async () => {
    const { client, file } = await opened("// a");
    client.change(file, { range: range(9, 9), text: `\n${WRONG}` });
    expect(await client.diagnostics(file)).toMatchObject([{ range: range(1, 20, 23) }]);
  });

  test("have help on a line of its own", async () => {
    const { client, file } = await opened("pub fn f() -> i64 {\n  let n = 1\n  n = 2\n  n\n}\n");
    expect(await client.diagnostics(file)).toMatchObject([
      { code: "immutable", message: expect.stringMatching(/^.+\nhelp: .*mut.*$/) },
    ]);
  });

  test("have related locations and the unnecessary tag", async () => {
    const { client, file } = await opened(EFFECT);
    const [violation] = await client.diagnostics(file);
    expect(violation.code).toBe("effect_violation");
    expect(violation.relatedInformation).toContainEqual({
      location: { uri: file, range: { start: { line: 0, character: 11 }, end: expect.anything() } },
      message: expect.any(String),
    });
    client.change(file, { text: UNUSED });
    expect(await client.diagnostics(file)).toMatchObject([{ code: "unused_var", severity: 2, tags: [1] }]);
  });

  test("have neither for a client that knows neither", async () => {
    const capabilities = { textDocument: pull ? { diagnostic: {} } : {} };
    const { client, file } = await opened(EFFECT + UNUSED.replace("f()", "g()"), { params: { capabilities } });
    const diagnostics = await client.diagnostics(file);
    expect(codes(diagnostics)).toEqual(["effect_violation", "unused_var"]);
    expect(diagnostics.flatMap((d) => [d.tags, d.relatedInformation]).filter(Boolean)).toEqual([]);
  });

  test("keep two buffers of one file apart", async () => {
    const { client, root, uri } = await startEditor({ "a.qala": CLEAN }, { pull });
    symlinkSync("a.qala", join(root, "link.qala"));
    client.open(uri("link.qala"), CLEAN);
    client.open(uri("a.qala"), WRONG);
    expect(codes(await client.diagnostics(uri("link.qala")))).toEqual([]);
    expect(codes(await client.diagnostics(uri("a.qala")))).toEqual(["type_mismatch"]);
    client.close(uri("link.qala"));
    client.change(uri("a.qala"), { range: range(0, 0), text: "\n" });
    expect(await client.diagnostics(uri("a.qala"))).toMatchObject([{ range: range(1, 20, 23) }]);
  });
});

describe("pushing", () => {
  test("every version is answered, but a burst only once", async () => {
    const { client, together, pushes } = await startEditor();
    client.open("untitled:1", CLEAN);
    await client.diagnostics("untitled:1");
    together(() => [WRONG, UNUSED, WRONG, CLEAN].forEach((text) => client.change("untitled:1", { text })));
    await client.diagnostics("untitled:1");
    expect(pushes("untitled:1")).toMatchObject([1, 5].map((version) => ({ version, diagnostics: [] })));
  });

  test("a document that is opened again is answered again", async () => {
    const { client, uri, together, checkedFolders } = await startEditor({ "a.qala": CLEAN });
    await checkedFolders();
    client.open(uri("a.qala"), CLEAN);
    await client.diagnostics(uri("a.qala"));
    together(() => [client.close(uri("a.qala")), client.open(uri("a.qala"), CLEAN)]);
    expect(await client.diagnostics(uri("a.qala"))).toEqual([]);
  });

  test("closing a buffer that is on no disk clears it", async () => {
    const { client, shows } = await startEditor();
    client.open("untitled:1", WRONG);
    await shows("untitled:1", ["type_mismatch"]);
    client.close("untitled:1");
    expect(await shows("untitled:1", [])).toEqual({ uri: "untitled:1", diagnostics: [] });
  });

  test("two spellings are one document, answered in the spelling that opened it", async () => {
    const { client, uri, shows, pushes } = await startEditor();
    const [spelt, other] = [`${uri("")}/%40%c3%a9%20.qala`, `${uri("")}/@%C3%A9%20.qala`];
    client.open(spelt, CLEAN);
    client.notify("textDocument/didChange", {
      textDocument: { uri: other, version: 2 },
      contentChanges: [{ text: WRONG }],
    });
    expect(await shows(spelt, ["type_mismatch"])).toMatchObject({ version: 2 });
    expect(pushes(other)).toEqual([]);
  });
});

describe("pulling", () => {
  const textDocument = { uri: "untitled:1" };
  const pull = (client, previousResultId) =>
    client.request("textDocument/diagnostic", { textDocument, previousResultId });

  test("an answer that still holds is reported as unchanged", async () => {
    const { client } = await startEditor({}, { pull: true });
    client.open("untitled:1", WRONG);
    const { resultId } = await pull(client);
    client.change("untitled:1", { range: range(1, 0), text: "// more" });
    expect(await pull(client, resultId)).toEqual({ kind: "unchanged", resultId });
    client.change("untitled:1", { text: CLEAN });
    expect(await pull(client, resultId)).toMatchObject({ kind: "full", items: [] });
  });

  test("a cancelled request and an outdated one stop", async () => {
    const { client, together } = await startEditor({}, { pull: true });
    client.open("untitled:1", CLEAN);
    const answers = together(() => {
      const outdated = pull(client);
      client.change("untitled:1", { text: WRONG });
      const cancelled = [
        pull(client),
        client.request("textDocument/hover", { textDocument, position: range(0, 7).start }),
      ];
      for (const { id } of cancelled) client.notify("$/cancelRequest", { id });
      return Promise.allSettled([outdated, ...cancelled, pull(client)]);
    });
    expect(await answers).toMatchObject([
      { reason: { code: -32802 } },
      { reason: { code: -32800 } },
      { reason: { code: -32800 } },
      { value: { items: [{ code: "type_mismatch" }] } },
    ]);
  });

  test("a file is pushed only while it is not open", async () => {
    const { client, uri, shows, pushes } = await startEditor({ "a.qala": WRONG }, { pull: true });
    const file = uri("a.qala");
    await shows(file, ["type_mismatch"]);
    client.open(file, WRONG);
    expect(codes(await client.diagnostics(file))).toEqual(["type_mismatch"]);
    client.change(file, { text: UNUSED });
    expect(codes(await client.diagnostics(file))).toEqual(["unused_var"]);
    client.close(file);
    await shows(file, ["type_mismatch"]);
    expect(pushes(file).map(({ diagnostics }) => codes(diagnostics))).toEqual([
      ["type_mismatch"],
      [],
      ["type_mismatch"],
    ]);
  });

  test("an unopened file that is pulled is read from disk, and no longer pushed", async () => {
    const { client, uri, shows, pushes } = await startEditor({ "a.qala": WRONG }, { pull: true });
    await shows(uri("a.qala"), ["type_mismatch"]);
    expect(codes(await client.diagnostics(uri("a.qala")))).toEqual(["type_mismatch"]);
    expect(pushes(uri("a.qala")).at(-1).diagnostics).toEqual([]);
    expect(await client.diagnostics(uri("missing.qala"))).toEqual([]);
  });
});
