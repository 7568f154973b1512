// The editor that every server is measured from.
import { Client, positionAt, uriOf } from "../lsp-client.mjs";
import { verify } from "./measure.mjs";

const CAPABILITIES = {
  workspace: { workspaceEdit: { documentChanges: true }, didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } } },
  },
};

export class Editor {
  /** Starts a server in `root`, and opens one file in it. */
  static async open(root, { path, text }, { command, languageId, capabilities } = {}) {
    const options = { command, root, pull: true, capabilities: { ...CAPABILITIES, ...capabilities }, timeout: 120_000 };
    const editor = new Editor(await Client.start(options), uriOf(path));
    editor.client.open(editor.uri, text, languageId);
    return editor;
  }

  constructor(client, uri) {
    this.client = client;
    this.uri = uri;
  }

  /** Waits for the file's errors, which must be `count` in number and each `wanted`. */
  async expectErrors(count, wanted = () => true) {
    const errorsOf = (diagnostics) => diagnostics.filter(({ severity = 1 }) => severity === 1);
    const errors = errorsOf(await this.client.diagnostics(this.uri, (all) => errorsOf(all).length === count));
    const found = `${errors.length}: ${JSON.stringify(errors.slice(0, 2))}`;
    verify(errors.length === count && errors.every(wanted), `wanted ${count} errors, found ${found}`);
  }

  /** A server that lingers is not waited for. */
  async close() {
    const force = setTimeout(() => this.client.process.kill("SIGKILL"), 2000);
    await this.client.stop();
    clearTimeout(force);
  }
}

/** A place in a file's text that is typed over again and again. At first it holds `written`. */
export class Spot {
  constructor(text, offset, written = "") {
    this.start = positionAt(text, offset);
    this.written = written;
  }

  write({ client, uri }, text) {
    const { line, character } = positionAt(this.written, this.written.length);
    const end = { line: this.start.line + line, character: character + (line === 0 ? this.start.character : 0) };
    client.change(uri, { range: { start: this.start, end }, text });
    this.written = text;
  }
}

/** Where the workload is typed in: the `w` of a sum in the middle of a file. */
export const operandIn = (text) => text.indexOf("acc = acc + w", text.length >> 1) + "acc = acc + ".length;
