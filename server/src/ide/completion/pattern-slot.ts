// Which part of a `match`'s subject the cursor is at, and what the other arms leave of it.
import { EarlierArms } from "../../checker/patterns/arms.ts";
import { TooComplex } from "../../checker/patterns/exhaustiveness.ts";
import { ANYTHING, isBroken, type Shape } from "../../checker/patterns/shape.ts";
import type { Pattern } from "../../syntax/ast.ts";
import { childrenOf } from "../../syntax/walk.ts";
import { UNKNOWN } from "../../types/constructors.ts";
import { apparentMembers } from "../../types/members.ts";
import { partOfSome, payloadOf, positionSelector, type Selector } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import type { Site } from "./trial.ts";

/** The place of the cursor within the pattern of an arm. */
export interface Slot {
  readonly type: Type;
  /** Whether the arm would match something that no other does, with a test for this type in the slot. */
  isUncovered(member: Type): boolean;
}

export function slotAt(site: Site): Slot | undefined {
  const depth = site.around.findIndex(({ sort }) => sort === "arm");
  const [arm, match] = site.around.slice(depth, depth + 2).map(({ node }) => node);
  const { arms } = site.details();
  const own = arms.find((one) => one.arm === arm);
  if (!own || !match || !("arms" in match)) return undefined;
  const covered = new EarlierArms(own.subject);
  const siblings = new Set(match.arms);
  for (const { arm: other, shape } of arms) {
    // A catch-all is what new arms are written above.
    const counts = siblings.has(other) && other !== arm && !other.guard && shape.kind !== "anything";
    if (counts && !isBroken(shape)) covered.add(shape);
  }

  let { subject: type, shape } = own;
  let inWhole = (part: Shape): Shape => part;
  const enter = (isOwner: (member: Type) => boolean, index: number, parts: readonly Shape[]): void => {
    const [owner = UNKNOWN] = apparentMembers(type).filter(isOwner);
    const count =
      owner.kind === "variant" ? payloadOf(owner).length : owner.kind === "tuple" ? owner.elements.length : 0;
    const selectorAt = (at: number): Selector =>
      positionSelector(at, owner.kind === "variant" ? owner.name : undefined);
    const outer = inWhole;
    inWhole = (part) =>
      outer({
        kind: "compound",
        type: owner,
        parts: Array.from({ length: count }, (_, at) => ({
          selector: selectorAt(at),
          shape: at === index ? part : soundOrAnything(parts[at]),
        })),
      });
    type = index < count ? partOfSome(type, selectorAt(index)) : UNKNOWN;
  };

  const chain = site.around.slice(0, depth).flatMap((one) => (one.sort === "pattern" ? one.node : []));
  for (const [pattern, inner] of pairsOf(chain.toReversed())) {
    const index = childrenOf({ sort: "pattern", node: pattern }).findIndex(({ node }) => node === inner);
    const parts = partsOf(shape);
    const tag = pattern.kind === "variant" ? pattern.path.at(-1)?.text : undefined;
    if (tag) enter((one) => one.kind === "variant" && one.name === tag, index, parts);
    else if (pattern.kind === "tuple") enter((one) => one.kind === "tuple", index, parts);
    else for (const part of parts) if (part !== parts[index] && !isBroken(part)) covered.add(inWhole(part));
    shape = parts[index] ?? ANYTHING;
  }
  if (opensTuple(site, chain) && apparentMembers(type).some(({ kind }) => kind === "tuple"))
    enter((one) => one.kind === "tuple", 0, []);

  const isUncovered = (member: Type): boolean => {
    try {
      return covered.leaveRoomFor(inWhole({ kind: "type", type: member }));
    } catch (error) {
      if (error instanceof TooComplex) return true;
      throw error;
    }
  };
  return { type, isUncovered };
}

function pairsOf(chain: readonly Pattern[]): (readonly [Pattern, Pattern])[] {
  return chain.slice(1).map((inner, index) => [chain[index] ?? inner, inner]);
}

function partsOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "compound") return shape.parts.map((part) => part.shape);
  return shape.kind === "alternatives" ? shape.options : shape.kind === "broken" ? shape.parts : [];
}

function soundOrAnything(shape: Shape | undefined): Shape {
  return shape && !isBroken(shape) ? shape : ANYTHING;
}

/** Until its first comma, the parentheses of a tuple only group, and leave no node. */
function opensTuple({ item }: Site, [own, ...outer]: readonly Pattern[]): boolean {
  const before = item.text.slice(0, own?.start).trimEnd();
  const opens = (pattern: Pattern): boolean =>
    (pattern.kind === "variant" ? pattern.path.at(-1)?.end : pattern.kind === "tuple" && pattern.start) ===
    before.length - 1;
  return before.endsWith("(") && !outer.some(opens);
}
