import { ANY, intersection, named, NEVER, union, UNSOLVED } from "./constructors.ts";
import { apparentMembers, boundOf, isGeneric, isNever, isPoison, membersOf, soleMember } from "./members.ts";
import { boundTo, receiversOf } from "./methods.ts";
import { overlaps } from "./overlap.ts";
import { elementOf, entryOf, fieldOf, payloadOf } from "./parts.ts";
import { instantiate, leavesOf, mapLeaves, substitute } from "./substitute.ts";
import { isSubtype } from "./subtype.ts";
import {
  HAS_COMPUTED,
  HAS_PARAM,
  HAS_POISON,
  HAS_VARIABLE,
  type FunctionType,
  type NamedType,
  type ParamType,
  type Type,
} from "./type.ts";
import { followed } from "./variables.ts";
import { piecesOf } from "./computed/patterns.ts";

/** How an actual type constrains a parameter: it must fit into it, take it, or be it. */
type Direction = "into" | "from" | "exact";

const reversed = (direction: Direction): Direction =>
  direction === "exact" ? "exact" : direction === "into" ? "from" : "into";
const MAX_NESTING = 32;

/** Finds type arguments by matching declared types against actual ones. It only proposes; the caller checks the fit. */
export class Inference {
  private readonly chosen = new Map<Type, { readonly type: Type; readonly direction: Direction }>();

  /** `open` holds the pairs being matched further out, which a recursive alias brings up again. */
  constructor(
    readonly params: readonly ParamType[],
    /** Choices that disagree are combined, as `infer` does it, where the arguments of a call would have to agree. */
    private readonly combines = false,
    private readonly open = new Set<string>(),
  ) {}

  choiceFor(param: Type): Type | undefined {
    return this.chosen.get(param)?.type;
  }

  /** Whether nothing later can change what it stands for. */
  isFixed(param: Type): boolean {
    const choice = this.chosen.get(param);
    return !this.isOurs(param) || (choice?.direction === "exact" && !(choice.type.flags & HAS_VARIABLE));
  }

  fix(param: Type, type: Type): void {
    this.chosen.set(param, { type, direction: "exact" });
  }

  solution(otherwise: (param: ParamType) => Type): Map<Type, Type> {
    return new Map(this.params.map((param) => [param, this.choiceFor(param) ?? otherwise(param)]));
  }

  /** Learns from `actual` standing where `pattern` is declared. */
  match(pattern: Type, actual: Type, direction: Direction = "into", depth = 0): void {
    if (!(pattern.flags & HAS_PARAM) || actual === UNSOLVED || depth > MAX_NESTING) return;
    if (this.isOurs(pattern)) return this.propose(pattern, actual, direction);
    const open = pattern.flags & HAS_COMPUTED ? withoutNoInfer(pattern) : pattern;
    if (open !== pattern) return this.match(open, actual, direction, depth);
    const key = `${pattern.id} ${actual.id} ${direction}`;
    if (this.open.has(key)) return;
    this.open.add(key);

    const known = followed(actual);
    if (isPoison(known)) {
      for (const param of leavesOf(pattern, HAS_PARAM)) if (this.isOurs(param)) this.propose(param, known, "from");
    } else if (pattern.kind === "intersection") {
      for (const part of pattern.members) this.match(part, known, direction, depth + 1);
    } else if (
      (pattern.kind === "alias" || pattern.kind === "enum") &&
      known.kind === pattern.kind &&
      known.declaration === pattern.declaration
    ) {
      if (pattern.kind === "alias") this.matchMembers(pattern, known, direction, depth + 1);
      this.matchAll(pattern.args, known.args, pattern.kind === "alias" ? "from" : direction, depth);
    } else this.matchMembers(pattern, known, direction, depth + 1);
    this.open.delete(key);
  }

  private isOurs(type: Type): boolean {
    return type.kind === "param" && this.params.includes(type);
  }

