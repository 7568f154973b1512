import { expect, onTestFinished, test } from "vitest";
import { Client, qalaCommand } from "../../scripts/lsp-client.mjs";
import { codes, startEditor, WRONG } from "./editor.ts";

const at = { textDocument: { uri: "untitled:1" }, position: { line: 0, character: 0 } };

function bareClient(options) {
  const client = new Client(options);
  onTestFinished(() => void client.process.kill());
  return client;
}

test("the server offers what it has, and pulls only to a client that can pull", async () => {
  const { client: pulling } = await startEditor({}, { pull: true });
  expect(pulling.capabilities).toMatchObject({
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: 2 },
    hoverProvider: true,
    completionProvider: { triggerCharacters: [".", '"', "/"], resolveProvider: true },
    diagnosticProvider: { interFileDependencies: true },
  });
  const { client: pushed } = await startEditor();
  expect(pushed.capabilities.diagnosticProvider).toBeUndefined();
});

test("the status is 0 after shutdown and 1 without it", async () => {
  expect(await (await Client.start()).stop()).toBe(0);
  const rude = await Client.start();
  rude.notify("exit");
  expect(await rude.exited).toBe(1);
});

test("the server ends with its input, after answering what came before", async () => {
  const client = await Client.start({ pull: true });
  client.open("untitled:1", WRONG);
  const answers = Promise.all([client.diagnostics("untitled:1"), client.request("shutdown")]);
  client.process.stdin.end();
  expect(codes((await answers)[0])).toEqual(["type_mismatch"]);
  expect(await client.exited).toBe(0);

  const abandoned = await Client.start();
  abandoned.process.stdin.end();
  expect(await abandoned.exited).toBe(1);
  expect(abandoned.stderr).toBe("");
});

test("requests are refused before initialize and after shutdown", async () => {
  const client = bareClient();
  await expect(client.request("textDocument/hover", at)).rejects.toMatchObject({ code: -32002 });
  await client.request("initialize", { capabilities: {} });
  await expect(client.request("initialize", { capabilities: {} })).rejects.toMatchObject({ code: -32600 });
  await client.request("shutdown");
  await expect(client.request("textDocument/hover", at)).rejects.toMatchObject({ code: -32600 });
});

test.each([[[`--clientProcessId=${process.pid}`]], [["--clientProcessId", `${process.pid}`]]])(
  "the arguments %j are accepted",
  async (args) => {
    const client = await Client.start({ command: [...qalaCommand(), "--stdio", ...args] });
    expect(await client.stop()).toBe(0);
  },
);

test("a client with no capabilities and no folder gets diagnostics, and is asked nothing", async () => {
  const client = bareClient();
  await client.request("initialize", { processId: null, rootUri: null, capabilities: {} });
  client.notify("initialized", {});
  client.open("untitled:Untitled-1", WRONG);
  expect(codes(await client.diagnostics("untitled:Untitled-1"))).toEqual(["type_mismatch"]);
  expect(client.received.map(({ method }) => method)).toEqual(["textDocument/publishDiagnostics"]);
});

test("a malformed message costs only itself", async () => {
  const { client } = await startEditor({}, { pull: true });
  client.process.stdin.write("Content-Length: 5\r\n\r\n{oopsContent-Length: 4\r\n\r\nnullno header\r\n\r\n");
  client.notify("$/cancelRequest", { id: 999 });
  client.notify("$/cancelRequest");
  client.change("untitled:never-opened", { text: "" });
  await expect(client.request("qala/unknown", {})).rejects.toMatchObject({ code: -32601 });
  for (const params of [undefined, null, {}, { textDocument: at.textDocument }]) {
    await expect(client.request("textDocument/hover", params)).rejects.toMatchObject({ code: -32602 });
  }
  client.open("untitled:1", WRONG);
  expect(codes(await client.diagnostics("untitled:1"))).toEqual(["type_mismatch"]);
});

test("an empty list among the capabilities may come as an empty object", async () => {
  const textDocument = { hover: { contentFormat: {} }, publishDiagnostics: { tagSupport: { valueSet: {} } } };
  const { client } = await startEditor({}, { params: { capabilities: { textDocument } } });
  client.open("untitled:1", WRONG);
  expect(codes(await client.diagnostics("untitled:1"))).toEqual(["type_mismatch"]);
});
