import type { Assign, Let } from "../../syntax/ast.ts";
import { ANY, BOOL, FALSE, TRUE, union, UNKNOWN } from "../../types/constructors.ts";
import { EFFECT } from "../../types/effects.ts";
import { filterMembers, isPoison, membersOf, soleMember } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { ANY_ENTRY } from "../../types/parts.ts";
import { isLarge } from "../../types/subsets.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_VARIABLE, type Type } from "../../types/type.ts";
import { candidatesFor, hasMember } from "../../types/union-index.ts";
import { NOTHING } from "../flow/fact.ts";
import { learn, type Place } from "../flow/state.ts";
import { hint, strict, type Context } from "./context.ts";
import { check } from "./expressions.ts";
import { fit } from "./fit.ts";
import { becomeList } from "./names.ts";
import { arithmetic } from "./operators.ts";
import { prepareTarget, resolveTarget, type Target } from "./targets.ts";

export function checkAssignment(c: Context, node: Assign): void {
  const { path, expected } = prepareTarget(c, node);
  const { local, links } = path;
  const isPlain = links.length === 0 && !node.operator && !(local && c.infoOf(local).literal);
  let value = check(c, node.value, node.operator ? undefined : isPlain ? strict(expected) : hint(expected));
  if (local && links.length === 0 && !node.operator && !isPlain && !isSubtype(value, expected)) becomeList(c, local);

  // The value may have changed what is known of the target, so it is looked at only now.
  const target = resolveTarget(c, node, path);
  if (node.operator)
    value = arithmetic(
      c,
      node.operator,
      { expr: node.target, type: target.current },
      { expr: node.value, type: value },
    );
  if (!isPlain)
    for (const accepted of target.accepts) value = fit(c, node.operator ? node.target : node.value, value, accepted);
  record(c, node, target, value);
}

function record(c: Context, node: Assign, { place, accepts, isStore }: Target, value: Type): void {
  const kind = isStore ? "store" : place?.local.mutable && place.local.body !== c.frame.body ? "captured" : undefined;
  if (kind) {
    const name = c.textOf(node.target);
    c.frame.sites.push({ span: node.target, name, costs: [{ kind, span: node.target, name, effects: EFFECT.alloc }] });
  }
  if (isStore) c.flow.onLoss(node, { kind: "store", span: node });
  if (!place) return;
  c.flow.onLoss(node, { kind: "assignment", span: node, place });
  const isExact = place.path.every(({ selector }) => selector !== ANY_ENTRY);
  if (isExact) narrowByAssignment(c, node, place, union(accepts), value);
}

/** The place is now those members of `declared` that the value fits. */
export function narrowByAssignment(c: Context, node: Assign | Let, place: Place, declared: Type, value: Type): void {
  if ((declared.flags | value.flags) & HAS_VARIABLE) return;
  const narrowed = membersTaking(declared, value);
  // A dictionary's entry and an optional field read as `None` too, so for a part even the whole type is news.
  if (place.path.length === 0 && narrowed === declared) return;
  const reasons = [{ span: node, kind: "assigned" as const }];
  c.flow.onStep(node, (state) =>
    learn(state, place, (fact, base) =>
      narrowed === base ? fact : { own: narrowed, lasting: narrowed, reasons, parts: NOTHING.parts },
    ),
  );
}

function membersTaking(declared: Type, value: Type): Type {
  if (declared.kind === "primitive") return declared;
  if (hasMember(declared, ANY)) return value;
  if (soleMember(declared)) return declared;
  // After an error nobody knows which member was meant, and guessing wrong would be a second error.
  if (isPoison(value)) return UNKNOWN;
  const taking = membersOf(value).flatMap((one) => {
    const candidates = candidatesFor(declared, one);
    const fitting = candidates.filter((member) => isSubtype(one, member));
    return fitting.length > 0 ? fitting : candidates.filter((member) => overlaps(one, member));
  });
  const isBool = (taking.includes(TRUE) || taking.includes(FALSE)) && isSubtype(BOOL, declared);
  const taken = union(isBool ? [...taking, BOOL] : taking);
  return isLarge(declared) && taken.kind !== "union"
    ? taken
    : filterMembers(declared, (member) => hasMember(taken, member));
}
