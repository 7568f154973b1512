// The layout of operators, pipelines, method calls and unions: on one line, or broken before each link.
import { group, ifBreak, indent, indentIfBreak, label, line, willBreak, type Doc } from "./docs.ts";
import { between, continued, hasComments, type Gap } from "./gaps.ts";
import type { Tokens } from "./tokens.ts";

export interface Link {
  /** The gap before the operator. */
  readonly gap: Gap;
  /** The operator and what follows it. */
  readonly doc: Doc;
  /** There was a line break before or after the operator. */
  readonly isBroken: boolean;
  /** No line may start with it. */
  readonly isGlued: boolean;
}

/** Takes an operator, and then what `print` takes. */
export function takeLink(t: Tokens, print: () => Doc, space: "" | " " = " "): Link {
  // In a head, braces that end their line are the body.
  const isGlued = t.previous === "}" && t.depth === t.headDepth;
  const gap = t.gapBeforeOperator();
  const operator = t.take();
  const after = t.gap();
  const isBroken = !isGlued && (gap.newline || after.newline);
  return { gap, doc: [operator, continued(after, space, print())], isBroken, isGlued };
}

/** The first and the last operand may take several lines without breaking the chain. */
export function chain(first: Doc, links: readonly Link[], separator: Doc = line): Doc {
  const groupId = Symbol();
  const shouldBreak = wasBroken(links);
  const parts = linkParts(links, separator);
  if (links.every(({ isGlued, gap }) => isGlued && !hasComments(gap))) return [first, parts];
  const last = !shouldBreak && willBreak(parts.slice(-1)) ? parts.splice(-1) : [];
  const [outside, inside] = willBreak(first) ? [first, ""] : ["", first];
  const body = group([inside, indent(parts)], { id: groupId, shouldBreak });
  return label(groupId, [outside, body, indentIfBreak(last, { groupId })]);
}

export function wasBroken(links: readonly Link[]): boolean {
  return links.some(({ isBroken }) => isBroken);
}

/** Each link's gap, and then the link. */
export function linkParts(links: readonly Link[], separator: Doc = line): Doc[] {
  const glue = separator === line ? " " : "";
  return links.flatMap(({ gap, doc, isGlued }) => [isGlued && !hasComments(gap) ? glue : between(gap, separator), doc]);
}

/** What stands between a head and its `{`. A broken chain is indented as the body is, so a line parts them. */
export function spaceAfterHead(head: Doc): Doc {
  return typeof head === "object" && "label" in head ? ifBreak(line, " ", { groupId: head.label }) : " ";
}
