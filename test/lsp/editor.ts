import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { Client, uriOf } from "../../scripts/lsp-client.mjs";
import { temporaryFolder } from "../host/temporary-folder.ts";

export const CLEAN = "pub fn f() -> i64 { 1 }\n";
export const WRONG = 'pub fn f() -> i64 { "a" }\n';
/** Clean while the `f` of lib/a.qala returns i64. */
export const IMPORTER = 'import { f } from "./lib/a.qala"\npub fn g() -> i64 { f() }\n';
export const RETURNS_STR = 'pub fn f() -> str { "a" }\n';

const CAPABILITIES = {
  window: { workDoneProgress: true },
  workspace: {
    workspaceFolders: true,
    diagnostics: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
};

export const range = (line, start, end = start) => ({
  start: { line, character: start },
  end: { line, character: end },
});
export const codes = (diagnostics) => diagnostics.map(({ code }) => code);

/** The real server on a folder with these files. The test fails if the server logs an error. */
export async function startEditor(files = {}, options = {}) {
  const root = options.root ?? temporaryFolder(files);
  const client = await Client.start({ root, capabilities: CAPABILITIES, ...options });
  const sent = (method) => client.received.filter((message) => message.method === method).map(({ params }) => params);
  const pushes = (uri) => sent("textDocument/publishDiagnostics").filter((params) => params.uri === uri);
  const progress = (kind) => sent("$/progress").filter(({ value }) => value.kind === kind);
  const uri = (name) => uriOf(join(root, name));
  onTestFinished(async () => {
    await client.stop();
    expect(sent("window/logMessage").filter(({ type }) => type === 1)).toEqual([]);
  });
  return {
    client,
    root,
    uri,
    sent,
    pushes,
    progress,
    /** Waits until the last push for the URI has these codes. */
    shows: (target, expected) =>
      client.until(`[${expected}] for ${target}`, () => {
        const last = pushes(target).at(-1);
        return last && String(codes(last.diagnostics)) === String(expected) && last;
      }),
    checkedFolders: (times = 1) => client.until("end of progress", () => progress("end").length >= times),
    /** The type is 1 for created, 2 for changed and 3 for deleted. */
    diskEvents: (...events) =>
      client.notify("workspace/didChangeWatchedFiles", {
        changes: events.map(([name, type]) => ({ uri: uri(name), type })),
      }),
    /** Everything that `send` sends reaches the server in one piece. */
    together(send) {
      client.process.stdin.cork();
      const result = send();
      client.process.stdin.uncork();
      return result;
    },
  };
}
