import type { Connection, PublishDiagnosticsParams } from "vscode-languageserver/node";

interface Shown {
  readonly uri: string;
  readonly version: number | undefined;
  readonly json: string;
}

const NONE = JSON.stringify([]);

/** Publishes diagnostics, and remembers what the client shows so that it is never told the same thing twice. */
export class PushChannel {
  private readonly shown = new Map<string, Shown>();
  /** A URI passes from one file to another when a link is retargeted. */
  private readonly pathsByUri = new Map<string, string>();

  constructor(private readonly connection: Connection) {}

  /** A new version of an open document is always answered, since a client may be waiting for just that. */
  publish(path: string, params: PublishDiagnosticsParams): void {
    const { uri, version } = params;
    if (this.shown.get(path)?.uri !== uri) this.withdraw(path);
    const former = this.pathsByUri.get(uri) ?? path;
    const before = this.shown.get(former);
    this.shown.delete(former);
    this.pathsByUri.set(uri, path);
    const json = JSON.stringify(params.diagnostics);
    const isNewVersion = version !== undefined && version !== before?.version;
    if (isNewVersion || json !== (before?.json ?? NONE)) void this.connection.sendDiagnostics(params);
    this.shown.set(path, { uri, version, json });
  }

  /** A document that is opened again may count its versions from the start. */
  forgetVersion(path: string): void {
    const before = this.shown.get(path);
    if (before) this.shown.set(path, { ...before, version: undefined });
  }

  withdraw(path: string): void {
    const before = this.shown.get(path);
    if (!before) return;
    if (before.json !== NONE) void this.connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    this.shown.delete(path);
    this.pathsByUri.delete(before.uri);
  }
}
