// The types of metavariables.
import { Findings } from "../../checker/findings.ts";
import { Resolver } from "../../checker/resolver.ts";
import { isTypeSymbol, type Meaning } from "../../checker/symbols.ts";
import { resolveType } from "../../checker/written-types.ts";
import { ANY, NEVER } from "../../types/constructors.ts";
import { membersOf } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../types/type.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import type { Module } from "../../workspace/module.ts";
import { stemOf } from "./globals.ts";
import { reachedFrom } from "./import-graph.ts";
import type { Constraint } from "./metavariables.ts";
import type { Mistake, Template } from "./template.ts";

/**
 * A file may hold values of a type that it never names, so the files that it imports are asked too. As in
 * the rest of a pattern, `util.Point` is the `Point` of util.qala.
 */
class WideResolver extends Resolver {
  constructor(
    private readonly module: Module,
    findings: Findings,
  ) {
    super(module, findings);
  }

  override lookupType(name: string): Meaning | undefined {
    const own = super.lookupType(name);
    if (own) return own;
    const files = [...reachedFrom(this.module)];
    const named = files.find((file) => stemOf(file) === name);
    return (
      files.map((file) => file.lookup(name)).find(isTypeSymbol) ?? (named && { kind: "namespace", name, file: named })
    );
  }
}

/** The type as the file sees it, or why it has none there. A generic may go without its arguments. */
export function resolveConstraint({ node }: Constraint, file: Module): Type | string {
  const findings = new Findings(false);
  const type = resolveType(new WideResolver(file, findings), node, true);
  return findings.problems[0]?.message ?? type;
}

/**
 * A type that none of the files knows is a slip, which would otherwise only keep the pattern from ever matching. The
 * files are asked for only if the prelude does not know it. Where they cannot all be known, there are none to give.
 */
export function unknownTypeIn(
  { constraints }: Template,
  prelude: Module,
  files: () => readonly Module[] | undefined,
): Mistake | undefined {
  for (const [name, constraint] of constraints) {
    const problemIn = (file: Module): string | undefined => {
      const type = withFreshCaches(() => resolveConstraint(constraint, file));
      return typeof type === "string" ? type : undefined;
    };
    const ofPrelude = problemIn(prelude);
    const all = ofPrelude === undefined ? undefined : files();
    if (!all) continue;
    const problems: string[] = [];
    for (const file of all) {
      const problem = problemIn(file);
      if (problem === undefined) break;
      problems.push(problem);
    }
    if (problems.length < all.length) continue;
    // A file that has more to say than the prelude has the type that was meant, or one that is spelled like it.
    const problem = problems.find((one) => one !== ofPrelude) ?? ofPrelude;
    return { side: "pattern", problem: `in the type of \`${name}\`: ${problem}` };
  }
  return undefined;
}

/** Poison is no evidence, on either side. Nor does whoever asks for a `str` mean a `return`, which has no value. */
export function fits(type: Type | undefined, wanted: Type | string): boolean {
  if (type === undefined || typeof wanted === "string" || isPoisoned(type) || isPoisoned(wanted)) return false;
  return type === NEVER ? wanted === NEVER || wanted === ANY : isSubtype(type, wanted);
}

/** An alias does not show the poison behind it. */
function isPoisoned(type: Type): boolean {
  return [type, ...membersOf(type)].some(({ flags }) => flags & HAS_POISON);
}
