// Small pieces of syntax. Lines are indented afterwards.

export const lines = (...parts: (string | undefined | false)[]): string => parts.filter(Boolean).join("\n");

export const block = (...parts: (string | undefined | false)[]): string => `{\n${lines(...parts)}\n}`;

/** Safe before a `{` that opens a body, and as an operand. */
export function grouped(expression: string): string {
  return /^[\w.]+(\([\w., ]*\)|\["?\w+"?\]|\.\w+)*$|^"\w*"$/.test(expression) ? expression : `(${expression})`;
}

/** As it stands after `if`, `while` or `match`. */
export function head(expression: string): string {
  return /^(\{|if |match )|[A-Z]\w* \{/.test(expression) ? `(${expression})` : expression;
}
