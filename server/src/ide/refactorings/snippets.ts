// Code on its way from one place to another. Its lines end in `\n`, and are indented with tabs, counting from the first.
// It may hold marks, which a draft puts in to see where each token ends up.
import { needsParentheses, type Slot } from "../../syntax/precedence.ts";
import { lineEndOf } from "../../text/edits.ts";
import { indentAt, indentStep, piecesIn } from "../editing/lines.ts";

/** Unicode sets these two characters aside for a program's own use. */
export const MARK = /\uFDD0(\d+)\uFDD1/g;
export const markOf = (index: number): string => `\uFDD0${index}\uFDD1`;
export const canBeMarked = (text: string): boolean => !/[\uFDD0\uFDD1]/.test(text);
export const unmarked = (snippet: string): string => snippet.replace(MARK, "");
export const withoutFirstMarks = (snippet: string): string => snippet.replace(/^(?:\uFDD0\d+\uFDD1)+/, "");

/** The snippet for code that started on a line with this indentation. */
export function lifted(code: string, indent: string, step: string): string {
  return code.replace(/(?:\r\n?|\n)([ \t]*)/g, (_, own: string) => {
    const rest = own.startsWith(indent) ? own.slice(indent.length) : "";
    return `\n${rest.replaceAll(step, "\t")}`;
  });
}

/** The snippet as it must be written to start on the line of that offset. */
export function placed(snippet: string, text: string, offset: number, indent = indentAt(text, offset)): string {
  if (!snippet.includes("\n")) return snippet;
  const [lineEnd, step] = [lineEndOf(text), indentStep(text)];
  return snippet.replace(/\n(\t*)(?=(\n)?)/g, (_, tabs: string, isBlank?: string) =>
    isBlank ? lineEnd : lineEnd + indent + step.repeat(tabs.length),
  );
}

export function indented(snippet: string, indent = "\t"): string {
  return snippet.replaceAll("\n", `\n${indent}`);
}

/** A block with a line for each part. */
export function braced(parts: readonly string[]): string {
  return `{${indented(`\n${parts.join("\n")}`)}\n}`;
}

/** A block on one line, if its parts allow that. */
export function bracedInLine(parts: readonly string[]): string {
  const needsLines = parts.map(unmarked).some((part) => part.includes("\n") || hasComment(part));
  return needsLines
    ? braced(parts)
    : `{ ${parts.map((part, index) => (index < parts.length - 1 && !part.endsWith(";") ? `${part};` : part)).join(" ")} }`;
}

function hasComment(code: string): boolean {
  return piecesIn(code, { start: 0, end: code.length }).comments.length > 0;
}

/** In parentheses only if it needs them there. */
export function fit(snippet: string, slot: Slot): string {
  const code = unmarked(snippet);
  // First on a line, a `-` and a space would continue the line above.
  return needsParentheses(code, slot) || (slot.starts && /^-\s/.test(code)) ? `(${snippet})` : snippet;
}
