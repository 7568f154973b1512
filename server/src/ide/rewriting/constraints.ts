// The types of metavariables.
import { Findings } from "../../checker/findings.ts";
import { Resolver } from "../../checker/resolver.ts";
import { isTypeSymbol, type Meaning } from "../../checker/symbols.ts";
import { resolveType } from "../../checker/written-types.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../types/type.ts";
import type { Module } from "../../workspace/module.ts";
import { reachedFrom } from "./import-graph.ts";
import type { Constraint } from "./metavariables.ts";

/** A file may hold values of a type that it never names, so the files that it imports are asked too. */
class WideResolver extends Resolver {
  constructor(
    private readonly module: Module,
    findings: Findings,
  ) {
    super(module, findings);
  }

  override lookupType(name: string): Meaning | undefined {
    return super.lookupType(name) ?? [...reachedFrom(this.module)].map((file) => file.lookup(name)).find(isTypeSymbol);
  }
}

/** The type as the file sees it, or why it has none there. A generic may go without its arguments. */
export function resolveConstraint({ node }: Constraint, file: Module): Type | string {
  const findings = new Findings(false);
  const type = resolveType(new WideResolver(file, findings), node, true);
  return findings.problems[0]?.message ?? type;
}

/** Poison is no evidence, so it fits nothing. */
export function fits(type: Type | undefined, wanted: Type | string): boolean {
  return type !== undefined && typeof wanted !== "string" && !(type.flags & HAS_POISON) && isSubtype(type, wanted);
}
