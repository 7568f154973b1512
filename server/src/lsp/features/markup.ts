import { MarkupKind, type MarkupContent } from "vscode-languageserver/node";
import { listed } from "../shapes.ts";

/** Code and paragraphs of Markdown, as such for a client that prefers it and otherwise as plain text. */
export function markup(
  { code, notes }: { readonly code?: string; readonly notes: readonly string[] },
  formats: readonly MarkupKind[] | undefined,
): MarkupContent | string {
  const isMarkdown = listed(formats).find(MarkupKind.is) === MarkupKind.Markdown;
  const value = (code === undefined ? notes : [isMarkdown ? fenced(code) : code, ...notes]).join("\n\n");
  return isMarkdown ? { kind: MarkupKind.Markdown, value } : value;
}

/** The fence is longer than any run of backticks in the code, which a string there may hold. */
export function fenced(code: string): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `${fence}qala\n${code}\n${fence}`;
}
