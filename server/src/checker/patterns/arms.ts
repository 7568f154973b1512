import { NEVER } from "../../types/constructors.ts";
import { intersect } from "../../types/intersect.ts";
import { apparentMembers, filterMembers, membersOf } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { isSubtype } from "../../types/subtype.ts";
import type { Type } from "../../types/type.ts";
import { candidatesFor, hasMember } from "../../types/union-index.ts";
import { NOTHING, type Fact, type Reason } from "../flow/fact.ts";
import { Coverage } from "./exhaustiveness.ts";
import { matching, notMatching } from "./matching.ts";
import { ANYTHING, type Shape } from "./shape.ts";

/** Of the earlier arms that take only some values of a member, this many narrow what is left or make an arm dead. */
const MAX_PARTIAL = 64;
const MAX_MISSING = 1000;

/** The unguarded arms so far, filed under the members of the subject that they can match, so that no arm looks at all. */
export class EarlierArms {
  private readonly byMember = new Map<Type, Shape[]>();
  private readonly covered = new Set<Type>();
  takesEverything = false;

  constructor(private readonly subject: Type) {}

  /** A literal stands for itself, so that a thousand numbers do not pile up under `i64`. */
  private keysOf(shape: Shape): readonly Type[] {
    if (shape.kind === "alternatives") return [...new Set(shape.options.flatMap((option) => this.keysOf(option)))];
    if (!("type" in shape)) return membersOf(this.subject);
    const touched = candidatesFor(this.subject, shape.type).filter((member) => overlaps(member, shape.type));
    return shape.type.kind === "literal"
      ? touched.map((member) => (member.kind === "primitive" ? shape.type : member))
      : touched;
  }

  private shapesFor(key: Type): readonly Shape[] {
    const own = this.byMember.get(key) ?? [];
    return key.kind === "literal" ? [...own, ...(this.byMember.get(key.base) ?? [])] : own;
  }

  add(shape: Shape): void {
    if (shape.kind === "alternatives") return shape.options.forEach((option) => this.add(option));
    this.takesEverything ||= shape.kind === "anything";
    for (const key of this.takesEverything ? [] : this.keysOf(shape)) {
      const shapes = this.byMember.get(key) ?? [];
      this.byMember.set(key, shapes);
      shapes.push(shape);
      if (coversWholly(shape, key)) this.covered.add(key);
    }
  }

  /** What is known of a value that matches `shape` and none of the earlier arms. */
  factFor(shape: Shape, reason: Reason): Fact {
    const { subject } = this;
    let fact = matching(NOTHING, subject, shape, reason);
    const keys = this.keysOf(shape);
    const before = fact.own ?? subject;
    const left = this.takesEverything ? NEVER : filterMembers(before, (member) => !this.covered.has(member));
    if (left !== before) fact = { ...fact, own: left, lasting: left, reasons: [reason] };
    const partial = new Set(
      keys.flatMap((key) =>
        this.covered.has(key) && hasMember(before, key) ? [] : this.shapesFor(key).slice(-MAX_PARTIAL),
      ),
    );
    return [...partial]
      .slice(-MAX_PARTIAL)
      .reduce((known, earlier) => notMatching(known, subject, earlier, reason), fact);
  }

  /** Whether some value can still get to an arm with this pattern. */
  leaveRoomFor(shape: Shape): boolean {
    if (this.takesEverything) return false;
    if (shape.kind === "alternatives") return shape.options.some((option) => this.leaveRoomFor(option));
    return this.keysOf(shape).some((key) => {
      if (this.covered.has(key)) return false;
      const shapes = this.shapesFor(key).slice(-MAX_PARTIAL);
      const members = apparentMembers("type" in shape ? intersect(key, shape.type) : key);
      return members.some(
        (member) => shapes.length === 0 || new Coverage(1).missing(member, true, shape, shapes).length > 0,
      );
    });
  }

  missing(): string[] {
    if (this.takesEverything) return [];
    const isAlone = apparentMembers(this.subject).length === 1;
    const found = new Set<string>();
    for (const key of membersOf(this.subject)) {
      if (this.covered.has(key) || found.size >= MAX_MISSING) continue;
      for (const member of apparentMembers(key)) {
        for (const pattern of new Coverage(16).missing(member, isAlone, ANYTHING, this.shapesFor(key)))
          found.add(pattern);
      }
    }
    return [...found];
  }
}

function coversWholly(shape: Shape, member: Type): boolean {
  const testsParts = shape.kind === "compound" && shape.parts.some((part) => part.shape.kind !== "anything");
  return (
    shape.kind === "anything" ||
    ((shape.kind === "type" || shape.kind === "compound") && !testsParts && isSubtype(member, shape.type))
  );
}
