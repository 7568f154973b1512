import type { Block, Statement } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import { headAndBody } from "./control.ts";
import { breakParent, group, hardline, indent, line, render, type Doc } from "./docs.ts";
import { printExpr, signAndValue, spacedExpr } from "./expressions.ts";
import { before, between, closing, hasComments, withoutFirstBlank, type Gap } from "./gaps.ts";
import { printPattern } from "./patterns.ts";
import { discardsValue } from "./same-tree.ts";
import type { Tokens } from "./tokens.ts";
import { annotation } from "./types.ts";

/** Breaks with the group around it. A single statement that was written on the line of its braces may stay there. */
export function blockParts(t: Tokens, block: Block): Doc {
  const open = t.take("{");
  const { firstGap, body } = takeStatements(t, block.statements, printStatement);
  const lastGap = t.gap();
  const close = t.take("}");
  if (block.statements.length === 0) return [open, closing(withoutFirstBlank(firstGap), ""), close];
  return [
    open,
    indent([before(firstGap, line), body, discardsValue(block) ? ";" : ""]),
    closing(lastGap, line),
    firstGap.newline || lastGap.newline ? breakParent : "",
    close,
  ];
}

export interface Statements {
  readonly firstGap: Gap;
  /** From the first statement to the end of the last. The gap after that is not taken. */
  readonly body: Doc;
}

/** Statements or items, one on each line, with only the semicolons that keep them apart. */
export function takeStatements<Node extends Span & { readonly kind: string }>(
  t: Tokens,
  nodes: readonly Node[],
  print: (t: Tokens, node: Node) => Doc,
): Statements {
  const inPinnedLine = t.isPinned;
  t.drop(";");
  const firstGap = t.gap();
  const body = nodes.map((node, index) => {
    const gap = index === 0 ? firstGap : t.gap();
    t.alignWith(node);
    t.isPinned = (isBelowAllowance(gap) || (t.isPinned && !gap.newline)) && t.isOnOneLine(node);
    const sharesLine = t.isPinned && !gap.newline;
    const separator = sharesLine ? "; " : [wouldContinue(t, nodes[index - 1]) ? ";" : "", between(gap, hardline)];
    const doc = t.isPinned ? render(print(t, node), Infinity) : print(t, node);
    t.drop(";");
    return index === 0 ? doc : [separator, doc];
  });
  t.isPinned = inPinnedLine;
  return { firstGap, body };
}

/** `// qala: allow(…)` speaks of one line, so breaking that line would bring its warnings back. */
function isBelowAllowance(gap: Gap): boolean {
  const lastBlank = gap.comments.findLastIndex(({ blankAbove }) => blankAbove);
  const run = gap.comments.slice(Math.max(0, lastBlank));
  return !gap.blank && run.some(({ text }) => /^\/\/\s*qala:\s*allow\(/.test(text));
}

/** Whether the next tokens, even on a new line, could be read as more of what came before. */
function wouldContinue(t: Tokens, previous: object | undefined): boolean {
  if (t.at("{")) return previous !== undefined && "declared" in previous && previous.declared === true;
  return t.at("extends") || (t.at("-") && hasComments(t.peekGap(1)));
}

export function printStatement(t: Tokens, node: Statement): Doc {
  switch (node.kind) {
    case "let":
      return [
        t.take("let"),
        node.mutable ? t.spaced() : "",
        t.spaced(() => printPattern(t, node.pattern)),
        annotation(t, node.type),
        signAndValue(t, node.value),
      ];
    case "assign":
      return [printExpr(t, node.target), signAndValue(t, node.value)];
    case "while":
      return group([t.take("while"), headAndBody(t, node.condition, node.body)]);
    case "for":
      return group([
        t.take("for"),
        t.spaced(() => printPattern(t, node.pattern)),
        t.spaced(),
        headAndBody(t, node.over, node.body),
      ]);
    case "defer":
      return [t.take("defer"), spacedExpr(t, node.action)];
    case "expression":
      return printExpr(t, node.expr);
  }
}
