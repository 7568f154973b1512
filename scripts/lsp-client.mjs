// A small LSP client over stdio, for the tour, the protocol tests and benchmarks. It needs nothing but Node.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";

/**
 * @typedef {import("vscode-languageserver").Diagnostic} Diagnostic
 * @typedef {import("vscode-languageserver").Position} Position
 * @typedef {{ id?: number | string, method?: string, params?: any, result?: any, error?: any }} Message
 * @typedef {object} Options
 * @property {string[]} [command] The server's command line; by default the built `qala-ls --stdio`.
 * @property {string} [root] The workspace folder and working directory; by default there is no workspace.
 * @property {boolean} [pull] Offer pull diagnostics. Without it the server has to push them.
 * @property {object} [capabilities] Merged, at any depth, over the default client capabilities.
 * @property {object} [params] Replaces fields of the `initialize` request.
 * @property {number} [timeout] Milliseconds after which a wait fails, so that a hung server cannot hang its caller.
 */

/** @type {(path: string) => string} */
export const uriOf = (path) => pathToFileURL(path).href;

/** @returns {string[]} The built `qala-ls` command, without arguments. */
export function qalaCommand() {
  const manifest = new URL("../package.json", import.meta.url);
  const { bin } = JSON.parse(readFileSync(manifest, "utf8"));
  return [process.execPath, fileURLToPath(new URL(bin["qala-ls"], manifest))];
}

/** @type {(text: string, offset: number) => Position} */
export function positionAt(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines[lines.length - 1].length };
}

const CAPABILITIES = {
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
    hover: { contentFormat: ["markdown", "plaintext"] },
  },
};

/** @type {(base: any, over: any) => any} */
function merge(base, over) {
  if (![base, over].every((value) => value?.constructor === Object)) return over;
  return { ...base, ...Object.fromEntries(Object.keys(over).map((key) => [key, merge(base[key], over[key])])) };
}

export class Client {
  /** @type {Message[]} Every request and notification from the server, in order. */
  received = [];
  /** @type {Map<string, { version?: number, diagnostics: Diagnostic[] }>} The last push since each file changed. */
  published = new Map();
  /** @type {import("vscode-languageserver").ServerCapabilities} */
  capabilities = {};
  /** Whether `diagnostics` asks for them, as opposed to waiting for a push. */
  pulls = false;
  stderr = "";

  #nextId = 1;
  #timeout;
  #buffer = Buffer.alloc(0);
  /** @type {Map<Message["id"], Message>} */
  #responses = new Map();
  /** @type {Map<string, number>} */
  #versions = new Map();
  /** @type {Set<() => void>} */
  #waiters = new Set();
  /** @type {number | string | undefined} */
  #status;

  /**
   * Starts a server and completes the handshake.
   * @param {Options} [options]
   */
  static async start(options = {}) {
    const { root, pull = false, capabilities = {}, params } = options;
    const client = new Client(options);
    const offered = merge(CAPABILITIES, pull ? { textDocument: { diagnostic: {} } } : {});
    try {
      const answer = await client.request("initialize", {
        processId: process.pid,
        rootUri: root ? uriOf(root) : null,
        workspaceFolders: root ? [{ uri: uriOf(root), name: "root" }] : null,
        capabilities: merge(offered, capabilities),
        ...params,
      });
      client.capabilities = answer.capabilities;
    } catch (error) {
      client.process.kill();
      throw error;
    }
    client.pulls = pull && Boolean(client.capabilities.diagnosticProvider);
    client.notify("initialized", {});
    return client;
  }

