import type { Details } from "../../checker/details.ts";
import type { Assign, Expr, Name } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import { soleMember } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";

/**
 * The names whose value an assignment changes. `p.x = 1` changes `x` and `p`, which is a value. `xs[0] = 1` changes an
 * array, and only reads the name of a list or a dictionary, which is shared.
 */
export function namesWrittenBy({ target }: Assign, details: Details): Name[] {
  const written: Name[] = [];
  let indices = 0;
  for (const link of linksOf(ungrouped(target)).reverse()) {
    if (link.kind === "index") {
      indices++;
      continue;
    }
    const name = nameOf(link);
    const referent = name && details.referentOf(name);
    if (!name || !isArray(referent && "type" in referent ? referent.type : undefined, indices)) break;
    written.push(name);
    indices = 0;
  }
  return written;
}

function nameOf(link: Expr): Name | undefined {
  return link.kind === "member" ? link.name : link.kind === "name" ? link : undefined;
}

function isArray(type: Type | undefined, dimensions: number): boolean {
  const member = dimensions > 0 && type ? soleMember(type) : undefined;
  return dimensions === 0 || (member?.kind === "array" && isArray(member.element, dimensions - 1));
}
