import type { Call, Expr, Index, Member, Try } from "../../syntax/ast.ts";
import { chain, takeLink, wasBroken, type Link } from "./chains.ts";
import { softline, willBreak, type Doc } from "./docs.ts";
import { opensBracket, printExpr } from "./expressions.ts";
import { enclosed, hugging, stacked, takeList } from "./lists.ts";
import type { Tokens } from "./tokens.ts";

type Postfix = Member | Index | Try | Call;

function isPostfix(node: Expr): node is Postfix {
  return node.kind === "call" ? !node.piped : ["member", "index", "try"].includes(node.kind);
}

/** Fields, calls, indices and `?`. Two or more method calls form a chain, which may break before their dots. */
export function printPostfixes(t: Tokens, node: Postfix): Doc {
  const steps: Postfix[] = [];
  let base: Expr = node;
  for (; isPostfix(base); base = base.kind === "call" ? base.callee : base.target) steps.push(base);
  steps.reverse();

  const first = [printExpr(t, base)];
  const links: Link[] = [];
  const isMethod = (index: number): boolean => steps[index]?.kind === "member" && steps[index + 1]?.kind === "call";
  const methods = steps.filter((_, index) => isMethod(index)).length;
  let current = first;
  for (const [index, step] of steps.entries()) {
    const gap = t.peekGap();
    // `Parser.new(…)` reads as one name.
    const mayBreak = isMethod(index) && methods > 1 && !/^[A-Z]/.test(t.previous);
    if (step.kind === "member" && (mayBreak || gap.newline)) {
      const rest: Doc[] = (current = []);
      links.push(takeLink(t, () => [t.take(), rest], ""));
    } else current.push(printStep(t, step));
  }
  // In a chain that was broken by hand, the first call may stay with its receiver.
  const attached = wasBroken(links) && links[0]?.gap.newline === false ? links.splice(0, 1) : [];
  return chain([first, attached.map(({ doc }) => doc)], links, softline);
}

function printStep(t: Tokens, step: Postfix): Doc {
  switch (step.kind) {
    case "member":
      // Without the space, `1 .0` would become a float.
      return [step.target.kind === "literal" && /^\d/.test(step.name.text) ? " " : "", t.take("."), t.take()];
    case "index":
      return enclosed(t, "[", () => printExpr(t, step.index));
    case "try":
      return t.take("?");
    case "call":
      return printArguments(t, step.args);
  }
}

function printArguments(t: Tokens, args: readonly Expr[]): Doc {
  const list = takeList(t, "(", args, printExpr);
  if (list.isBroken) return stacked(list);
  const tall = list.entries.findIndex(({ doc }) => willBreak(doc));
  const index = tall >= 0 ? tall : args.length - 1;
  const candidate = args[index];
  const hugs = candidate && (tall >= 0 ? endsInBracket(candidate) : invitesHug(candidate, args[index - 1]));
  return hugs ? hugging(list, index) : stacked(list);
}

/** Whether a last argument that does not fit should break, and not the list. */
function invitesHug(last: Expr, previous: Expr | undefined): boolean {
  if (!opensBracket(last)) return false;
  return !previous || (previous.kind !== last.kind && last.kind !== "sequence" && last.kind !== "dictionary");
}

function endsInBracket(node: Expr): boolean {
  if (node.kind === "lambda") return endsInBracket(node.body);
  if (node.kind === "call") return !node.piped;
  return opensBracket(node) || node.kind === "if" || node.kind === "tuple";
}
