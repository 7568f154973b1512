import { dirname, isAbsolute } from "node:path";
import { canonicalPath, isWithin } from "../host/paths.ts";
import type { Documents } from "./documents.ts";
import type { Folders } from "./folders.ts";
import { defaultUri, nameOf, pathOf, uriWithin } from "./uris.ts";

/** Chooses a file's URI. A client may compare URIs as text, so as much as possible is spelt as it has spelt it. */
export class Spellings {
  private readonly heard = new Map<string, string>();

  constructor(
    private readonly documents: Documents,
    private readonly folders: Folders,
  ) {}

  /** Gives the path. */
  hear(uri: string): string {
    const path = pathOf(nameOf(uri));
    this.heard.set(path, uri);
    return path;
  }

  uriOf(path: string): string {
    const open = this.documents.ofFile(path)?.text.uri;
    if (open !== undefined) return open;
    const inFolder = this.folders.uriOf(path);
    const heard = this.heard.get(path);
    // A file of the folders keeps the name that it was found by, and a link may have moved since it was heard of.
    if (heard !== undefined && (inFolder ? nameOf(heard) === nameOf(inFolder) : pathOf(nameOf(heard)) === path))
      return heard;
    return inFolder ?? this.besideDocument(path) ?? defaultUri(path);
  }

  private besideDocument(path: string): string | undefined {
    for (const { file, text } of this.documents.all()) {
      const folder = dirname(file);
      if (isAbsolute(file) && isWithin(path, folder) && canonicalPath(dirname(nameOf(text.uri))) === folder)
        return uriWithin(text.uri.slice(0, text.uri.lastIndexOf("/")), folder, path);
    }
    return undefined;
  }
}
