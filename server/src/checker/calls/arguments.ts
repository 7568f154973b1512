// Checking arguments against one signature, and finding its type arguments.
import { hint, strict, type Context, type Want } from "../body/context.ts";
import { undecided } from "../body/demands.ts";
import { check } from "../body/expressions.ts";
import { fit } from "../body/fit.ts";
import type { Expr } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { ANY, functionType, NEVER, union, UNKNOWN, UNSOLVED, variable } from "../../types/constructors.ts";
import { brokenBounds, Inference, instantiateFor } from "../../types/inference.ts";
import { apparentMembers, isNever, isPoison, membersOf } from "../../types/members.ts";
import { instantiate, isSolved, leavesOf, substitute } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_PARAM, HAS_POISON, type FunctionType, type ParamType, type Type } from "../../types/type.ts";
import { followed } from "../../types/variables.ts";
import { NONE } from "../../types/wrappers.ts";
import { brokenBound, cannotInfer } from "../messages/typing.ts";

export interface Argument {
  readonly expr: Expr;
  /** Set if it has been checked already, as a receiver has. */
  readonly type?: Type | undefined;
}

export interface Application {
  readonly node: Expr;
  readonly signature: FunctionType;
  readonly args: readonly Argument[];
  readonly want: Want | undefined;
  /** It builds a struct or a variant, so the expected type may settle its arguments outright. */
  readonly constructs?: boolean;
}

export interface Applied {
  readonly instance: FunctionType;
  readonly types: readonly Type[];
}

export function checkArguments(c: Context, application: Application): Applied {
  const { signature, args, want, constructs } = application;
  const expected = new Inference(signature.typeParams);
  if (want && signature.typeParams.length > 0 && !membersOf(want.type).includes(ANY))
    expected.match(signature.result, want.type);
  const isSettled = (param: Type): boolean => isSolved(expected.choiceFor(param) ?? UNSOLVED);
  const settled =
    constructs &&
    want?.mode === "strict" &&
    hasOneHome(signature.result, want.type) &&
    signature.typeParams.every(isSettled);
  if (signature.typeParams.length > 0 && !settled) return new GenericCall(c, application, expected).check();

  const instance = settled
    ? instantiate(
        signature,
        expected.solution(() => NEVER),
      )
    : signature;
  const types = args.map(({ expr, type }, index) => {
    const param = instance.params[index] ?? UNKNOWN;
    return type ? fit(c, expr, type, param) : check(c, expr, strict(param));
  });
  return { instance, types };
}

/** Whether the expected type names this struct or enum with just one list of arguments. */
function hasOneHome(result: Type, expected: Type): boolean {
  const homes = membersOf(expected).flatMap((one) =>
    "declaration" in one && "declaration" in result && one.declaration === result.declaration ? [one] : [],
  );
  return (
    homes.length > 0 && new Set(homes.map((one) => (one.kind === "variant" ? one.name : ""))).size === homes.length
  );
}

/** A literal stays literal where the bound asks for it, and the parameter itself is how that is asked. */
function openChoice(param: ParamType): Type {
  return apparentMembers(param).some(({ kind }) => kind === "primitive" || kind === "literal" || kind === "pattern")
    ? param
    : UNSOLVED;
}

class GenericCall {
  private readonly inference: Inference;
  private readonly types: Type[] = [];

  constructor(
    private readonly c: Context,
    private readonly application: Application,
    /** What the expected result says of each type parameter. */
    private readonly expected: Inference,
  ) {
    this.inference = new Inference(application.signature.typeParams);
  }

