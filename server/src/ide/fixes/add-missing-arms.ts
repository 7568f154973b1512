import { EarlierArms } from "../../checker/patterns/arms.ts";
import type { Match } from "../../syntax/ast.ts";
import { descendantsOf } from "../../syntax/walk.ts";
import { UNKNOWN, VOID } from "../../types/constructors.ts";
import { isSolved } from "../../types/substitute.ts";
import type { Declaration, Type } from "../../types/type.ts";
import { appendEntries } from "../editing/insertion.ts";
import { emptyValueOf, TODO } from "../editing/placeholders.ts";
import type { Site } from "../editing/site.ts";
import { TypeNames } from "../editing/type-names.ts";
import type { FixProvider, Problem } from "./fix.ts";
import { firstThatFits, type Candidate } from "./ranking.ts";

export const addMissingArms: FixProvider = {
  codes: ["non_exhaustive"],
  propose(problem) {
    const { site } = problem;
    const match = site.expr;
    if (match?.kind !== "match") return [];
    const subject = site.details.typed(match.subject)?.type ?? UNKNOWN;
    const names = new TypeNames(site.workspace, site.file);
    const missing = names.patterns(missingPatterns(problem, match, subject), subject, qualifiersIn(site, match));
    const named = missing.filter((pattern) => pattern !== undefined).filter((pattern) => pattern !== "_");

    const title = named.length === 1 ? `Add the arm \`${named[0]}\`` : "Add the missing arms";
    // A pattern may be one that this file cannot write, and a very long list of them is cut short.
    const listed = named.length === 0 ? [] : [named, [...named, "_"]];
    const explicit = listed.flatMap((patterns) => withArms(site, match, title, patterns, names));
    const catchAll = withArms(site, match, "Add the arm `_`", ["_"], new TypeNames(site.workspace, site.file));
    return firstThatFits(problem, explicit, catchAll);
  },
};

function missingPatterns({ cause, site }: Problem, match: Match, subject: Type): readonly string[] {
  if (cause?.kind === "missingArms") return cause.patterns;
  // The cause is a lost fact.
  const earlier = new EarlierArms(subject);
  for (const { arm, shape } of site.details.arms) if (!arm.guard && match.arms.includes(arm)) earlier.add(shape);
  return earlier.missing();
}

/** The new arms write `Shape.Circle` if the old ones do. */
function qualifiersIn(site: Site, { arms }: Match): Map<Declaration, string> {
  const qualifiers = new Map<Declaration, string>();
  for (const { sort, node } of arms.flatMap(({ pattern }) => [...descendantsOf({ sort: "pattern", node: pattern })])) {
    const path = sort === "pattern" && node.kind === "variant" ? node.path : [];
    const referent = path.length > 1 ? site.details.referentOf(path.at(-1) ?? node) : undefined;
    const owners = path.slice(0, -1).map(({ text }) => `${text}.`);
    if (referent?.kind === "variant") qualifiers.set(referent.declaration, owners.join(""));
  }
  return qualifiers;
}

/** One candidate for each body that the arms might have, since `fail` is not permitted everywhere. */
function withArms(site: Site, match: Match, title: string, patterns: readonly string[], names: TypeNames): Candidate[] {
  const last = match.arms.at(-1);
  const list = {
    node: match,
    head: match.subject,
    last,
    commaIsOptional: last?.body.kind === "block",
    spreads: true,
  };
  const candidate = (body: string): Candidate => {
    const arms = patterns.map((pattern) => `${pattern} => ${body}`);
    return { title, edits: [...names.imports(), ...appendEntries(site, list, arms)], addsEffect: body === TODO };
  };
  const { type = UNKNOWN, want } = site.details.typed(match) ?? {};
  const result = want && (want.mode !== "hint" || (isSolved(want.type) && type === UNKNOWN)) ? want.type : type;
  if (result === VOID) return ["{}", TODO].map(candidate);
  const todo = candidate(TODO);
  return [todo, candidate(emptyValueOf(result, names) ?? "{}")];
}
