import type { Position, TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Watcher } from "../host/watcher.ts";
import { copyPath } from "../workspace/copies.ts";
import { PRELUDE_PATH, type Workspace } from "../workspace/workspace.ts";
import { nameOf, pathOf } from "./uris.ts";

export interface OpenDocument {
  readonly text: TextDocument;
  /** The path of its file. */
  readonly file: string;
  /**
   * What the analysis knows it by. That is `file`, unless the same file is already open through a link:
   * two buffers can differ, so the later one is checked as a copy beside the file. So is any buffer of the prelude.
   */
  readonly path: string;
}

/** The client's open buffers, mirrored into the workspace. Each change returns the paths whose text it changed. */
export class Documents {
  private readonly byName = new Map<string, OpenDocument>();
  private readonly byPath = new Map<string, OpenDocument>();
  /** The name of each open URI, which takes some work and is needed for every message. */
  private readonly names = new Map<string, string>();
  private copies = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly watcher: Watcher,
  ) {}

  withUri(uri: string): OpenDocument | undefined {
    return this.byName.get(this.names.get(uri) ?? nameOf(uri));
  }

  at(path: string): TextDocument | undefined {
    return this.byPath.get(path)?.text;
  }

  /** The buffer with this path, or else a copy of the file. */
  ofFile(file: string): OpenDocument | undefined {
    return this.byPath.get(file) ?? [...this.byPath.values()].find((document) => document.file === file);
  }

  all(): Iterable<OpenDocument> {
    return this.byPath.values();
  }

  paths(): Iterable<string> {
    return this.byPath.keys();
  }

  open({ uri, languageId, version, text }: TextDocumentItem): string[] {
    const closed = this.close(uri);
    return [this.add(TextDocument.create(uri, languageId, version, text)), ...closed];
  }

  edit(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): string[] {
    const document = this.withUri(uri);
    if (!document) return [];
    const { text, path } = document;
    // A position past the last line would corrupt the document's table of lines.
    const clamp = (position: Position): Position => text.positionAt(text.offsetAt(position));
    for (const change of changes) {
      const range = "range" in change && change.range;
      const where = range && { range: { start: clamp(range.start), end: clamp(range.end) } };
      TextDocument.update(text, [{ ...where, text: change.text }], version);
    }
    if (changes.length === 0) TextDocument.update(text, [], version);
    this.workspace.setBuffer(path, text.getText());
    return [path];
  }

  close(uri: string): string[] {
    const document = this.withUri(uri);
    if (!document) return [];
    this.remove(document);
    const heir = document.path === document.file && this.ofFile(document.file);
    if (!heir) return [document.path];
    this.remove(heir);
    return [heir.path, this.add(heir.text), document.path];
  }

  /** Moves each buffer whose name now leads to another file. */
  followLinks(): string[] {
    return [...this.byName].flatMap(([name, { text, file }]) => {
      if (pathOf(name) !== file) return [...this.close(text.uri), this.add(text)];
      this.watchName(name, file);
      return [];
    });
  }

  private watchName(name: string, file: string): void {
    if (name !== file) this.watcher.note(name, true);
  }

  private add(text: TextDocument): string {
    const name = nameOf(text.uri);
    const file = pathOf(name);
    const path = file === PRELUDE_PATH || this.byPath.has(file) ? copyPath(file, ++this.copies) : file;
    const document = { text, file, path };
    this.watchName(name, file);
    this.names.set(text.uri, name);
    this.byName.set(name, document);
    this.byPath.set(path, document);
    this.workspace.setBuffer(path, text.getText());
    return path;
  }

  private remove({ text, path }: OpenDocument): void {
    this.byName.delete(nameOf(text.uri));
    this.names.delete(text.uri);
    this.byPath.delete(path);
    this.workspace.closeBuffer(path);
  }
}
