import type { FileEdits } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Steps } from "../editing/trials.ts";

export interface ActionRequest {
  readonly workspace: Workspace;
  readonly path: string;
  /** The cursor or the selection, in the file. */
  readonly span: Span;
  /** Every file of the project. The first call may have to look for them. */
  readonly paths: () => readonly string[];
}

/** Why an action that looked possible is not, as a sentence for the user. */
export interface Refusal {
  readonly refusal: string;
}

export interface Action {
  /** No two of one provider at one place have the same. */
  readonly title: string;
  /** The costly part, which waits until the action is chosen if the editor lets it. */
  plan(): FileEdits | Refusal | Steps<FileEdits | Refusal>;
}

export interface ActionProvider {
  /** Dotted, from the general to the particular, as the protocol has them. */
  readonly kind: `refactor.${string}` | `source.${string}`;
  /**
   * It is asked at every move of the cursor, so it looks at the syntax before anything else. When the editor has
   * `askedByKind`, as it does on saving, an action on the whole file is offered wherever the cursor is.
   */
  offer(request: ActionRequest, askedByKind: boolean): readonly Action[];
}
