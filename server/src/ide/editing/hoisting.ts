// The places above an expression where a statement could be put.
import type { Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import { statementsAtStart, statementsBefore } from "./insertion.ts";
import type { Lineage, Site } from "./site.ts";

export interface Anchor {
  /** A statement, or the body of an arm or a function that has no braces. */
  readonly node: Span;
  /** Its position in the lineage. */
  readonly depth: number;
  before(codes: readonly string[]): Edit[];
}

/** Innermost first. */
export function anchorsIn(site: Site, lineage: Lineage): Anchor[] {
  const anchors = lineage.flatMap(({ sort, node }, depth): Anchor[] => {
    if (sort === "statement") return [{ node, depth, before: (codes) => [statementsBefore(site, node, codes)] }];
    const parent = lineage[depth - 1]?.node;
    const isBareBody = sort === "expr" && node.kind !== "block" && parent && "body" in parent && parent.body === node;
    return isBareBody ? [{ node, depth, before: (codes) => statementsAtStart(site, node, codes) }] : [];
  });
  return anchors.reverse();
}
