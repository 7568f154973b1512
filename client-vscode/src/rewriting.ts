import {
  commands,
  type Disposable,
  Location,
  type LogOutputChannel,
  ProgressLocation,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";
import type * as protocol from "vscode-languageclient/node";

interface SearchResult {
  readonly matches: protocol.Location[];
  readonly notes: string[];
}

interface RewriteResult {
  readonly edit: protocol.WorkspaceEdit;
  readonly skipped: (protocol.Location & { readonly reason: string })[];
  readonly notes: string[];
}

/** The commands that search by a pattern and rewrite by one. A key binding may give them their texts. */
export class Rewriting {
  private readonly last = { pattern: "", replacement: "" };

  constructor(
    private readonly client: () => protocol.LanguageClient | undefined,
    private readonly output: LogOutputChannel,
  ) {}

  register(): Disposable[] {
    return [
      commands.registerCommand("qala.search", this.search, this),
      commands.registerCommand("qala.rewrite", this.rewrite, this),
    ];
  }

  private async search(given?: { pattern?: string }): Promise<void> {
    const pattern = given?.pattern ?? (await this.ask("pattern"));
    const result = pattern && (await this.request<SearchResult>("qala/search", { pattern }));
    if (!result) return;
    if (result.matches.length === 0) return void window.showInformationMessage("Nothing matches the pattern.");
    await this.peek(result.matches);
  }

  private async rewrite(given?: { pattern?: string; replacement?: string }): Promise<void> {
    const pattern = given?.pattern ?? (await this.ask("pattern"));
    const replacement = pattern && (given?.replacement ?? (await this.ask("replacement")));
    const result = replacement && (await this.request<RewriteResult>("qala/rewrite", { pattern, replacement }));
    const plain = result && (await this.client()?.protocol2CodeConverter.asWorkspaceEdit(result.edit));
    if (!result || !plain) return;
    if (result.skipped.length > 0) void this.reportSkipped(result.skipped);
    else if (plain.size === 0) void window.showInformationMessage("There is nothing to rewrite.");
    if (plain.size > 0)
      await workspace.applyEdit(previewed(plain, `${pattern} → ${replacement}`), { isRefactoring: true });
  }

  private async ask(what: "pattern" | "replacement"): Promise<string | undefined> {
    const text = await window.showInputBox({
      title: what === "pattern" ? "Qala: Pattern" : `Qala: Replace ${this.last.pattern} with`,
      prompt: what === "pattern" ? "An expression, in which $x is any code and $x:str any of that type" : undefined,
      placeHolder: what === "pattern" ? "len($s:str) == 0" : '$s == ""',
      value: this.last[what],
      ignoreFocusOut: true,
    });
    if (text) this.last[what] = text;
    return text;
  }

  /** Gives nothing if it was cancelled or refused, and says why it was refused. */
  private async request<Result extends { notes: string[] }>(
    method: string,
    params: object,
  ): Promise<Result | undefined> {
    const client = this.client();
    if (!client?.isRunning()) return void window.showErrorMessage("The Qala language server is not running.");
    const options = { location: ProgressLocation.Notification, title: "Searching Qala files", cancellable: true };
    return window.withProgress(options, async (_, token) => {
      try {
        const result = await client.sendRequest<Result>(method, params, token);
        for (const note of result.notes) void window.showInformationMessage(note);
        return token.isCancellationRequested ? undefined : result;
      } catch (error) {
        if (!token.isCancellationRequested)
          void window.showErrorMessage(error instanceof Error ? error.message : String(error));
        return undefined;
      }
    });
  }

  private locationOf({ uri, range }: protocol.Location): Location | undefined {
    const converter = this.client()?.protocol2CodeConverter;
    return converter && new Location(converter.asUri(uri), converter.asRange(range));
  }

  private async peek(matches: readonly protocol.Location[]): Promise<void> {
    const locations = matches.flatMap((match) => this.locationOf(match) ?? []);
    const [first] = locations;
    if (!first) return;
    await window.showTextDocument(first.uri, { selection: first.range });
    await commands.executeCommand("editor.action.peekLocations", first.uri, first.range.start, locations, "peek");
  }

  private async reportSkipped(skipped: RewriteResult["skipped"]): Promise<void> {
    for (const { reason, ...place } of skipped) {
      const name = this.locationOf(place)?.uri.fsPath;
      this.output.warn(`${name}:${place.range.start.line + 1}:${place.range.start.character + 1}: skipped: ${reason}`);
    }
    const count = skipped.length === 1 ? "One match was" : `${skipped.length} matches were`;
    if (await window.showWarningMessage(`${count} skipped as unsafe to rewrite.`, "Show Why")) this.output.show();
  }
}

/**
 * An edit that needs confirmation opens the refactoring preview, but starts unticked there. So that is left to the
 * creation of a file that exists, which the preview does not list and which does nothing.
 */
function previewed(plain: WorkspaceEdit, label: string): WorkspaceEdit {
  const edit = new WorkspaceEdit();
  const saved = plain.entries().find(([uri]) => uri.scheme !== "untitled")?.[0];
  if (saved) edit.createFile(saved, { ignoreIfExists: true }, { label, needsConfirmation: true });
  for (const [uri, edits] of plain.entries())
    for (const { range, newText } of edits) edit.replace(uri, range, newText, { label, needsConfirmation: !saved });
  return edit;
}