  check(): Applied {
    const { c, types } = this;
    const { signature, args } = this.application;
    const later: number[] = [];
    args.forEach(({ expr, type }, index) => {
      if (!type && ungrouped(expr).kind === "lambda") return void later.push(index);
      const found = (types[index] = type ?? check(c, expr, hint(this.contextOf(index))));
      if (isGenericFunction(found)) later.push(index);
      else this.learn(index, found);
    });
    for (const index of later) this.checkFunction(index);

    const solution = this.solve();
    let instance = instantiate(signature, solution);
    const blamed = new Set<number>();
    for (const param of brokenBounds(signature.typeParams, solution)) {
      const index = signature.params.findIndex(
        (type, at) => at < args.length && leavesOf(type, HAS_PARAM).includes(param),
      );
      blamed.add(index);
      c.report(
        args[index]?.expr ?? this.application.node,
        brokenBound(param, substitute(param, solution), substitute(param.bound(), solution)),
      );
    }
    const mentioned = new Set<Type>();
    args.forEach(({ expr }, index) => {
      const found = types[index] ?? UNKNOWN;
      if (!blamed.has(index)) types[index] = fit(c, expr, found, this.shownAt(index, instance, found));
      const introduced = leavesOf(this.declaredAt(index), HAS_PARAM).filter(
        (param) => solution.has(param) && !mentioned.has(param),
      );
      for (const param of introduced) mentioned.add(param);
      if (types[index] === found || introduced.length === 0) return;
      // What a wrong argument said of a type parameter is not held against the others.
      for (const param of introduced) solution.set(param, UNKNOWN);
      instance = instantiate(signature, solution);
    });
    return { instance, types };
  }

  /** Where a wrong argument has left a type parameter poison, the message names the parameter instead. */
  private shownAt(index: number, instance: FunctionType, found: Type): Type {
    const param = instance.params[index] ?? UNKNOWN;
    return param.flags & HAS_POISON && found.kind !== "function" && !isSubtype(found, param)
      ? this.declaredAt(index)
      : param;
  }

  private declaredAt(index: number): Type {
    return this.application.signature.params[index] ?? UNKNOWN;
  }

  /** The parameter's type with what is known so far. */
  private contextOf(index: number, open: (param: ParamType) => Type = openChoice): Type {
    const declared = this.declaredAt(index);
    if (!(declared.flags & HAS_PARAM)) return declared;
    return substitute(
      declared,
      this.inference.solution((param) => this.expected.choiceFor(param) ?? open(param)),
    );
  }

  private learn(index: number, found: Type): void {
    const { inference } = this;
    const declared = this.declaredAt(index);
    if (!(declared.flags & HAS_PARAM)) return;
    const free = declared.kind === "param" ? undefined : undecided(found);
    if (free) {
      // A parameter that is still being inferred takes the shape that this call asks for.
      const unsettled = leavesOf(declared, HAS_PARAM).filter(
        (param) => inference.params.some((own) => own === param) && !inference.choiceFor(param),
      );
      for (const param of unsettled) inference.fix(param, variable("demanded", free.level));
      isSubtype(found, this.contextOf(index));
    }
    inference.match(declared, found);
    // An argument of the wrong shape says nothing, and must not leave a lambda after it guessing.
    const shape = substitute(declared, new Map(inference.params.map((param) => [param, UNSOLVED])));
    if (!isSubtype(found, shape)) inference.match(declared, UNKNOWN);
  }

  /** A lambda, or a generic function, takes its parameters from the other arguments. */
  private checkFunction(index: number): void {
    const { inference, types } = this;
    for (const param of inference.params) {
      const [chosen, wanted] = [inference.choiceFor(param), this.expected.choiceFor(param)];
      // `None` or `[]` as a start value is not yet the type that a lambda will be handed.
      const isPartial =
        chosen &&
        (chosen.kind === "variant" || isNever(chosen) || (chosen.kind === "enum" && chosen.args.includes(NEVER)));
      if (isPartial && wanted && isSolved(wanted) && isSubtype(chosen, wanted)) inference.fix(param, wanted);
      else if (chosen === NONE) inference.fix(param, union([this.guessed(param), NONE]));
    }
    const known = types[index] && followed(types[index]);
    const unsolved = new Map(inference.params.map((param) => [param, UNSOLVED]));
    const context = this.contextOf(index, (param) =>
      param.bound().kind === "function" ? substitute(param.bound(), unsolved) : UNSOLVED,
    );
    const shape = apparentMembers(context).find((member) => member.kind === "function");
    const expr = this.application.args[index]?.expr;
    if (!known && expr) {
      const isFixed = leavesOf(this.declaredAt(index), HAS_PARAM).every((param) => inference.isFixed(param));
      const want = isFixed ? strict(context) : hint(this.lambdaContext(index, context));
      return this.learn(index, (types[index] = check(this.c, expr, want)));
    }
    const isKnown = known?.kind === "function" && shape?.params.every(isSolved);
    this.learn(index, (isKnown && shape && instantiateFor(known, shape)) || (known ?? UNKNOWN));
  }

