import { dirname, join } from "node:path";
import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { takeInChanges } from "../host/changes.ts";
import { isWithin } from "../host/paths.ts";
import { Watcher } from "../host/watcher.ts";
import { ruleLoader } from "../ide/rewriting/load-rules.ts";
import type { Module } from "../workspace/module.ts";
import { isSettingsPath, SETTINGS_NAME } from "../workspace/settings/settings.ts";
import { isPreludeCopy, PRELUDE_PATH, Workspace } from "../workspace/workspace.ts";
import { Documents } from "./documents.ts";
import type { FolderHost } from "./folder.ts";
import { Folders } from "./folders.ts";
import { Spellings } from "./spellings.ts";
import { isOnDisk, nameOf } from "./uris.ts";

/**
 * The workspace as the client sees it: buffers, folders and URIs.
 * Each change returns the paths that the client should hear about first.
 */
export class Project {
  readonly watcher = new Watcher();
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly folders: Folders;
  /** Grows whenever any text may have changed. What was computed at the current revision still holds. */
  revision = 0;
  private readonly spellings: Spellings;
  private readonly listeners: (() => void)[] = [];

  constructor(onInternalError: (error: unknown) => void, onTooLarge: FolderHost["onTooLarge"] = () => {}) {
    this.workspace = new Workspace(
      this.watcher,
      onInternalError,
      ruleLoader((path) => this.filesBeside(path)),
    );
    this.documents = new Documents(this.workspace, this.watcher);
    this.folders = new Folders({ settings: this.workspace.settings, watcher: this.watcher, onTooLarge });
    this.spellings = new Spellings(this.documents, this.folders);
  }

  /** The listener is called whenever `revision` grows, and should only schedule its work. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  open(item: TextDocumentItem): string[] {
    return this.buffersChanged(this.documents.open(item));
  }

  edit(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): string[] {
    return this.buffersChanged(this.documents.edit(uri, version, changes));
  }

  close(uri: string): string[] {
    this.spellings.hear(uri);
    // The buffer may have been saved, moved or deleted a moment ago.
    return [...this.buffersChanged(this.documents.close(uri)), ...this.changedOnDisk([nameOf(uri)])];
  }

  /** A name may be a folder's, which then stands for everything in it. */
  changedOnDisk(names: readonly string[]): string[] {
    const { places, isRelevant } = takeInChanges(names.filter(isOnDisk), this.watcher, this.workspace);
    this.folders.recheck(places);
    const moved = this.documents.followLinks();
    if (isRelevant || moved.length > 0) this.advance();
    return moved;
  }

  /** Every Qala file of the folders, and every open one. It finishes the scan if that is still going on. */
  allPaths(): string[] {
    const open = [...this.documents.paths()].filter((path) => !isPreludeCopy(path) && !isSettingsPath(path));
    return [...new Set([...open, ...this.folders.scanned().map(({ path }) => path)])];
  }

  /** The settings files that govern a folder, or any of `allPaths`. */
  settingsPaths(): Set<string> {
    const governed = [...this.folders.all().map(({ path }) => join(path, SETTINGS_NAME)), ...this.allPaths()];
    return new Set(governed.flatMap((path) => this.workspace.settings.governing(path)?.path ?? []));
  }

  /** A buffer of the prelude is the prelude for as long as it reads the same, and otherwise a file of its own. */
  pathOf(uri: string): string {
    const document = this.documents.withUri(uri);
    if (!document) return this.spellings.hear(uri);
    const lines = (text = ""): string => text.replace(/\r\n?/g, "\n");
    const isPrelude =
      document.file === PRELUDE_PATH && lines(document.text.getText()) === lines(this.workspace.text(PRELUDE_PATH));
    return isPrelude ? PRELUDE_PATH : document.path;
  }

  uriOf(path: string): string {
    return this.spellings.uriOf(path);
  }

  /** For positions. An open document keeps its lines across edits; any other has them counted on first use. */
  textAt(path: string): TextDocument {
    return this.documents.at(path) ?? TextDocument.create(this.uriOf(path), "qala", 0, this.workspace.text(path) ?? "");
  }

  private filesBeside(settingsPath: string): Module[] | undefined {
    const paths = this.allPaths().filter((path) => isWithin(path, dirname(settingsPath)));
    const areAll = this.folders.contains(settingsPath) && this.folders.isComplete;
    return areAll ? paths.sort().map((path) => this.workspace.module(path)) : undefined;
  }

  private buffersChanged(paths: string[]): string[] {
    this.folders.recheck(paths.filter(isSettingsPath));
    this.advance();
    return paths;
  }

  private advance(): void {
    this.revision++;
    for (const listener of this.listeners) listener();
  }
}
