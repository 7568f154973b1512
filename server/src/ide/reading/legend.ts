// The words for what a token is. Editors' themes know them by these names.

export const TOKEN_KINDS = [
  "namespace",
  "type",
  "struct",
  "enum",
  "interface",
  "typeParameter",
  "parameter",
  "variable",
  "property",
  "enumMember",
  "function",
  "method",
  "keyword",
  "comment",
  "string",
  "number",
] as const;

export type TokenKind = (typeof TOKEN_KINDS)[number];

/** In the order of their bits. `defaultLibrary` marks what comes from the prelude. */
export const MODIFIER = { declaration: 1, readonly: 2, static: 4, defaultLibrary: 8, mutable: 16, effectful: 32 };

export interface Token {
  readonly start: number;
  readonly end: number;
  readonly kind: TokenKind;
  readonly modifiers: number;
}
