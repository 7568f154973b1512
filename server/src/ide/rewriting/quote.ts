const MAX_LENGTH = 60;

/** The start of some code, on one line. */
export function excerpt(code: string, maxLength: number): string {
  const start = code.slice(0, 10 * maxLength).replace(/[ \t]*[\r\n]\s*/g, " ");
  if (start.length <= maxLength && code.length <= 10 * maxLength) return start;
  return `${start.slice(0, maxLength).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Code inside a message. */
export function quote(code: string): string {
  return `\`${excerpt(code, MAX_LENGTH)}\``;
}
