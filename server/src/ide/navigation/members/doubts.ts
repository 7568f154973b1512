// Where a field may be used in a way that cannot be followed, so that the list of its mentions may be short.
import { overlaps } from "../../../types/overlap.ts";
import { fieldOf } from "../../../types/parts.ts";
import { withFreshCaches } from "../../../types/scoped-cache.ts";
import type { Unit } from "../../../workspace/unit.ts";
import { filesAround, unitsWith, type Scope, type Search } from "../search.ts";
import { allCarriersOf } from "./carriers.ts";
import type { Relation } from "./related.ts";
import type { Code, VeiledField } from "./veils.ts";

export type Doubt =
  /** A key of the field is a plain `str` there. */
  | { readonly kind: "text"; readonly code: Code }
  /** One of the two goes with the field and the other does not, yet the value may come to the test. */
  | { readonly kind: "veil"; readonly hidden: Code; readonly test: Code };

/** An `in` that follows no string and belongs to no `for`. */
const ASKS_FOR_ANY_KEY = /[\w)\]](?=\s+in\b)(?<!\bfor\s+(?:\w+|\([^)]*\)))/;
const COMPARES = /[=!]=|\bcontains\b/;

export function* doubtAbout(scope: Scope, relation: Relation): Search<Doubt | undefined> {
  const { origin } = relation;
  // No test asks for a method.
  if (origin.kind === "declared") return undefined;
  const own = relation.sites();
  const { veils, name } = relation.flows;
  for (const [site, code] of veils.plain) if (own.has(site)) return { kind: "text", code };

  const isOwn = ({ site }: VeiledField): boolean => own.has(site);
  if (!withFreshCaches(() => veils.hiddenFields().some(isOwn) || veils.testedFields().some(isOwn))) return undefined;
  // A hidden value can go anywhere, so the items that share nothing with the origin count too.
  const files = (yield* filesAround(scope, origin.unit.file)).filter(({ isPrelude }) => !isPrelude);
  const unitsThat = (test: RegExp): Unit[] => files.flatMap((file) => unitsWith(file, test));
  for (const unit of [...(yield* allCarriersOf(scope, name, origin.unit)), ...unitsThat(ASKS_FOR_ANY_KEY)]) {
    relation.follow(unit);
    yield;
  }
  const [hidden, tested] = withFreshCaches(() => [veils.hiddenFields(), veils.testedFields()] as const);
  const [mine, others] = [hidden.filter(isOwn), hidden.filter((one) => !isOwn(one))];
  for (const test of tested) {
    // An optional field tells a value of the wrong type from one that lacks it.
    const mayTell = ({ owner }: VeiledField): boolean =>
      fieldOf(test.owner, name)?.optional === true || overlaps(owner, test.owner);
    const met = withFreshCaches(() => (isOwn(test) ? others : mine).find(mayTell));
    if (met) return { kind: "veil", hidden: met.code, test: test.code };
  }

  const rival = withFreshCaches(() => others.find((other) => mine.some(({ owner }) => overlaps(owner, other.owner))));
  for (const unit of rival ? unitsThat(COMPARES) : []) {
    relation.follow(unit);
    const test = withFreshCaches(() => veils.nextBlindComparison());
    if (rival && test) return { kind: "veil", hidden: rival.code, test };
    yield;
  }
  return undefined;
}