  /** A later argument must fit the earlier choice, or widen it to its own type. */
  private propose(param: Type, type: Type, direction: Direction): void {
    const earlier = this.chosen.get(param);
    if (earlier?.direction === "exact" || (direction === "into" && isNever(type) && earlier)) return;
    const choose = (choice: Type): void => void this.chosen.set(param, { type: choice, direction });
    if (!earlier) return choose(type);
    if (this.combines && direction === earlier.direction)
      return choose((direction === "into" ? union : intersection)([earlier.type, type]));
    if (direction === "from") {
      if (earlier.direction === "from" && !isPoison(type) && isSubtype(type, earlier.type)) choose(type);
    } else if (earlier.direction === "from") {
      if (isSubtype(type, earlier.type)) choose(type);
    } else if (direction === "exact" || earlier.type.flags & HAS_POISON || !isSubtype(type, earlier.type)) {
      if (isSubtype(earlier.type, type)) choose(type);
      else if (direction === "into" && completeEachOther(earlier.type, type)) choose(union([earlier.type, type]));
    }
  }

  private matchMembers(pattern: Type, actual: Type, direction: Direction, depth: number): void {
    const patterns = membersOf(pattern);
    const bare = patterns.find((one) => this.isOurs(one));
    const rest = new Set<Type>();
    // What several members of one argument say adds up, where several arguments would have to agree.
    const found = membersOf(actual).flatMap((member) => {
      if (
        bare &&
        patterns.some((one) => !(one.flags & HAS_PARAM) && member.kind !== "variable" && isSubtype(member, one))
      )
        return [];
      return (isGeneric(member) && !bare ? apparentMembers(boundOf(member)) : [member]).map((shape) => {
        const single = new Inference(this.params, this.combines, this.open);
        const matched = patterns.filter((one) => !this.isOurs(one) && single.matchShape(one, shape, direction, depth));
        if (matched.length === 0) rest.add(member);
        return single;
      });
    });
    for (const param of this.params) {
      const choices = found.flatMap((single) => single.chosen.get(param) ?? []);
      const [first] = choices;
      if (!first) continue;
      const adds = first.direction === "into" || (direction === "from" && first.direction === "from");
      const types = choices.map(({ type }) => type);
      const isJoint = this.combines && first.direction === "from";
      this.propose(param, adds ? union(types) : isJoint ? intersection(types) : first.type, first.direction);
    }
    if (bare && rest.size > 0)
      this.propose(bare, rest.size === membersOf(actual).length ? actual : union([...rest]), direction);
  }

  private matchAll(patterns: readonly Type[], actuals: readonly Type[], direction: Direction, depth: number): true {
    patterns.forEach((pattern, index) => this.match(pattern, actuals[index] ?? UNSOLVED, direction, depth + 1));
    return true;
  }

  /** Whether the two members have the same outer shape. */
  private matchShape(pattern: Type, actual: Type, direction: Direction, depth: number): boolean {
    const all = (patterns: readonly Type[], actuals: readonly Type[], how = direction): true =>
      this.matchAll(patterns, actuals, how, depth);
    if (actual.kind === "intersection" && !(pattern.kind === "list" && pattern.view) && pattern.kind !== "record") {
      return actual.members.some((part) => this.matchShape(pattern, part, direction, depth));
    }
    switch (pattern.kind) {
      case "list":
      case "array": {
        const element = elementOf(actual);
        const invariant = pattern.kind === "list" && !pattern.view && actual.kind === "list" && !actual.view;
        return element !== undefined && all([pattern.element], [element], invariant ? "exact" : direction);
      }
      case "dictionary": {
        const entry = entryOf(actual);
        const invariant = !pattern.view && actual.kind === "dictionary" && !actual.view;
        return (
          entry !== undefined &&
          all([pattern.key, pattern.value], [entry.key, entry.value], invariant ? "exact" : direction)
        );
      }
      case "tuple":
        return (
          actual.kind === "tuple" &&
          actual.elements.length === pattern.elements.length &&
          all(pattern.elements, actual.elements)
        );
      case "record": {
        const clashes = pattern.fields.some(({ name, type, optional }) => {
          const field = fieldOf(actual, name);
          return field
            ? soleMember(type)?.kind === "literal" && !overlaps(field.type, type)
            : !optional && direction === "into";
        });
        const actuals = pattern.fields.map(({ name }) => fieldOf(actual, name)?.type ?? UNSOLVED);
        return (
          !clashes &&
          all(
            pattern.fields.map(({ type }) => type),
            actuals,
          )
        );
      }
      case "variant":
        return (
          actual.kind === "variant" &&
          actual.declaration === pattern.declaration &&
          actual.name === pattern.name &&
          all(pattern.args, actual.args)
        );
      case "struct":
        return (
          actual.kind === "struct" &&
          actual.declaration === pattern.declaration &&
          this.matchArguments(pattern, actual, direction, depth)
        );
      case "interface":
        if (actual.kind === "interface" && actual.declaration === pattern.declaration)
          return this.matchArguments(pattern, actual, direction, depth);
        return this.matchMethods(pattern, actual, direction, depth);
      case "pattern": {
        const pieces = piecesOf(pattern, actual, this.params);
        return pieces !== undefined && all(pattern.holes, pieces);
      }
      case "function":
        return actual.kind === "function" && this.matchFunction(pattern, actual, direction, depth);
      default:
        return pattern === actual;
    }
  }

