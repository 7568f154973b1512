import type { Local } from "../../binder/bindings.ts";
import type { Let } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { named, NEVER, union, UNSOLVED } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { widenLiterals, widenVariants } from "../../types/join.ts";
import { settle } from "../../types/substitute.ts";
import { isEquivalent } from "../../types/subtype.ts";
import { HAS_POISON, HAS_VARIABLE, type Type } from "../../types/type.ts";
import { NONE } from "../../types/wrappers.ts";
import { FREE } from "../costs.ts";
import { isEmpty, reasonsOf, typeUnder } from "../flow/fact.ts";
import { save, type State } from "../flow/state.ts";
import { redundantAnnotation } from "../messages/warnings.ts";
import { destructure } from "../patterns/destructure.ts";
import { resolveType } from "../written-types.ts";
import { narrowByAssignment } from "./assignment.ts";
import { isTestable } from "./conditions.ts";
import { hint, strict, type Context } from "./context.ts";
import { check } from "./expressions.ts";
import { checkGeneralised } from "./generalise.ts";
import { exactTypeOf } from "./literals.ts";
import { readingOf } from "./places.ts";
import type { Span } from "../../text/span.ts";
import { cannotInfer } from "../messages/typing.ts";

export function checkLet(c: Context, node: Let): void {
  const { pattern, mutable } = node;
  const value = ungrouped(node.value);
  const written = node.type && resolveType(c.names, node.type);
  if (node.type && written && isRedundant(c, node, written)) c.report(node.type, redundantAnnotation(written));
  const { found, declared } = written
    ? { found: check(c, node.value, strict(written)), declared: written }
    : infer(c, node);
  if (pattern.kind !== "name") return destructure(c, pattern, declared, node.value);

  const local = c.declare(pattern.name, {
    type: declared,
    exact: mutable || written ? undefined : exactTypeOf(c, value),
    callable: mutable || c.callables.get(value) === FREE ? undefined : c.callables.get(value),
    fromUses: !written && (value.kind === "sequence" || value.kind === "dictionary"),
    literal: !written && value.kind === "sequence" && declared.kind === "array" ? value : undefined,
  });
  if (!local) return;
  if (mutable) narrowByAssignment(c, node, { local, declared, path: [] }, declared, found);
  else saveTest(c, node, local);
}

function infer(c: Context, { value, mutable, pattern }: Let): { found: Type; declared: Type } {
  const inner = ungrouped(value);
  const list = inner.kind === "sequence" ? c.guesses.lists.get(inner) : undefined;
  const generalises = inner.kind === "lambda" && !mutable && pattern.kind === "name";
  let found = generalises ? checkGeneralised(c, inner) : check(c, value, list && hint(list));
  // `let mut best = None` is waiting for a value, and the first that it is given says of what type.
  if (mutable && c.variants.get(inner) === NONE) return { found, declared: union([awaited(c, inner, 0), NONE]) };
  if (mutable && inner.kind === "call" && found.kind === "enum" && found.args.includes(NEVER)) {
    // So is the `Err` of `let mut r = Ok(1)`.
    const args = found.args.map((arg, slot) => (arg === NEVER ? awaited(c, pattern, slot) : arg));
    found = named(found.declaration, args);
    return { found, declared: found };
  }
  const reading = readingOf(c, value);
  if (found.flags & HAS_VARIABLE) {
    // Only the uses of the variable itself say what an empty list holds, not those of its copies.
    if (reading?.place.path.length === 0) found = settle(found, (free) => (free.role === "supplied" ? UNSOLVED : free));
    if (pattern.kind !== "wildcard") c.guesses.require(found);
  }
  if (!mutable || !reading || isEmpty(reading.fact)) return { found, declared: found };
  // A new variable may be given what the old one could hold, as far as no test has ruled that out.
  const onlyAssigned = reasonsOf(reading.fact).every(({ kind }) => kind === "assigned");
  const members = widenLiterals(typeUnder(reading.fact, reading.base), reading.base);
  return {
    found,
    declared: onlyAssigned && reading.base.kind !== "any" ? reading.base : widenVariants(members, reading.base),
  };
}

/** The type that later assignments give to what the first value leaves open. */
function awaited(c: Context, node: Span, slot: number): Type {
  const { type, failure } = c.guesses.typeOf(node, slot, "supplied");
  if (failure && !c.guesses.failedBefore(node, slot))
    c.report(node, cannotInfer("what this variable will hold", failure, "write its type"));
  return type;
}

function isRedundant(c: Context, node: Let, written: Type): boolean {
  if (written.flags & HAS_POISON || c.guesses.frozen || !c.guesses.isFinal) return false;
  const value = ungrouped(node.value);
  const source = value.kind === "name" ? c.bindings.uses.get(value)?.local : undefined;
  if (source && c.infoOf(source).fromUses && written.kind !== "array") return false;
  return c.suppose(node, () => {
    const before = c.findings.problems.length;
    const { declared } = infer(c, node);
    const failed = c.findings.problems.slice(before).some(({ severity }) => severity === undefined);
    return (
      !failed && (declared === written || (isEquivalent(declared, written) && display(declared) === display(written)))
    );
  });
}

/** Makes `if ok` say what the test in `let ok = test` said. */
function saveTest(c: Context, node: Let, local: Local): void {
  const branches = c.bindings.savedTests.get(node.value);
  c.flow.savedSubjects.delete(local);
  if (!branches || !local.isRead || !isTestable(c.infoOf(local).type)) return;
  const outcomes = (): State[] => [c.flow.at(branches.whenTrue), c.flow.at(branches.whenFalse)];
  const [, subjects] = save(c.flow.at(c.bindings.points.get(node) ?? local.declaredAt), local, outcomes());
  if (subjects.length === 0) return;
  c.flow.savedSubjects.set(local, subjects);
  c.flow.onStep(node, (state) => save(state, local, outcomes())[0]);
}