  /**
   * Starts a server and says nothing to it.
   * @param {Options} [options]
   */
  constructor({ command = [...qalaCommand(), "--stdio"], root, timeout = 30_000 } = {}) {
    this.#timeout = timeout;
    this.process = spawn(command[0], command.slice(1), { cwd: root });
    // A write to a dead server fails; the wait for its answer reports that.
    this.process.stdin.on("error", () => {});
    this.process.stdout.on("data", (chunk) => this.#read(chunk));
    this.process.stderr.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    this.process.on("error", (error) => (this.stderr += error.message));
    /** @type {Promise<number | string | undefined>} The exit status, or the signal that ended the server. */
    this.exited = new Promise((resolve) => {
      this.process.on("close", (code, signal) => {
        resolve((this.#status = code ?? signal ?? undefined));
        this.#wake();
      });
    });
  }

  /** @param {Message} message */
  send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  /** @type {(method: string, params?: unknown) => void} */
  notify(method, params) {
    this.send({ method, params });
  }

  /**
   * An error response rejects with its `code`. The promise carries the request's `id`, for `$/cancelRequest`.
   * @type {(method: string, params?: unknown) => Promise<any> & { id: number }}
   */
  request(method, params) {
    const id = this.#nextId++;
    this.send({ id, method, params });
    const answer = this.until(`answer to ${method}`, () => this.#responses.get(id)).then(({ result, error }) => {
      this.#responses.delete(id);
      if (error) throw Object.assign(new Error(error.message), { code: error.code });
      return result;
    });
    return Object.assign(answer, { id });
  }

  /** @type {(uri: string, text: string, languageId?: string) => void} */
  open(uri, text, languageId = "qala") {
    this.#versions.set(uri, 1);
    this.published.delete(uri);
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
  }

  /** @type {(uri: string, ...changes: import("vscode-languageserver").TextDocumentContentChangeEvent[]) => void} */
  change(uri, ...contentChanges) {
    const version = (this.#versions.get(uri) ?? 0) + 1;
    this.#versions.set(uri, version);
    this.published.delete(uri);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  /** @param {string} uri */
  close(uri) {
    this.#versions.delete(uri);
    this.published.delete(uri);
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  /**
   * The diagnostics of the document's current version. Pushed lists are awaited until one is `wanted`.
   * @type {(uri: string, wanted?: (diagnostics: Diagnostic[]) => boolean) => Promise<Diagnostic[]>}
   */
  async diagnostics(uri, wanted = () => true) {
    if (this.pulls) return (await this.request("textDocument/diagnostic", { textDocument: { uri } })).items;
    return this.until(`diagnostics for ${uri}`, () => {
      const last = this.published.get(uri);
      const stale = typeof last?.version === "number" && last.version !== (this.#versions.get(uri) ?? last.version);
      return last && !stale && wanted(last.diagnostics) ? last.diagnostics : undefined;
    });
  }

  /**
   * The hover's text, or "" where there is none.
   * @type {(uri: string, position: Position) => Promise<string>}
   */
  async hover(uri, position) {
    const answer = await this.request("textDocument/hover", { textDocument: { uri }, position });
    const parts = [answer?.contents ?? []].flat();
    return parts.map((part) => part.value ?? part).join("\n");
  }

  /**
   * Calls `probe` now and after each message from the server, until it gives something truthy.
   * @template T
   * @param {string} what Names the awaited thing in the failure.
   * @param {() => T | undefined} probe
   * @returns {Promise<T>}
   */
  until(what, probe) {
    return new Promise((resolve, reject) => {
      /** @type {(finish: () => void) => void} */
      const settle = (finish) => {
        clearTimeout(timer);
        this.#waiters.delete(check);
        finish();
      };
      /** @type {(why: string) => void} */
      const fail = (why) => settle(() => reject(new Error(`no ${what}: ${why}\n${this.stderr}`.trimEnd())));
      const timer = setTimeout(() => fail(`gave up after ${this.#timeout} ms`), this.#timeout);
      const check = () => {
        const found = probe();
        if (found) settle(() => resolve(found));
        else if (this.#status !== undefined) fail(`the server exited (${this.#status})`);
      };
      this.#waiters.add(check);
      check();
    });
  }

  /** Shuts the server down, by force if it does not comply, and gives its exit status. */
  async stop() {
    const force = setTimeout(() => this.process.kill("SIGKILL"), this.#timeout);
    await this.request("shutdown").catch(() => {});
    this.notify("exit");
    return this.exited.finally(() => clearTimeout(force));
  }

  #wake() {
    for (const check of this.#waiters) check();
  }

  /** @param {Buffer} chunk */
  #read(chunk) {
    this.#buffer = Buffer.concat([this.#buffer, chunk]);
    for (let gap; (gap = this.#buffer.indexOf("\r\n\r\n")) >= 0;) {
      const header = this.#buffer.toString("ascii", 0, gap);
      const length = /^content-length: (\d+)/im.exec(header);
      if (!length) throw new Error(`the server wrote something other than LSP: ${header}`);
      const end = gap + 4 + Number(length[1]);
      if (this.#buffer.length < end) return;
      const message = JSON.parse(this.#buffer.toString("utf8", gap + 4, end));
      this.#buffer = this.#buffer.subarray(end);
      this.#receive(message);
      this.#wake();
    }
  }

  /** @param {Message} message */
  #receive(message) {
    const { id, method, params } = message;
    if (method === undefined) {
      this.#responses.set(id, message);
      return;
    }
    this.received.push(message);
    if (method === "textDocument/publishDiagnostics") this.published.set(params.uri, params);
    if (id === undefined) return;
    this.send({ id, result: method === "workspace/configuration" ? params.items.map(() => null) : null });
  }
}
