// Reports the values that a `match` leaves out, and the arms that get none.
import type { Arm, Expr, Match, Name, Pattern } from "../../syntax/ast.ts";
import { lex } from "../../syntax/lexer.ts";
import { spanOf } from "../../text/span.ts";
import { isNever, membersOf } from "../../types/members.ts";
import { isUninhabited } from "../../types/search.ts";
import type { Type } from "../../types/type.ts";
import type { Context } from "../body/context.ts";
import { reject } from "../body/fit.ts";
import { readingOf } from "../body/places.ts";
import { reasonsOf } from "../flow/fact.ts";
import { MATCH_TOO_COMPLEX, nonExhaustive } from "../messages/typing.ts";
import { REPEATED_ARM, UNREACHABLE_ARM } from "../messages/warnings.ts";
import { EarlierArms } from "./arms.ts";
import { TooComplex } from "./exhaustiveness.ts";
import type { Shape, Subject } from "./shape.ts";

export function checkCoverage(
  c: Context,
  node: Match,
  subject: Subject,
  all: EarlierArms,
  arms: readonly { arm: Arm; shape: Shape }[],
): void {
  const heading = { start: node.start, end: node.subject.end };
  try {
    const missing = all.missing();
    const covers = (type: Type): boolean => {
      const again = new EarlierArms(type);
      for (const { arm, shape } of arms) if (!arm.guard) again.add(shape);
      return again.missing().length === 0;
    };
    if (missing.length > 0) reject(c, node.subject, nonExhaustive(missing), covers, heading);
    warnOfDeadArms(c, node, subject, arms);
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    if (!arms.some(({ arm, shape }) => !arm.guard && shape.kind === "anything")) c.report(heading, MATCH_TOO_COMPLEX);
  }
}

function warnOfDeadArms(c: Context, node: Match, subject: Subject, arms: readonly { arm: Arm; shape: Shape }[]): void {
  // An arm for a value that the variable merely does not hold yet is no mistake.
  const reading = readingOf(c, node.subject);
  const byAssignment = reading && reasonsOf(reading.fact).some(({ kind }) => kind === "assigned");
  const type = byAssignment ? subject.declared : subject.current;
  if (isNever(type) || c.followsIncompleteMatch(node)) return;
  const earlier = new EarlierArms(type);
  const guarded = new Set<string>();
  let inDeadRun = false;
  for (const { arm, shape } of arms) {
    const text = arm.guard && spelling(c, arm, arm.guard);
    const dead = !earlier.leaveRoomFor(shape);
    if (dead && !inDeadRun && (earlier.takesEverything || !membersOf(type).some((one) => isUninhabited(one))))
      c.report(arm, UNREACHABLE_ARM);
    else if (!dead && text && guarded.has(text)) c.report(spanOf(arm.pattern, arm.guard), REPEATED_ARM);
    inDeadRun = dead && earlier.takesEverything;
    if (text) guarded.add(text);
    else earlier.add(shape);
  }
}

/** The tokens of a pattern and its guard, with the names that it binds numbered. */
function spelling(c: Context, arm: Arm, guard: Expr): string {
  const { start } = arm.pattern;
  const bound = boundNames(arm.pattern)
    .filter((name) => c.bindings.declarations.has(name))
    .map(({ text }) => text);
  const { tokens } = lex(c.item.text.slice(start, guard.end));
  const isVariable = (index: number): boolean =>
    tokens[index - 1]?.image !== "." && tokens[index]?.tokenType.name === "Identifier";
  return JSON.stringify(
    tokens.map(({ image }, index) => (isVariable(index) && bound.includes(image) ? bound.indexOf(image) : image)),
  );
}

function boundNames(pattern: Pattern): Name[] {
  if (pattern.kind === "name" || pattern.kind === "is") return pattern.name ? [pattern.name] : [];
  const parts =
    pattern.kind === "variant"
      ? pattern.payload
      : pattern.kind === "tuple"
        ? pattern.elements
        : pattern.kind === "alternatives"
          ? pattern.options
          : [];
  return (parts ?? []).flatMap(boundNames);
}
