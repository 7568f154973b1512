import type { Arm, Block, Expr, If, Match } from "../../syntax/ast.ts";
import { spaceAfterHead } from "./chains.ts";
import { group, type Doc } from "./docs.ts";
import { printExpr, signAndValue } from "./expressions.ts";
import { before, continued } from "./gaps.ts";
import { stacked, takeList } from "./lists.ts";
import { printPattern } from "./patterns.ts";
import { blockParts } from "./statements.ts";
import type { Tokens } from "./tokens.ts";

/** All the branches are on one line, or none is. */
export function printIf(t: Tokens, { branches, otherwise }: If): Doc {
  const elseWord = (): Doc => [before(t.gap(), " "), t.take("else")];
  const parts = branches.map(({ condition, body }, index) => [
    index === 0 ? t.take("if") : [elseWord(), t.spaced()],
    headAndBody(t, condition, body),
  ]);
  return group([parts, otherwise ? [elseWord(), before(t.gap(), " "), blockParts(t, otherwise)] : ""]);
}

export function headAndBody(t: Tokens, head: Expr, body: Block): Doc {
  return [headBeforeBrace(t, head), blockParts(t, body)];
}

export function printMatch(t: Tokens, { subject, arms }: Match): Doc {
  const heading = [t.take("match"), headBeforeBrace(t, subject)];
  return [heading, stacked(takeList(t, "{", arms, printArm), ({ body }) => body.kind !== "block")];
}

function printArm(t: Tokens, { pattern, guard, body }: Arm): Doc {
  return [
    printPattern(t, pattern),
    guard ? [t.spaced(), t.spaced(() => printHead(t, guard))] : "",
    signAndValue(t, body, true),
  ];
}

function headBeforeBrace(t: Tokens, node: Expr): Doc {
  const gap = t.gap();
  const head = printHead(t, node);
  return [continued(gap, " ", head), before(t.gap(), spaceAfterHead(head))];
}

function printHead(t: Tokens, node: Expr): Doc {
  const outer = t.headDepth;
  t.headDepth = t.depth;
  const head = printExpr(t, node);
  t.headDepth = outer;
  return head;
}
