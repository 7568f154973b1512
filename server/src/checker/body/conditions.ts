// Tests: their types, and the facts that they give.
import type { Binary, Chain, Expr, TypeTest } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import type { Span } from "../../text/span.ts";
import { BOOL, NEVER, PRIMITIVES, STR, union, UNKNOWN } from "../../types/constructors.ts";
import type { Guard } from "../../types/guards.ts";
import { widenLiterals } from "../../types/join.ts";
import { apparentMembers, isNever, isPoison, membersOf, soleMember } from "../../types/members.ts";
import { overlaps } from "../../types/overlap.ts";
import { ANY_ENTRY, entryOf, fieldsOf, partOfAll, payloadOf } from "../../types/parts.ts";
import { findInside, isUninhabited } from "../../types/search.ts";
import { isSolved } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtype.ts";
import { untestablePart } from "../../types/testable.ts";
import { HAS_VARIABLE, type Type } from "../../types/type.ts";
import { NONE } from "../../types/wrappers.ts";
import { recall } from "../flow/state.ts";
import { comparesFunctions, expectedFound, noOverlap, untestable, TEST_FIRST } from "../messages/typing.ts";
import { resolveType } from "../written-types.ts";
import { entryFor } from "./access.ts";
import { hint, type Context } from "./context.ts";
import { demandShape, leaveAmbiguous, undecided } from "./demands.ts";
import { check } from "./expressions.ts";
import { fit, reject } from "./fit.ts";
import { exactTypeOf } from "./literals.ts";
import { becomeList } from "./names.ts";
import { castDoubt, guardEffect, narrows, preciseType, readingOf, readPart, stepInto } from "./places.ts";

export function isTestable(type: Type): boolean {
  const members = apparentMembers(type);
  return (
    type === BOOL ||
    members.includes(NONE) ||
    members.every((one) => one.kind === "unknown" || (one.kind === "literal" && one.base === BOOL))
  );
}

/** An operand whose truth is asked for. It is allowed by its declared type, so that testing it twice is no error. */
export function checkCondition(c: Context, expr: Expr): Type {
  const type = check(c, expr, expr.kind === "hole" ? hint(BOOL) : undefined);
  if (type === BOOL || isPoison(type)) return type;
  if (undecided(type) && !isTestable(type)) return fit(c, expr, type, BOOL);
  if (isTestable(type) || isTestable(readingOf(c, expr)?.declared ?? type)) return BOOL;
  const help = type.kind === "any" ? TEST_FIRST : "only `false` and `None` are false; write a comparison";
  return reject(c, expr, expectedFound("bool", type, help), isTestable);
}

/** A place that stands as a test tells of its own truth, and a saved test of all that it tested. */
export function offerTruth(c: Context, expr: Expr, type: Type): void {
  if (!c.bindings.tests.has(expr)) return;
  if (expr.kind !== "name" && (type === UNKNOWN || c.isGuessed(expr))) return castDoubt(c, expr);
  const reading = c.readings.get(expr);
  if (!reading || !(isTestable(type) || isTestable(reading.declared))) return;
  narrows(c, expr, expr, { kind: "truthy" });
  const { local, path } = reading.place;
  const subjects = path.length === 0 ? c.flow.savedSubjects.get(local) : undefined;
  if (subjects)
    c.flow.onTest(expr, (state, outcome) =>
      subjects.reduce((known, subject) => recall(known, local, subject, outcome), state),
    );
}

export function checkLogical(c: Context, { operands }: Chain): Type {
  return operands.map((operand) => checkCondition(c, operand)).some(isPoison) ? UNKNOWN : BOOL;
}

export function checkTypeTest(c: Context, node: TypeTest): Type {
  const value = check(c, node.operand);
  const reading = readingOf(c, node.operand);
  const type = resolveType(c.names, node.type, true);
  const operand = reading ? preciseType(reading) : value;
  const tested = validTest(c, node.type, type, operand, reading?.declared ?? value);
  c.findings.details?.tests.push({ node, type, operand });
  if (isPoison(value) || isPoison(tested)) return UNKNOWN;
  narrows(c, node, node.operand, { kind: "is", type: tested });
  return BOOL;
}

/** `test`, or poison if it can never pass or cannot be carried out, which is reported. */
export function validTest(c: Context, span: Span, test: Type, current: Type, declared: Type): Type {
  const free = undecided(current);
  if (free && isSolved(test) && !(test.flags & HAS_VARIABLE)) free.tested = union([free.tested ?? NEVER, test]);
  if (isPoison(test) || isPoison(current) || isNever(declared) || declared.flags & HAS_VARIABLE) return test;
  // `Ok(1)` is a `Result` whose error has no type yet, and asking for its `Err` is no mistake.
  const sameTag = (one: Type): boolean =>
    one.kind === "variant" && test.kind === "variant" && one.declaration === test.declaration && one.name === test.name;
  if (!overlaps(declared, test) && !membersOf(declared).some((one) => sameTag(one) && isUninhabited(one)))
    return c.report(span, noOverlap(declared, test, "test"));
  const part = untestablePart(current, test);
  return part ? c.report(span, untestable(part, current)) : test;
}

