import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ancestry, canonicalEntry } from "../host/paths.ts";
import { realDisk } from "../host/real-disk.ts";
import { Workspace } from "../workspace/workspace.ts";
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

  constructor(onInternalError: (error: unknown) => void) {
    this.workspace = new Workspace(realDisk, onInternalError);
    this.documents = new Documents(this.workspace);
  }

  open(item: TextDocumentItem): string[] {
    this.revision++;
    return this.documents.open(item);
  }

  edit(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): string[] {
    this.revision++;
    return this.documents.edit(uri, version, changes);
  }

  close(uri: string): string[] {
    this.revision++;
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
    if (stale.size > 0) this.revision++;
    return gone;
  }

  /** Every file of the folders, and every open document. It finishes the scan if that is still going on. */
  allPaths(): string[] {
    return [...new Set([...this.documents.paths(), ...this.folders.scanned().map(({ path }) => path)])];
  }

  pathOf(uri: string): string {
    return this.documents.withUri(uri)?.path ?? pathOf(nameOf(uri));
  }

  uriOf(path: string): string {
    return this.documents.at(path)?.uri ?? this.folders.uriOf(path) ?? defaultUri(path);
  }

  /** For positions. An open document keeps its lines across edits; any other has them counted on first use. */
  textAt(path: string): TextDocument {
    return this.documents.at(path) ?? TextDocument.create(this.uriOf(path), "qala", 0, this.workspace.text(path) ?? "");
  }
}