  /** An argument that the generic does not let vary is exact. */
  private matchArguments(pattern: NamedType, actual: NamedType, direction: Direction, depth: number): true {
    actual.args.forEach((arg, index) => {
      const widens =
        !(arg.flags & HAS_VARIABLE) && isSubtype(actual, named(actual.declaration, actual.args.with(index, ANY)));
      this.match(pattern.args[index] ?? ANY, arg, widens ? direction : "exact", depth + 1);
    });
    return true;
  }

  private matchMethods(pattern: NamedType, actual: Type, direction: Direction, depth: number): boolean {
    const [receiver] = receiversOf(actual);
    return pattern.declaration.methodNames().every((name) => {
      const [wanted, given] = [pattern.declaration.method(name), receiver?.declaration.method(name)];
      const has = receiver && given && boundTo(receiver, given);
      return wanted && has && this.matchAll([boundTo(pattern, wanted) ?? ANY], [has], direction, depth);
    });
  }

  private matchFunction(pattern: FunctionType, actual: FunctionType, direction: Direction, depth: number): true {
    if (actual.typeParams.length > 0) return true;
    this.matchAll(pattern.params, actual.params, reversed(direction), depth);
    this.match(pattern.result, actual.result, direction, depth + 1);
    const claim = pattern.predicate;
    if (claim?.type)
      this.match(claim.type, actual.predicate?.type ?? ANY, claim.mode === "is" ? "exact" : direction, depth + 1);
    return true;
  }
}

function withoutNoInfer(pattern: Type): Type {
  const erased = (part: Type): Type | undefined =>
    part.kind === "computed" && part.operation.operator === "NoInfer" ? NEVER : undefined;
  return mapLeaves(pattern, HAS_COMPUTED, (leaf) => leaf, erased);
}

/** `"a"` and `"b"`, or `Ok<i64>` and `Err<str>`, are one type that neither argument spells out. */
function completeEachOther(a: Type, b: Type): boolean {
  const family = (member: Type): unknown =>
    member.kind === "literal" ? member.base : member.kind === "variant" ? member.declaration : {};
  const members = [...membersOf(a), ...membersOf(b)].filter(
    (member) => member.kind !== "variant" || !payloadOf(member).includes(NEVER),
  );
  const tags = [...new Set(members)].map((member) => (member.kind === "variant" ? member.name : member));
  return new Set(members.map(family)).size === 1 && new Set(tags).size === tags.length;
}

/** A generic function as it would be used at `target`; nothing if that would break one of its bounds. */
export function instantiateFor(generic: FunctionType, target: FunctionType): FunctionType | undefined {
  const inference = new Inference(generic.typeParams);
  generic.params.forEach((param, index) => inference.match(param, target.params[index] ?? UNSOLVED));
  const wanted = new Inference(generic.typeParams);
  wanted.match(generic.result, target.result, "from");
  let solution = inference.solution((param) => wanted.choiceFor(param) ?? NEVER);
  if (!isSubtype(substitute(generic.result, solution), target.result)) {
    solution = new Map(
      generic.typeParams.map((param) => [param, wanted.choiceFor(param) ?? substitute(param, solution)]),
    );
  }
  return brokenBounds(generic.typeParams, solution).length === 0 ? instantiate(generic, solution) : undefined;
}

export function brokenBounds(params: readonly ParamType[], solution: ReadonlyMap<Type, Type>): ParamType[] {
  return params.filter((param) => !isSubtype(substitute(param, solution), substitute(param.bound(), solution)));
}