  private lambdaContext(index: number, context: Type): Type {
    const literal = this.contextOf(index);
    return context.kind === "function" && literal.kind === "function"
      ? functionType({ ...context, result: literal.result })
      : context;
  }

  private solve(): Map<Type, Type> {
    const { inference, expected, types } = this;
    const { signature, want } = this.application;
    const wantedFor = (param: Type): Type | undefined => {
      const wanted = expected.choiceFor(param);
      return wanted && isSolved(wanted) ? wanted : undefined;
    };
    const solution = inference.solution((param) => wantedFor(param) ?? this.unmentioned(param));
    if (!want || isPoison(want.type) || isSubtype(substitute(signature.result, solution), want.type)) return solution;
    // A fresh `[T]` or `Bag<T>` may have to be wider than its arguments in order to be what is expected.
    const widened = new Map(
      signature.typeParams.map((param) => [param, wantedFor(param) ?? substitute(param, solution)]),
    );
    const fits = (candidate: ReadonlyMap<Type, Type>): boolean =>
      isSubtype(substitute(signature.result, candidate), want.type) &&
      brokenBounds(signature.typeParams, candidate).length === 0 &&
      types.every((type, index) => isSubtype(type, substitute(this.declaredAt(index), candidate)));
    const singles = signature.typeParams.map((param) => new Map(solution).set(param, substitute(param, widened)));
    return [widened, ...singles].find(fits) ?? solution;
  }

  /** Neither an argument nor the expected type says what it is. */
  private unmentioned(param: ParamType): Type {
    const { signature, constructs, args } = this.application;
    if (args.length < signature.required) return UNKNOWN;
    const hadNoValue = this.types.some(isNever);
    if (
      (constructs && signature.result.kind === "enum") ||
      hadNoValue ||
      !leavesOf(signature.result, HAS_PARAM).includes(param)
    )
      return NEVER;
    return this.guessed(param);
  }

  private guessed(param: ParamType): Type {
    const { c } = this;
    const { node, signature } = this.application;
    const slot = signature.typeParams.indexOf(param);
    const { type, failure } = c.guesses.typeOf(node, slot, "supplied");
    if (failure && !c.guesses.failedBefore(node, slot)) {
      c.report(
        node,
        cannotInfer(`\`${param.name}\` here`, failure, "write the type of the variable that takes the result"),
      );
    }
    return type;
  }
}

function isGenericFunction(type: Type): boolean {
  const known = followed(type);
  return known.kind === "function" && known.typeParams.length > 0;
}

/** The signature as it is for arguments of these types, if they fit it. */
export function applyToTypes(signature: FunctionType, types: readonly Type[]): FunctionType | undefined {
  if (types.length < signature.required || types.length > signature.params.length) return undefined;
  let instance = signature;
  if (signature.typeParams.length > 0) {
    const inference = new Inference(signature.typeParams);
    types.forEach((type, index) => inference.match(signature.params[index] ?? UNKNOWN, type));
    const solution = inference.solution(() => NEVER);
    if (brokenBounds(signature.typeParams, solution).length > 0) return undefined;
    instance = instantiate(signature, solution);
  }
  return types.every((type, index) => isSubtype(type, instance.params[index] ?? UNKNOWN)) ? instance : undefined;
}
