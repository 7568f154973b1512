// What an action carries through the client and back. The server keeps nothing between the two requests.
import { Range, WorkspaceEdit } from "vscode-languageserver/node";

/** How a client that knows no code action literals asks for an action. */
export const APPLY_COMMAND = "qala.applyCodeAction";

export interface DocumentVersion {
  readonly uri: string;
  /** A file that is not open has none. */
  readonly version: number | null;
}

/** The `data` of an action whose edits are worked out when it is resolved. */
export interface Deferred extends DocumentVersion {
  readonly range: Range;
  readonly kind: string;
  readonly title: string;
}

/** The argument of the command. */
export interface Ready extends DocumentVersion {
  readonly title: string;
  readonly edit: WorkspaceEdit;
}

export function isDeferred(data: Partial<Deferred> | null | undefined): data is Deferred {
  return [data?.uri, data?.kind, data?.title].every((field) => typeof field === "string") && Range.is(data?.range);
}

export function isReady(data: Partial<Ready> | null | undefined): data is Ready {
  return typeof data?.uri === "string" && WorkspaceEdit.is(data.edit);
}
