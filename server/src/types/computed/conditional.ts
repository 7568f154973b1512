// `T extends U ? X : Y`. A branch that is itself conditional is followed in a loop, so tail recursion needs no depth.
import { ANY, intersection, named, NEVER, STR, union } from "../constructors.ts";
import { Inference } from "../inference.ts";
import { isPoison, membersOf, soleMember, unfold } from "../members.ts";
import { leavesOf, mentions, substitute } from "../substitute.ts";
import { compare } from "../subtype.ts";
import { HAS_POISON, type ComputedType, type Conditional, type Declaration, type Type } from "../type.ts";
import { CASES } from "./case.ts";
import { reserve } from "./evaluate.ts";
import { GivenUp, MAX_TAIL_STEPS } from "./limits.ts";
import { bindersOf, computed, freeParams, isOpen } from "./node.ts";
import { resultOf } from "./shown.ts";
import { mayMultiply } from "./template.ts";

export function evaluateConditional(first: ComputedType, operation: Conditional): Type | undefined {
  let [type, node] = [first, operation];
  for (let steps = 0; ;) {
    const { subject, pattern, each } = node;
    const poison =
      [subject, pattern].find(isPoison) ?? [subject, pattern].flatMap((one) => leavesOf(one, HAS_POISON))[0];
    if (poison) return poison;
    if (each && !soleMember(subject)) {
      reserve(membersOf(subject).length);
      const whole = node;
      return union(membersOf(subject).map((one) => branchFor(whole, one) ?? computed({ ...whole, subject: one })));
    }
    const branch = branchFor(node, subject);
    if (!branch) return type === first ? undefined : type;
    let next = branch;
    while (next.kind === "alias") {
      if (++steps > MAX_TAIL_STEPS) throw new GivenUp("steps");
      reserve(1);
      // An accumulator that was left for later would nest as deep as the recursion goes.
      next = unfold(named(next.declaration, next.args.map(resultOf)))?.[0] ?? NEVER;
    }
    if (next.kind !== "computed" || next.operation.operator !== "conditional") return branch;
    [type, node] = [next, next.operation];
  }
}

/** Nothing, unless the same branch would be taken whatever the type parameters turn out to be. */
function branchFor(node: Conditional, subject: Type): Type | undefined {
  const own = new Map<Type, Type>(node.each ? [[node.each, subject]] : []);
  const pattern = substitute(node.pattern, own);
  const waitsForPattern = [...freeParams(pattern)].some((param) => !node.infers.some((one) => one === param));
  const mayChange = waitsForPattern || isOpen(subject);
  if (mayChange && membersOf(subject).some(mayMultiply)) return undefined;
  if (mayChange && node.infers.length > 0 && !infersSteadily(subject, pattern)) return undefined;
  const inferred = inferFrom(node, subject, pattern);
  if (inferred) return substitute(node.whenTrue, new Map([...own, ...inferred]));
  return mayChange ? undefined : substitute(node.whenFalse, own);
}

/** Not if an `infer` could be found from a mere bound, or by sharing out a union or a string that may yet change. */
function infersSteadily(subject: Type, pattern: Type): boolean {
  const isLazy = ({ kind }: Type): boolean => kind === "alias" || kind === "computed";
  const hasBound = (part: Type): boolean =>
    part.kind === "intersection" || (part.kind === "param" && part.bound() !== ANY);
  return (
    !mentions(pattern, (part) => isLazy(part) || part.kind === "union") &&
    !mentions(subject, (part) => isOpen(part) && (isLazy(part) || hasBound(part)))
  );
}

/** What each `infer` stands for, if the subject fits. Of several string patterns the first that fits counts. */
function inferFrom({ infers }: Conditional, subject: Type, pattern: Type): Map<Type, Type> | undefined {
  const areStrings =
    infers.length > 0 && soleMember(subject) && membersOf(pattern).every(({ kind }) => kind === "pattern");
  for (const candidate of areStrings ? membersOf(pattern) : [pattern]) {
    const inference = new Inference(infers, true);
    inference.match(candidate, subject);
    const solution = inference.solution(() => NEVER);
    const fits = compare(subject, substitute(candidate, solution));
    if (fits === undefined) throw new GivenUp("depth");
    if (fits) return solution;
  }
  return undefined;
}

/** Either branch, as far as that can be said without its own parameters, which differ from value to value. */
export function boundOfConditional(node: Conditional): Type {
  const { subject, each, infers, pattern, whenTrue, whenFalse } = node;
  const binders = bindersOf(node);
  const widest = (branch: Type, asSubject: Type): Type => {
    if (branch.kind === "union") return union(branch.members.map((member) => widest(member, asSubject)));
    if (branch === each) return asSubject;
    const isLazy = branch.kind === "alias" || branch.kind === "computed";
    const isOwn = binders.some((binder) => freeParams(branch).has(binder));
    return isOwn || (isLazy && isOpen(branch)) ? ceiling(branch, new Set()) : branch;
  };
  const isPlainPattern = infers.length === 0 && !(each && freeParams(pattern).has(each));
  return union([
    widest(whenTrue, isPlainPattern ? intersection([subject, pattern]) : subject),
    widest(whenFalse, subject),
  ]);
}

/**
 * A type with no parameters that holds all that `type` can come to, going by the bounds that are written. An alias that
 * is met again adds nothing, since its arguments are within those bounds too.
 */
function ceiling(type: Type, seen: Set<Type | Declaration>): Type {
  if (!isOpen(type)) return type;
  const key = type.kind === "alias" ? type.declaration : type;
  if (seen.has(key)) return NEVER;
  seen.add(key);
  const ofAll = (...types: readonly Type[]): Type => union(types.map((one) => ceiling(one, seen)));
  if (type.kind === "alias") return ofAll(type.declaration.definition().aliased);
  if (type.kind === "param") return ofAll(type.bound());
  if (type.kind === "union") return ofAll(...type.members);
  if (type.kind !== "computed") return ANY;
  const { operation } = type;
  if (operation.operator === "conditional") return ofAll(operation.whenTrue, operation.whenFalse);
  return operation.operator === "template" || operation.operator in CASES ? STR : ANY;
}
