import type { Local } from "../../binder/bindings.ts";
import type { NameExpr } from "../../syntax/ast.ts";
import { keywords } from "../../syntax/tokens.ts";
import type { Site } from "./site.ts";

/** A name like `wish` that hides nothing that the unit uses, and that nothing in it hides. */
export function freshName({ details, file }: Site, wish: string): string {
  const { locals = [], globals = new Map<NameExpr, unknown>() } = details.body?.bindings ?? {};
  const taken = new Set([...locals.map(({ name }) => name), ...globals.keys()].map(({ text }) => text));
  let name = wish;
  for (let suffix = 2; taken.has(name) || keywords.has(name) || file.lookup(name); suffix++) name = `${wish}${suffix}`;
  return name;
}

/** The reads and the writes of a variable. */
export function usesOf({ details }: Site, local: Local): NameExpr[] {
  return [...(details.body?.bindings.uses ?? [])].flatMap(([name, use]) => (use.local.id === local.id ? [name] : []));
}
