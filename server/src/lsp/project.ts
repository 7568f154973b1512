import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ancestry, canonicalEntry } from "../host/paths.ts";
import { realDisk } from "../host/real-disk.ts";
import { isPreludeCopy, PRELUDE_PATH, Workspace } from "../workspace/workspace.ts";
import { Documents } from "./documents.ts";
import { Folders } from "./folders.ts";
import { defaultUri, isOnDisk, nameOf, pathOf } from "./uris.ts";

/**
 * The workspace as the client sees it: buffers, folders and URIs.
 * Each change returns the paths that the client should hear about first.
 */
export class Project {
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly folders = new Folders();
  /** Grows whenever any text may have changed. What was computed at the current revision still holds. */
  revision = 0;
  private readonly listeners: (() => void)[] = [];

  constructor(onInternalError: (error: unknown) => void) {
    this.workspace = new Workspace(realDisk, onInternalError);
    this.documents = new Documents(this.workspace);
  }

  /** The listener is called whenever `revision` grows, and should only schedule its work. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  open(item: TextDocumentItem): string[] {
    this.advance();
    return this.documents.open(item);
  }

  edit(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): string[] {
    this.advance();
    return this.documents.edit(uri, version, changes);
  }

  close(uri: string): string[] {
    this.advance();
    // The buffer may have been saved, moved or deleted by a client that watches no files.
    return [...this.documents.close(uri), ...this.changedOnDisk([uri])];
  }

  /** A URI may be a folder's, which then stands for everything in it. */
  changedOnDisk(uris: readonly string[]): string[] {
    const names = uris.map(nameOf).filter(isOnDisk);
    const changed = new Set(names.flatMap((name) => [name, canonicalEntry(name), pathOf(name)]));
    const isAffected = (path: string): boolean => ancestry(path).some((place) => changed.has(place));
    const gone = this.folders.recheck(names, isAffected);
    const stale = new Set([...this.workspace.knownPaths().filter(isAffected), ...gone]);
    for (const path of stale) this.workspace.fileChanged(path);
    if (stale.size > 0) this.advance();
    return gone;
  }

  /** Every file of the folders, and every open document. It finishes the scan if that is still going on. */
  allPaths(): string[] {
    const open = [...this.documents.paths()].filter((path) => !isPreludeCopy(path));
    return [...new Set([...open, ...this.folders.scanned().map(({ path }) => path)])];
  }

  /** A buffer of the prelude is the prelude for as long as it reads the same, and otherwise a file of its own. */
  pathOf(uri: string): string {
    const document = this.documents.withUri(uri);
    if (!document) return pathOf(nameOf(uri));
    const isPrelude =
      document.file === PRELUDE_PATH &&
      document.text.getText().replace(/\r\n?/g, "\n") === this.workspace.text(PRELUDE_PATH)?.replace(/\r\n?/g, "\n");
    return isPrelude ? PRELUDE_PATH : document.path;
  }

  uriOf(path: string): string {
    return this.documents.ofFile(path)?.text.uri ?? this.folders.uriOf(path) ?? defaultUri(path);
  }

  /** For positions. An open document keeps its lines across edits; any other has them counted on first use. */
  textAt(path: string): TextDocument {
    return this.documents.at(path) ?? TextDocument.create(this.uriOf(path), "qala", 0, this.workspace.text(path) ?? "");
  }

  private advance(): void {
    this.revision++;
    for (const listener of this.listeners) listener();
  }
}
