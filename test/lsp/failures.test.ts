import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Client, qalaCommand } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "../host/temporary-folder.ts";
import { codes, range, WRONG } from "./editor.ts";

/** The real server, in a process that `preload` has tampered with. */
async function startAfter(preload, options) {
  const [node, launcher] = qalaCommand();
  const file = join(temporaryFolder({ "preload.cjs": preload }), "preload.cjs");
  const client = await Client.start({ command: [node, "--require", file, launcher, "--stdio"], ...options });
  onTestFinished(() => client.stop());
  const errors = () =>
    client.received.flatMap(({ method, params }) =>
      method === "window/logMessage" && params.type === 1 ? [params.message] : [],
    );
  return { client, errors };
}

/** The checker adds each name that it meets to a set, and the parser looks each word up in a map. */
const PLANTED = `for (const [owner, name, word] of [[Set, "add", "in_item"], [Map, "get", "in_file"]]) {
  const real = owner.prototype[name];
  owner.prototype[name] = function (key) { if (key === word) throw new Error("planted"); return real.call(this, key) };
}`;

test.each([
  ["pushed", false],
  ["pulled", true],
])("a failure costs one item, or one file, and is %s as a diagnostic", async (_name, pull) => {
  const { client, errors } = await startAfter(PLANTED, { pull });
  client.open("untitled:1", `pub fn g() { in_item() }\npub fn in_item() {}\n${WRONG}`);
  expect(await client.diagnostics("untitled:1")).toMatchObject([
    { code: "internal", range: range(0, 7, 8), message: expect.stringContaining("planted") },
    { code: "type_mismatch" },
  ]);
  expect(errors()[0]).toMatch(/^Failed while analysing: Error: planted\n\s+at /);

  client.change("untitled:1", { text: "fn in_file() {}" });
  expect(await client.diagnostics("untitled:1")).toMatchObject([
    { code: "internal", range: range(0, 0), message: expect.stringContaining("checking this file") },
  ]);
  await expect(client.hover("untitled:1", { line: 0, character: 4 })).rejects.toMatchObject({ code: -32603 });
  client.change("untitled:1", { text: WRONG });
  expect(codes(await client.diagnostics("untitled:1"))).toEqual(["type_mismatch"]);
});

test("stray printing goes to standard error, and a stray exception to the log", async () => {
  const { client, errors } = await startAfter(
    `process.on("SIGUSR2", () => { console.log("noise"); throw new Error("stray") })`,
  );
  client.process.kill("SIGUSR2");
  expect(await client.until("logged error", () => errors()[0])).toContain("Error: stray");
  client.open("untitled:1", WRONG);
  expect(codes(await client.diagnostics("untitled:1"))).toEqual(["type_mismatch"]);
  expect(client.stderr).toBe("noise\n");
});

test("the server exits with status 1 when the editor dies, although its input stays open", async () => {
  const editor = spawn(process.execPath, ["--eval", "process.stdin.resume()"]);
  onTestFinished(() => void editor.kill());
  const clients = await Promise.all([
    Client.start({ params: { processId: editor.pid } }),
    Client.start({
      command: [...qalaCommand(), "--stdio", `--clientProcessId=${editor.pid}`],
      params: { processId: null },
    }),
  ]);
  editor.kill("SIGKILL");
  expect(await Promise.all(clients.map(({ exited }) => exited))).toEqual([1, 1]);
});

test("a faulty initialize, or a message with no method, is refused and can be followed by a sound one", async () => {
  const client = new Client();
  onTestFinished(() => client.stop());
  for (const params of [undefined, {}, { capabilities: {}, workspaceFolders: [null] }])
    await expect(client.request("initialize", params)).rejects.toMatchObject({ code: -32602 });
  await expect(client.request(undefined)).rejects.toMatchObject({ code: -32600 });
  expect(await client.request("initialize", { capabilities: {} })).toMatchObject({ serverInfo: { name: "qala-ls" } });
});

test("an editor whose process cannot be seen, as from a container, is not taken for dead", async () => {
  const editor = spawn(process.execPath, ["--eval", "process.stdin.resume()"]);
  onTestFinished(() => void editor.kill());
  const contained = await Client.start({ params: { processId: 2 ** 31 - 1 } });
  // It starts later, so when it has noticed a death the first has had its turn to look.
  const witness = await Client.start({ params: { processId: editor.pid } });
  editor.kill("SIGKILL");
  await witness.exited;
  expect(await contained.stop()).toBe(0);
});
