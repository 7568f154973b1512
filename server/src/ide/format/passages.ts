import type { Item, SyntaxProblem } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { lineEndOf } from "../../text/edits.ts";
import { shift, type Span } from "../../text/span.ts";
import { printLines, type TopLevel } from "./items.ts";

/**
 * Whole lines that are formatted or left alone together. Mostly that is one item. Items that share a line are one
 * passage, and statements join the item above them, since they could be read as more of it.
 */
export interface Passage extends Span {
  readonly items: readonly Item[];
  /** Its first syntax error, at an offset of the file. */
  readonly error: SyntaxProblem | undefined;
  readonly precedesError: boolean;
}

const PREAMBLE = /^(\uFEFF?)(?:(#![^\r\n]*)(?:\r\n?|\n)?)?/;

export function passagesOf({ items }: SourceFile): Passage[] {
  const passages: { start: number; end: number; items: Item[]; error: SyntaxProblem | undefined }[] = [];
  for (const { item, start } of items) {
    const [own] = item.errors;
    const error = own && { ...own, span: shift(own.span, start) };
    const end = start + item.text.length;
    const last = passages.at(-1);
    const sharesLine = !/[\r\n]/.test(last?.items.at(-1)?.text.at(-1) ?? "");
    if (last && (sharesLine || (item.node.kind === "script" && !error && !last.error))) {
      last.items.push(item);
      last.end = end;
      last.error ??= error;
    } else passages.push({ start, end, items: [item], error });
  }
  return passages.map((passage, index) => ({ ...passage, precedesError: passages[index + 1]?.error !== undefined }));
}

export function nodesOf(items: readonly Item[]): TopLevel[] {
  return items.flatMap(({ node }): readonly TopLevel[] => (node.kind === "script" ? node.body.statements : [node]));
}

/** Gives the formatted text of a passage of this file that has no error. Nothing checks the result here. */
export function passagePrinter({ text }: SourceFile): (passage: Passage) => string {
  const lineEnd = lineEndOf(text);
  const firstWord = text.search(/[^\s;]|$/);
  return ({ start, end, items, precedesError }) => {
    const old = text.slice(start, end);
    // The lexer skips a byte-order mark and a `#!` line, so the printer never sees them.
    const [preamble = "", mark = "", shebang] = (start === 0 && PREAMBLE.exec(old)) || [];
    const nodes = nodesOf(items);
    let lines = printLines(old.slice(preamble.length), nodes, precedesError && endsInSemicolon(items.at(-1)));
    if (shebang) lines = `${shebang.trimEnd()}\n${lines}`;
    if (start <= firstWord && lines.startsWith("\n")) lines = lines.slice(1);
    if (end === text.length && lines.endsWith("\n\n")) lines = lines.slice(0, -1);
    return mark + lines.replaceAll("\n", lineEnd);
  };
}

/** It may be all that keeps the broken code below from being read as more of this item. */
function endsInSemicolon(item: Item | undefined): boolean {
  return item?.text[item.node.end - 1] === ";" || /^\s*;/.test(item?.text.slice(item.node.end) ?? "");
}
