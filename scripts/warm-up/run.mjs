// V8 compiles a function when it is first called, so a code cache holds only what has run. This runs the commands
// whose start-up matters; any other simply has no cache.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { positionAt } from "../lsp-client.mjs";

const program = new URL("main.qala", import.meta.url);

/**
 * Leaves each command's code cache beside the launcher.
 * @param {string} launcher
 */
export function warmUp(launcher) {
  run(launcher, ["check", fileURLToPath(new URL(".", program))], "");
  run(launcher, ["fmt", "-"], readFileSync(program, "utf8").replace(/^ +/gm, ""));
  run(launcher, ["run", fileURLToPath(program)], "", ON_A_THREAD);
  run(launcher, ["--stdio"], editorInput());
}

const ON_THE_MAIN_THREAD = `process.on("exit", require(process.argv[1]).loaded.saveCodeCache)`;

/** `run` loads its bundle on a thread of its own, so only code on that thread can save the cache. */
const ON_A_THREAD = `const [, launcher, ...argv] = process.argv;
const code = 'const main = require(require("worker_threads").workerData); process.on("exit", () => main.loaded.saveCodeCache())';
new (require("worker_threads").Worker)(code, { eval: true, argv, workerData: launcher })`;

/** @type {(launcher: string, args: string[], input: string, script?: string) => void} */
function run(launcher, args, input, script = ON_THE_MAIN_THREAD) {
  const { error, status, signal, stderr } = spawnSync(process.execPath, ["--eval", script, "--", launcher, ...args], {
    input,
    encoding: "utf8",
    timeout: 30_000,
  });
  if (error) throw error;
  // Status 1 is an error in the program, which still ran the checker.
  if (status !== 0 && status !== 1) throw new Error(`\`${args[0]}\` ended with ${status ?? signal}\n${stderr}`);
}

/** What an editor sends as someone opens the program, looks at it and makes mistakes in it. */
function editorInput() {
  const text = readFileSync(program, "utf8");
  const textDocument = { uri: program.href };
  const after = (/** @type {string} */ words) => positionAt(text, text.indexOf(words) + words.length);
  const field = after("return book.");
  const messages = [
    { id: 1, method: "initialize", params: { capabilities: { textDocument: { diagnostic: {} } } } },
    { method: "initialized", params: {} },
    { method: "textDocument/didOpen", params: { textDocument: { ...textDocument, version: 1, text } } },
    { id: 2, method: "textDocument/hover", params: { textDocument, position: field } },
    { id: 3, method: "textDocument/hover", params: { textDocument, position: after("|> tot") } },
    { id: 4, method: "textDocument/completion", params: { textDocument, position: field } },
    {
      method: "textDocument/didChange",
      params: {
        textDocument: { ...textDocument, version: 2 },
        contentChanges: [{ range: { start: field, end: field }, text: "year + boko + (book." }],
      },
    },
    { id: 5, method: "textDocument/diagnostic", params: { textDocument } },
    { id: 6, method: "shutdown" },
  ];
  return messages
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
    .join("");
}
