import { expect, test } from "vitest";
import { range, startEditor } from "./editor.ts";

const PROGRAM = `pub struct Point { x: i64 }
/// Goes *east*.
pub fn east(point: Point) -> i64 {
  point.x
}
pub enum Side { Left }
pub fn side() -> Side { Side.Left }
`;

async function ask(method, line, character, textDocument = {}) {
  const { client } = await startEditor({}, { capabilities: { textDocument } });
  client.open("untitled:1", PROGRAM);
  return client.request(`textDocument/${method}`, {
    textDocument: { uri: "untitled:1" },
    position: { line, character },
  });
}

test("a hover has the code in a qala block, and the range of the name", async () => {
  expect(await ask("hover", 3, 4)).toEqual({
    contents: { kind: "markdown", value: expect.stringMatching(/^```qala\n.*point: Point\n```/) },
    range: range(3, 2, 7),
  });
});

test("notes follow the block as paragraphs", async () => {
  expect((await ask("hover", 2, 8)).contents.value).toMatch(/^```qala\n.*fn east.*\n```\n\n[^]*Goes \*east\*\./);
});

test("a client without Markdown gets plain text", async () => {
  const { contents } = await ask("hover", 3, 4, { hover: { contentFormat: ["plaintext"] } });
  expect(contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^[^`]*point: Point/) });
});

test("backticks in the code do not end the block", async () => {
  const { client } = await startEditor();
  client.open("untitled:1", 'pub fn f(ticks: "```") {}');
  expect(await client.hover("untitled:1", { line: 0, character: 10 })).toMatch(/^````qala\n.*"```"\n````/);
});

test("where there is no name there is no hover", async () => {
  expect(await ask("hover", 99, 0)).toBeNull();
});

test("an unopened file is answered from disk, and a missing one with nothing", async () => {
  const { client, uri } = await startEditor({ "a.qala": PROGRAM });
  const position = { line: 3, character: 4 };
  expect(await client.hover(uri("a.qala"), position)).toContain("point: Point");
  expect(await client.hover(uri("b.qala"), position)).toBe("");
  expect(await client.request("textDocument/completion", { textDocument: { uri: uri("b.qala") }, position })).toEqual(
    [],
  );
});

test("fields are completed after a dot", async () => {
  expect(await ask("completion", 3, 8)).toMatchObject([{ label: "x", kind: 5, detail: "i64" }]);
});

test("a completion's kind is one that the client knows", async () => {
  const modern = { completion: { completionItemKind: { valueSet: [13, 20] } } };
  expect(await ask("completion", 6, 29, modern)).toMatchObject([{ label: "Left", kind: 20 }]);
  expect(await ask("completion", 6, 29)).toMatchObject([{ label: "Left", kind: 13 }]);
});
