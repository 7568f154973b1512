import { branchWant, steered } from "../body/blocks.ts";
import { checkCondition } from "../body/conditions.ts";
import type { Context, Want } from "../body/context.ts";
import { check } from "../body/expressions.ts";
import { lossSince, preciseType, readingOf, sharedLossSince, type Reading } from "../body/places.ts";
import type { Arm, Expr, Match } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { tuple, UNKNOWN } from "../../types/constructors.ts";
import { join } from "../../types/join.ts";
import { isNever, isPoison } from "../../types/members.ts";
import { partOfSome, positionSelector } from "../../types/parts.ts";
import { withoutElementClaims } from "../../types/testable.ts";
import { HAS_VARIABLE, type Declaration, type Type } from "../../types/type.ts";
import {
  both,
  isEmpty,
  isVolatile,
  NOTHING,
  partFact,
  typeUnder,
  withoutShared,
  type Fact,
  type Reason,
} from "../flow/fact.ts";
import { learn, miss, type Loss } from "../flow/state.ts";
import { EarlierArms } from "./arms.ts";
import { checkCoverage } from "./coverage.ts";
import { declareBindings } from "./matching.ts";
import { isBroken, shapeOf, type Shape, type Subject } from "./shape.ts";

export function checkMatch(c: Context, node: Match, expected: Want | undefined): Type {
  const want = branchWant(expected);
  const subject = subjectOf(c, node.subject, check(c, node.subject));
  const earlier = new EarlierArms(subject.current);
  const shapes: { arm: Arm; shape: Shape }[] = [];
  const types: Type[] = [];
  const foreign = new Set<Declaration>();
  const lostInBodies: Loss[][] = [];
  let trusted = !node.broken;
  for (const arm of node.arms) {
    const shape = shapeOf(c, arm.pattern, subject, foreign);
    const reason: Reason = { span: arm.pattern, kind: "matched" };
    // After a broken pattern nobody knows what is left for a catch-all.
    const unknown = isBroken(shape) || (!trusted && shape.kind === "anything");
    const fact = unknown ? { ...NOTHING, own: UNKNOWN, lasting: UNKNOWN } : earlier.factFor(shape, reason);
    trusted &&= !isBroken(shape);
    declareBindings(c, shape, fact, subject.current, reason);
    if (!unknown) narrowSubject(c, arm, node.subject, fact, subject.current);
    const place = trusted ? undefined : readingOf(c, node.subject)?.place;
    if (place) c.flow.onStep(arm, (state) => miss(state, place, (known) => known, { kind: "errorIfTrue", span: arm }));
    if (arm.guard) checkCondition(c, arm.guard);
    else if (!isBroken(shape)) earlier.add(shape);
    shapes.push({ arm, shape });
    c.findings.details?.arms.push({ arm, shape, subject: subject.current });
    // A later arm is tried after this one's guard, but never after its body.
    const time = c.flow.losses.length;
    types.push(check(c, arm.body, steered(want, types)));
    lostInBodies.push(c.flow.losses.splice(time));
  }
  for (const loss of lostInBodies.flat()) c.flow.losses.push(loss);
  if (trusted && !isPoison(subject.current) && !(subject.current.flags & HAS_VARIABLE))
    checkCoverage(c, node, subject, earlier, shapes);
  return node.arms.length === 0 && !isNever(subject.current) ? UNKNOWN : join(types);
}

function subjectOf(c: Context, written: Expr, type: Type): Subject {
  const expr = ungrouped(written);
  const reading = readingOf(c, expr);
  if (reading) return { current: preciseType(reading), declared: reading.declared };
  if (expr.kind !== "tuple" || type.kind !== "tuple") return { current: type, declared: type };
  const parts = expr.elements.map((element, index) => subjectOf(c, element, type.elements[index] ?? UNKNOWN));
  return {
    current: tuple(parts.map(({ current }) => current)),
    declared: tuple(parts.map(({ declared }) => declared)),
  };
}

/** Passes what the arm knows of the value on to the place that it was read from, or those in `match (a, b)`. */
function narrowSubject(c: Context, arm: Arm, written: Expr, fact: Fact, type: Type): void {
  const expr = ungrouped(written);
  const reading = readingOf(c, expr);
  if (isEmpty(fact)) return;
  if (reading) return narrowPlace(c, arm, reading, fact);
  if (expr.kind !== "tuple") return;
  expr.elements.forEach((element, index) => {
    const selector = positionSelector(index);
    const [base, part] = [partOfSome(type, selector), partFact(fact, selector)];
    const own = part.own ?? partOfSome(typeUnder(fact, type), selector);
    const reasons = part.reasons.length > 0 ? part.reasons : fact.reasons;
    narrowSubject(
      c,
      arm,
      element,
      own === base || part.own ? part : { ...part, own, lasting: withoutElementClaims(own), reasons },
      base,
    );
  });
}

function narrowPlace(c: Context, arm: Arm, reading: Reading, found: Fact): void {
  const lost = lossSince(c, reading);
  // What was read may itself have rested on a claim about a list's elements.
  const fact = isVolatile(reading.fact) && found.lasting ? { ...found, lasting: undefined } : found;
  const stored = sharedLossSince(c, reading);
  const change = (known: Fact): Fact => both(known, stored ? withoutShared(fact) : fact);
  c.flow.onStep(arm, (state) =>
    lost ? miss(state, reading.place, change, lost) : learn(state, reading.place, change),
  );
}
