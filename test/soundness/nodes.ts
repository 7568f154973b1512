// A program's tree as a flat list, for editing its text.
import type { SourceFile } from "../../server/src/syntax/source-file.ts";
import { childrenOf, type Syntax } from "../../server/src/syntax/walk.ts";
import type { Span } from "../../server/src/text/span.ts";

/** Its span counts from the start of the file; those inside `syntax` count from `base`. */
export interface Node extends Span {
  readonly syntax: Syntax;
  readonly text: string;
  readonly base: number;
  readonly parent: Node | undefined;
  readonly children: Node[];
}

/** Each before its parts. */
export function nodesOf({ items }: SourceFile): Node[] {
  const nodes: Node[] = [];
  for (const { item, start: base } of items) {
    const visit = (syntax: Syntax, parent: Node | undefined): void => {
      const { start, end } = syntax.node;
      const text = item.text.slice(start, end);
      const node = { syntax, text, base, parent, children: [], start: base + start, end: base + end };
      nodes.push(node);
      parent?.children.push(node);
      for (const child of childrenOf(syntax)) visit(child, node);
    };
    visit({ sort: "item", node: item.node }, undefined);
  }
  return nodes;
}

export const kindOf = ({ syntax: { node } }: Node): string => ("kind" in node ? node.kind : "arm");

export const inFile = ({ base }: Node, { start, end }: Span): Span => ({ start: base + start, end: base + end });

/** The function or lambda that the node is, if it is one. */
export function functionAt({ syntax }: Node) {
  if (syntax.sort === "item") return syntax.node.kind === "function" ? syntax.node : undefined;
  return syntax.sort === "expr" && syntax.node.kind === "lambda" ? syntax.node : undefined;
}

/** With the `,` or `|` that ties it to a neighbour. */
export function withSeparator(text: string, { start, end }: Span): Span {
  const after = /^\s*[,|;](?![|>]) ?/.exec(text.slice(end, end + 80));
  if (after) return { start, end: end + after[0].length };
  const before = /[,|] $/.exec(text.slice(Math.max(start - 2, 0), start));
  return { start: start - (before?.[0].length ?? 0), end };
}

/** Drops blank lines, and indents by the braces. */
export function tidy(text: string): string {
  let depth = 0;
  const lines = text.split("\n").flatMap((written) => {
    const line = written.trim();
    if (line.startsWith("}")) depth = Math.max(depth - 1, 0);
    const indented = `${"    ".repeat(depth)}${line}\n`;
    if (line.endsWith("{")) depth++;
    return line ? [indented] : [];
  });
  return lines.join("");
}
