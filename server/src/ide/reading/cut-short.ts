/** At most `limit` UTF-16 units, and never half a character. */
export function cutShort(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}
