import type { Local } from "../../binder/bindings.ts";
import type { Details } from "../../checker/details.ts";
import type { Item } from "../../syntax/ast.ts";
import { descendantsOf } from "../../syntax/walk.ts";
import { membersOf } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";

/** The variables that are read as a literal type which they are not declared with, also by way of a copy. */
export function usedAsLiterals({ node }: Item, details: Details): Set<Local> {
  const uses = details.body?.bindings.uses;
  const found = new Set<Local>();
  const hasLiteral = (type: Type): boolean => membersOf(type).some(({ kind }) => kind === "literal");
  for (const { expr, type } of details.expressions) {
    const referent = expr.kind === "name" ? details.referentOf(expr) : undefined;
    if (referent?.kind === "local" && type !== referent.type && hasLiteral(type)) found.add(referent.local);
  }
  if (found.size === 0) return found;
  for (const { sort, node: statement } of [...descendantsOf({ sort: "item", node })].reverse()) {
    if (sort !== "statement" || statement.kind !== "let" || statement.pattern.kind !== "name") continue;
    const copy = details.body?.bindings.declarations.get(statement.pattern.name);
    if (!copy || !found.has(copy)) continue;
    for (const part of descendantsOf({ sort: "expr", node: statement.value })) {
      const source = part.sort === "expr" && part.node.kind === "name" ? uses?.get(part.node)?.local : undefined;
      if (source) found.add(source);
    }
  }
  return found;
}