export function checkEquality(c: Context, node: Binary): Type {
  // The side that can take its type from the other goes second. It holds no variable, so the order changes nothing.
  const first = takesItsTypeFromContext(c, node.left) ? node.right : node.left;
  const second = first === node.left ? node.right : node.left;
  const firstType = check(c, first);
  const firstDeclared = readingOf(c, first)?.declared ?? firstType;
  const secondType = check(c, second, hint(firstDeclared));
  const secondDeclared = readingOf(c, second)?.declared ?? secondType;
  if (isPoison(firstType) || isPoison(secondType)) return UNKNOWN;

  const flexible = readingOf(c, first)?.place;
  if (flexible?.path.length === 0 && firstType.kind === "array" && secondType.kind === "list")
    becomeList(c, flexible.local);
  if (undecided(firstType) && secondType === NONE) {
    if (!isTestable(firstType)) demandShape(firstType, (fresh) => union([fresh(), NONE]));
  } else if (undecided(firstType)) isSubtype(undecided(firstType) ?? firstType, widenLiterals(secondType));
  else if (undecided(secondType)) isSubtype(secondType, widenLiterals(firstDeclared));
  else if (!isNever(firstDeclared) && !isNever(secondDeclared) && !overlaps(firstDeclared, secondDeclared)) {
    const [left, right] = first === node.left ? [firstDeclared, secondDeclared] : [secondDeclared, firstDeclared];
    return c.report(node, noOverlap(left, right, "comparison"));
  } else if (
    !c.variants.has(ungrouped(second)) &&
    [secondType, firstType].every((type) => findInside(type, ({ kind }) => kind === "function"))
  ) {
    return c.report(node, comparesFunctions(firstType));
  }

  if (c.bindings.tests.has(node)) {
    narrowByEquality(c, node, first, second, secondType);
    narrowByEquality(c, node, second, first, firstType);
  }
  return BOOL;
}

function takesItsTypeFromContext(c: Context, written: Expr): boolean {
  const expr = ungrouped(written);
  if (expr.kind === "sequence" || expr.kind === "tuple")
    return expr.elements.every((one) => takesItsTypeFromContext(c, one));
  if (expr.kind === "unary") return expr.operand.kind === "literal";
  return expr.kind === "literal" || (expr.kind === "name" && c.bindings.globals.has(expr));
}

function narrowByEquality(c: Context, test: Binary, subject: Expr, other: Expr, otherType: Type): void {
  const negated = test.operator === "!=";
  const unit = soleMember(exactTypeOf(c, other) ?? c.variants.get(ungrouped(other)) ?? otherType);
  const call = ungrouped(subject);
  if (call.kind === "call") {
    const callee = c.callables.get(call.callee)?.symbol;
    const guard =
      callee?.file.isPrelude && unit?.kind === "literal" ? builtInGuard(callee.name, unit.value) : undefined;
    if (guard && call.args[0]) narrows(c, test, call.args[0], guard, negated);
  } else if (unit && (unit.kind === "literal" || (unit.kind === "variant" && payloadOf(unit).length === 0))) {
    narrows(c, test, subject, { kind: "is", type: unit }, negated);
  } else if (takesItsTypeFromContext(c, other) && unit?.kind === "primitive") {
    narrows(c, test, subject, { kind: "is", type: unit, oneWay: unit !== PRIMITIVES.void }, negated);
  }
}

function builtInGuard(callee: string, value: unknown): Guard | undefined {
  if (callee === "len" && typeof value === "bigint") return { kind: "length", length: Number(value) };
  if (callee !== "type_of") return undefined;
  const primitive = Object.values(PRIMITIVES).find(({ name }) => name === value);
  return primitive ? { kind: "is", type: primitive } : value === "fn" ? { kind: "function" } : undefined;
}

/** `"name" in p`. */
export function checkPresence(c: Context, node: Binary): Type {
  const written = check(c, node.left);
  const owner = check(c, node.right);
  if (isPoison(written) || isPoison(owner) || leaveAmbiguous(owner)) return UNKNOWN;
  const exact = exactTypeOf(c, node.left);
  const entries = apparentMembers(owner).map(entryOf);
  const isSearchable = (type: Type): boolean =>
    apparentMembers(type).every(
      (one) => entryOf(one) ?? fieldsOf(one) ?? (one.kind === "interface" || one.kind === "intersection"),
    );
  if (!isSearchable(owner)) {
    const help =
      owner.kind === "any"
        ? "test it first, as in `v is { .. }`"
        : "to look for an element or a piece of text, use `contains`";
    return reject(c, node.right, expectedFound("a record or a dictionary", owner, help), isSearchable);
  }
  for (const key of new Set(entries.map((entry) => entry?.key ?? STR))) {
    // Asking for a key that cannot be there is harmless, as long as it is of the right kind.
    if (isPoison(fit(c, node.left, written, widenLiterals(key)))) return UNKNOWN;
  }

  const reading = readingOf(c, node.right);
  const name = soleMember(exact ?? written);
  if (entries.some((entry) => !entry) && name?.kind === "literal" && typeof name.value === "string") {
    narrows(c, node, node.right, { kind: "hasField", name: name.value });
  }
  const selector = entryFor(node.left);
  const values = entries.flatMap((entry) => entry?.value ?? []);
  const base = values.length === entries.length && selector !== ANY_ENTRY ? partOfAll(owner, selector) : undefined;
  const entry = reading && base && readPart(reading, stepInto(owner, selector), base);
  if (entry) {
    const present = guardEffect(c, entry, { kind: "is", type: union(values) }, node);
    const absent = guardEffect(c, entry, { kind: "is", type: NONE }, node);
    c.flow.onTest(node, (state, outcome) => (outcome ? present : absent)(state, true, outcome));
  }
  return BOOL;
}
