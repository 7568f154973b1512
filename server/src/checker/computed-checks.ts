// What has to hold of a computed type where it is written, so that it has a meaning for every argument.
import type { Span } from "../text/span.ts";
import { CASES } from "../types/computed/case.ts";
import { overrunOf } from "../types/computed/evaluate.ts";
import { certainKeys, KEY_TYPES } from "../types/computed/keyof.ts";
import { overruns, type GivenUp } from "../types/computed/limits.ts";
import { isOpen, keysType } from "../types/computed/node.ts";
import { canFillHole } from "../types/computed/template.ts";
import { I64, intersection, STR } from "../types/constructors.ts";
import { apparentMembers, isGeneric, isPoison, membersOf, soleMember, unfold } from "../types/members.ts";
import { overlaps } from "../types/overlap.ts";
import { mapParts, replace } from "../types/substitute.ts";
import { isSubtype } from "../types/subtype.ts";
import { MAX_DEPTH, type Type } from "../types/type.ts";
import type { Findings } from "./findings.ts";
import { overrun } from "./messages/computed.ts";
import { noMember } from "./messages/names.ts";
import { expectedFound, mismatch } from "./messages/typing.ts";
import type { Resolver } from "./resolver.ts";

/** In the true branch of `T extends U`, what is asked of `T` may be met by `U`. */
export function holdsHere({ place: { assumed } }: Resolver, test: (known: (type: Type) => Type) => boolean): boolean {
  const knowing = (type: Type, [subject, pattern]: readonly [Type, Type]): Type => {
    if (subject.kind !== "tuple" || pattern.kind !== "tuple")
      return replace(type, subject, intersection([subject, pattern]));
    return subject.elements.reduce((known, part, at) => knowing(known, [part, pattern.elements[at] ?? part]), type);
  };
  return test((type) => type) || (assumed.length > 0 && test((type) => assumed.reduceRight(knowing, type)));
}

export function checkKey(names: Resolver, at: Span, target: Type, key: Type): void {
  const isAnyPosition = soleMember(key) === I64 && apparentMembers(target).every(({ kind }) => kind === "tuple");
  const keys = keysType(target);
  const fits = (known: (type: Type) => Type): boolean =>
    [keys, keysType(known(target)), certainKeys(known(target))].some((all) => isSubtype(known(key), all));
  if (isAnyPosition || holdsHere(names, fits)) return;
  const missing = membersOf(key).find((one) => !isSubtype(one, keys));
  if (missing?.kind !== "literal") return names.findings?.report(at, mismatch(key, keys));
  const known = membersOf(keys).flatMap((one) => (one.kind === "literal" ? `${one.value}` : []));
  const help = membersOf(target).some(isGeneric) ? "give the type parameter a bound that has it" : undefined;
  const wording = noMember(
    target,
    typeof missing.value === "string" ? "field" : "part",
    `${missing.value}`,
    known,
    help,
  );
  // The span holds the quotes, which a fix that replaces it would lose.
  names.findings?.report(at, { ...wording, cause: undefined });
}

export function checkMappedKeys(names: Resolver, at: Span, keys: Type): void {
  if (!membersOf(keys).every((one) => isSubtype(one, KEY_TYPES) || (isGeneric(one) && overlaps(one, KEY_TYPES))))
    names.findings?.report(at, expectedFound("strings for the keys", keys));
}

/** What a type parameter brings that is no text is left out of the result, so it needs no bound. */
export function checkHole(names: Resolver, at: Span, hole: Type): void {
  const fits = (one: Type): boolean => canFillHole(one) || (isGeneric(one) && overlaps(one, KEY_TYPES));
  if (!isPoison(hole) && !membersOf(hole).every(fits))
    names.findings?.report(at, expectedFound("a string, a number or a bool in a template", hole));
}

export function checkOperand(names: Resolver, at: Span, applied: Type): void {
  if (applied.kind !== "computed" || !("operand" in applied.operation)) return;
  const { operator, operand } = applied.operation;
  const members = membersOf(operand).filter((one) => one.kind !== "unknown" && !isGeneric(one));
  if (operator in CASES && !members.every((one) => isSubtype(one, STR)))
    names.findings?.report(at, mismatch(operand, STR));
  if (operator === "ReturnType" && !members.every(({ kind }) => kind === "function" || kind === "intersection"))
    names.findings?.report(at, expectedFound("a function type", operand));
}

/** Reports a limit that this very type runs into. One that a part of it runs into is that part's error. */
export function checkWithinLimits(names: Resolver, at: Span, type: Type): void {
  if (isOpen(type) || (type.kind === "alias" && type.args.length === 0)) return;
  const { why, cycle } = overrunIn(type, 0) ?? {};
  if (!why) return;
  let isEcho = false;
  if (why !== "cycle") mapParts(type, (part) => ((isEcho ||= !isOpen(part) && isPoison(part)), part));
  if (!isEcho) names.findings?.report(at, overrun(why), [], why === "cycle" ? ONCE + cycle : undefined);
}

function overrunIn(type: Type, depth: number): GivenUp | undefined {
  if (type.kind === "computed") return overrunOf(type);
  if (depth > MAX_DEPTH || (type.kind !== "union" && (type.kind !== "alias" || type.args.length === 0)))
    return undefined;
  for (const part of unfold(type) ?? []) {
    const failure = overrunIn(part, depth + 1);
    if (failure) return failure;
  }
  return undefined;
}

const ONCE = "computed type: ";

/** A limit may first be met far from any written type, as in a call. Its poison needs an error behind it all the same. */
export function reportOverrun(findings: Findings, fallback: Span): void {
  const why = overruns().first;
  if (why) findings.report(findings.overrunAt ?? fallback, { ...overrun(why), isLastResort: true }, [], ONCE + why);
}
