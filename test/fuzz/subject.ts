import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client, positionAt, uriOf } from "../../scripts/lsp-client.mjs";
import { applyEdits, type Edit } from "../../server/src/text/edits.ts";
import type { Span } from "../../server/src/text/span.ts";
import type { Program } from "./mutations.ts";
import { REQUESTS, requireWellFormed } from "./requests.ts";

const REQUEST_FAILED = -32803;
const MARKDOWN = ["markdown"];

export const EDITORS = {
  bare: { workspace: { applyEdit: true } },
  rich: {
    workspace: { workspaceEdit: { documentChanges: true } },
    textDocument: {
      completion: {
        completionItem: { snippetSupport: true, insertReplaceSupport: true, documentationFormat: MARKDOWN },
      },
      signatureHelp: { signatureInformation: { documentationFormat: MARKDOWN } },
      definition: { linkSupport: true },
      rename: { prepareSupport: true },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      codeAction: {
        codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
        dataSupport: true,
        resolveSupport: { properties: ["edit"] },
      },
    },
  },
};

/** The real server with one program open. It is started again when it has died or hung. */
export class Subject {
  private readonly root = realpathSync(mkdtempSync(join(tmpdir(), "qala-fuzz-")));
  private running: Client | undefined;
  private uris: string[] = [];
  text = "";
  requests = 0;

  constructor(
    readonly editor: keyof typeof EDITORS,
    private readonly timeout: number,
  ) {}

  get capabilities(): object {
    return this.running.capabilities;
  }

  async open(program: Program): Promise<void> {
    const { root, timeout } = this;
    const params = { initializationOptions: { commands: ["qala.run"] } };
    for (const uri of this.uris) this.running?.close(uri);
    this.running ??= await Client.start({ root, timeout, pull: true, capabilities: EDITORS[this.editor], params });
    this.uris = Object.keys(program).map((path) => uriOf(join(root, path)));
    Object.values(program).forEach((text, index) => this.running.open(this.uris[index], text));
    [this.text] = Object.values(program);
  }

  /** No position names the middle of a CRLF, so an edit from there is sent as the whole text. */
  edit(edit: Edit): void {
    const range = this.rangeOf(edit);
    const splitsLineEnd = [edit.start, edit.end].some((at) => this.text[at - 1] === "\r");
    this.text = applyEdits(this.text, [edit]);
    this.running.change(this.uris[0], splitsLineEnd ? { text: this.text } : { range, text: edit.text });
  }

  /** What went wrong, if anything did. After a failure a program has to be opened again. */
  async failureOf(request: string, selection: Span): Promise<string | undefined> {
    const client = this.running;
    const send = async (method: string, params: object) => {
      this.requests++;
      const answer = await client.request(method, params).catch((error) => {
        if (error.code === undefined) this.abandon();
        if (error.code !== REQUEST_FAILED) throw error;
      });
      requireWellFormed(answer);
      return answer;
    };
    const selected = this.text.slice(selection.start, selection.end);
    const thrown = await REQUESTS[request]({ send, uri: this.uris[0], range: this.rangeOf(selection), selected }).then(
      () => undefined,
      (error) => String(error.message),
    );
    const logged = client.received
      .splice(0)
      .find(({ method, params }) => method === "window/logMessage" && params.type === 1);
    // The log has the stack, but starts with the request's parameters.
    return logged?.params.message.replace(/^Failed while .*?: (?=\w*Error)/, "") ?? thrown;
  }

  async stop(): Promise<void> {
    await this.running?.stop();
    rmSync(this.root, { recursive: true, force: true });
  }

  private abandon(): void {
    this.running?.process.kill("SIGKILL");
    this.running = undefined;
  }

  private rangeOf({ start, end }: Span) {
    const at = (offset: number) =>
      positionAt(this.text, offset - Number(this.text.startsWith("\r\n", offset - 1) && offset > 0));
    return { start: at(start), end: at(end) };
  }
}
