// Where a field may be used in a way that cannot be followed, so that the list of its mentions may be short.
import { overlaps } from "../../../types/overlap.ts";
import { fieldOf } from "../../../types/parts.ts";
import { withFreshCaches } from "../../../types/scoped-cache.ts";
import type { Scope, Search } from "../search.ts";
import { allCarriersOf } from "./carriers.ts";
import type { Relation } from "./related.ts";
import type { Code, VeiledField } from "./veils.ts";

export type Doubt =
  /** A key of the field is a plain `str` there. */
  | { readonly kind: "text"; readonly code: Code }
  /** One of the two goes with the field and the other does not, yet the value may come to the test. */
  | { readonly kind: "veil"; readonly hidden: Code; readonly test: Code };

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
  for (const unit of yield* allCarriersOf(scope, name, origin.unit)) {
    relation.follow(unit);
    yield;
  }
  return withFreshCaches(() => {
    const hiddenFields = veils.hiddenFields();
    for (const test of veils.testedFields()) {
      // An optional field tells a value of the wrong type from one that lacks it.
      const mayTell = ({ owner }: VeiledField): boolean =>
        fieldOf(test.owner, name)?.optional === true || overlaps(owner, test.owner);
      const hidden = hiddenFields.find((one) => isOwn(one) !== isOwn(test) && mayTell(one));
      if (hidden) return { kind: "veil", hidden: hidden.code, test: test.code };
    }
    const test = veils.firstComparison();
    const [mine, others] = [hiddenFields.filter(isOwn), hiddenFields.filter((one) => !isOwn(one))];
    const hidden = test && others.find((other) => mine.some(({ owner }) => overlaps(owner, other.owner)));
    return hidden && { kind: "veil", hidden: hidden.code, test };
  });
}
