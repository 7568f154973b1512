import type { Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";

export type CompletionKind =
  | "variable"
  | "field"
  | "method"
  | "function"
  | "const"
  | "variant"
  | "struct"
  | "enum"
  | "interface"
  | "alias"
  | "typeParam"
  | "namespace"
  | "literal"
  | "keyword"
  | "file"
  | "folder";

/** Text, with the parts that the user is to fill in. */
export type Template = readonly (string | { readonly blank: string })[];

/** Finds an item, a method (`owner` and `name`) or a member (`name` and `member`) again, after any edit. */
export interface Origin {
  readonly path: string;
  readonly name: string;
  readonly owner?: string | undefined;
  readonly member?: string | undefined;
}

/** How near a candidate is. Among those that fit equally well, the nearer comes first. */
export const NEAR = { expected: 0, local: 1, file: 2, prelude: 3, keyword: 4, unlikely: 5, unimported: 6 } as const;

/** Plain data, so that it outlives the trial in which it was found. */
export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  readonly near: (typeof NEAR)[keyof typeof NEAR];
  /** It has the expected type, or is otherwise just what this place lacks. */
  readonly fits?: boolean;
  readonly detail?: string | undefined;
  /** What to insert, if not the label. */
  readonly text?: string | undefined;
  /** What to insert instead, for an editor that can fill in blanks. */
  readonly template?: Template | undefined;
  /** What the user would type to get it, if not the label. */
  readonly filter?: string | undefined;
  readonly origin?: Origin | undefined;
  /** The item that has to be imported for it to be understood. */
  readonly needs?: Origin | undefined;
  /** The path that is then imported, as it is written, and the edits elsewhere in the file that do it. */
  readonly imports?: { readonly from: string; readonly edits: readonly Edit[] };
}

export interface Completions {
  /** Best first. */
  readonly items: readonly Completion[];
  /** What an item replaces. It is the word at the cursor unless this says otherwise. */
  readonly span?: Span | undefined;
  /** Some were left out because of what has been typed so far. */
  readonly incomplete?: boolean;
}

/** Equals keep their order. */
export function bestFirst(items: readonly Completion[]): Completion[] {
  return items.toSorted((a, b) => Number(b.fits ?? false) - Number(a.fits ?? false) || a.near - b.near);
}

export function wordAt(text: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (/\w/.test(text.charAt(start - 1))) start--;
  while (/\w/.test(text.charAt(end))) end++;
  return { start, end };
}

/** `open`, the parts with commas between them, and `close`. */
export function listTemplate(open: string, parts: readonly Template[], close: string): Template {
  return [open, ...parts.flatMap((part, index) => (index > 0 ? [", ", ...part] : part)), close];
}
