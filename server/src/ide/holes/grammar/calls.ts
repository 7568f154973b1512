// The rules for calls, functions as values, and lambdas.
import { subtract } from "../../../runtime/integers.ts";
import { callable } from "../../../runtime/kinds.ts";
import { BEFORE_POSTFIX } from "../../../syntax/precedence.ts";
import { ANY, I64, plainFunction, STR, UNSOLVED } from "../../../types/constructors.ts";
import { brokenBounds, Inference, instantiateFor } from "../../../types/inference.ts";
import { functionsIn, isNever, isPoison, soleMember } from "../../../types/members.ts";
import { instantiate, leavesOf, mentions, substitute } from "../../../types/substitute.ts";
import { isSubtype } from "../../../types/subtype.ts";
import { HAS_PARAM, HAS_POISON, type FunctionType, type Type } from "../../../types/type.ts";
import type { Callee } from "./callees.ts";
import { codeOf, isOutOfOrder, listedCode, type Named, type Rule } from "./rule.ts";
import type { Stock } from "./stock.ts";

const MAX_INSTANCES = 12;
const MAX_LAMBDA_PARAMS = 4;

type Choices = ReadonlyMap<Type, Type>;

export function callsFor(wanted: Type, callee: Callee, stock: Stock): Rule[] {
  const { code, name, isMethod, isBuiltIn, recurs, call, signature } = callee;
  // It would fit everywhere, and say nothing of what is wanted.
  if (isNever(signature.result) && !isNever(wanted)) return [];
  const commutes = isBuiltIn && (name === "min" || name === "max");
  const print: Rule["print"] = (args) =>
    isMethod
      ? `${codeOf(args[0], BEFORE_POSTFIX)}.${code}(${listedCode(args.slice(1))})`
      : `${code}(${listedCode(commutes && isOutOfOrder(args) ? args.toReversed() : args)})`;
  const run: Rule["run"] = (args) => call(1, ...args);

  const labels = isBuiltIn ? [] : callee.paramNames;
  const counts = [...new Set([signature.required, signature.params.length])];
  return parameterLists(signature, wanted, stock).flatMap((params) =>
    counts.map((count): Rule => {
      const args = params.slice(0, count).map(withoutPredicate);
      const weight = (callee.weight * (args[0] ? stock.nearnessOf(args[0]) : 0.3)) / counts.length;
      const takesTwins = !isBuiltIn || name === "concat" || name === "zip";
      return { family: "call", name, weight, args, labels, run, print, commutes, takesTwins, isBuiltIn, recurs };
    }),
  );
}

/** What it may be given so as to return the wanted type. The result settles what it can, and the stock the rest. */
function parameterLists(signature: FunctionType, wanted: Type, stock: Stock): (readonly Type[])[] {
  const { typeParams, params, result } = signature;
  const unsolved = new Map<Type, Type>(typeParams.map((param) => [param, UNSOLVED]));
  if (!isSubtype(substitute(result, unsolved), wanted)) return [];
  const learn = (known: Choices, pattern: Type, actual: Type): Choices => {
    const inference = new Inference(typeParams.filter((param) => !known.has(param)));
    inference.match(substitute(pattern, known), actual);
    const learned = inference.params.flatMap((param) => {
      const type = inference.choiceFor(param);
      return type && type !== ANY && !(type.flags & HAS_POISON) && !isNever(type) ? [[param, type] as const] : [];
    });
    return new Map([...known, ...learned]);
  };
  const isOpen = (type: Type, known: Choices): boolean =>
    leavesOf(type, HAS_PARAM).some((param) => unsolved.has(param) && !known.has(param));
  const atHand = (shape: Type): Type[] => stock.all().flatMap(([type]) => (isSubtype(type, shape) ? [type] : []));

  // What a predicate proves is left to the checker.
  const proved = params.flatMap((param) => (param.kind === "function" ? (param.predicate?.type ?? []) : []));
  const start = new Map(proved.filter((type) => unsolved.has(type)).map((type) => [type, ANY]));
  let all = [typeParams.length > 0 ? learn(start, result, wanted) : start];
  for (const param of params.filter(({ kind }) => kind !== "function")) {
    const widen = (known: Choices): Choices[] =>
      atHand(substitute(substitute(param, known), unsolved)).map((type) => learn(known, param, type));
    all = all.flatMap((known) => (isOpen(param, known) ? widen(known) : [known])).slice(0, MAX_INSTANCES);
  }
  for (const param of typeParams)
    all = all.flatMap((known) =>
      known.has(param) ? [known] : [I64, STR].map((type) => new Map(known).set(param, type)),
    );

  const sound = all.slice(0, MAX_INSTANCES).filter((known) => brokenBounds(typeParams, known).length === 0);
  const instances = new Set(sound.map((known) => (known.size > 0 ? instantiate(signature, known) : signature)));
  return [...instances].flatMap(({ params: [first, ...rest], result: given }) => {
    if (!isSubtype(given, wanted)) return [];
    if (!first) return [[]];
    const takesAnything = first.kind !== "function" && mentions(first, (part) => part === ANY);
    return (takesAnything ? atHand(first).slice(0, MAX_INSTANCES) : [first]).map((type) => [type, ...rest]);
  });
}

function withoutPredicate(type: Type): Type {
  return type.kind === "function" && type.predicate ? plainFunction(type.params, type.result) : type;
}

/** The function's own call with one number counted down. As one rule it is likely enough to be found twice in a term. */
export function countdownsFor(wanted: Type, callee: Callee, variables: readonly Named[]): Rule[] {
  const { code, name, signature, paramNames, call } = callee;
  const positions = paramNames.map((param) => variables.findIndex((one) => one.name === param));
  if (!callee.recurs || positions.includes(-1) || !isSubtype(signature.result, wanted)) return [];
  return positions.flatMap((variable) =>
    (variables[variable]?.type === I64 ? [1, 2] : []).map((by): Rule => {
      const args = positions.map((at, index) => `${paramNames[index]}${at === variable ? ` - ${by}` : ""}`);
      const run: Rule["run"] = (_, point) =>
        call(1, ...positions.map((at) => (at === variable ? subtract(point[at] ?? null, by) : (point[at] ?? null))));
      const print = (): string => `${code}(${args.join(", ")})`;
      return { family: "call", name, weight: 1 / by ** 2, args: [], variable, recurs: true, run, print };
    }),
  );
}

/** Calls of a variable that holds a function. */
export function applicationsFor(wanted: Type, { name, type }: Named, variable: number): Rule[] {
  const signature = soleMember(type);
  if (signature?.kind !== "function" || signature.typeParams.length > 0 || !isSubtype(signature.result, wanted))
    return [];
  const run: Rule["run"] = (args, point) => callable(point[variable] ?? null)(1, ...args);
  const print: Rule["print"] = (args) => `${name}(${listedCode(args)})`;
  return [{ family: "call", name, weight: 4, args: signature.params, variable, takesTwins: true, run, print }];
}

export function referencesFor(wanted: Type, { code, name, signature, weight, recurs, call }: Callee): Rule[] {
  const fits = (target: FunctionType): boolean => {
    const plain = plainFunction(target.params, target.result);
    const instance = signature.typeParams.length > 0 ? instantiateFor(signature, plain) : signature;
    return instance !== undefined && !isNever(instance.result) && isSubtype(instance, plain);
  };
  if (!functionsIn(wanted).some(fits)) return [];
  return [{ family: "call", name, weight, args: [], recurs, run: () => call, print: () => code }];
}

export function lambdasFor(wanted: Type, isTaken: (name: string) => boolean): Rule[] {
  const targets = functionsIn(wanted).filter(({ params }) => params.length <= MAX_LAMBDA_PARAMS);
  return targets.map((target) => {
    const params: Named[] = [];
    for (const type of target.params) {
      const initial = "declaration" in type ? [type.declaration.name.charAt(0).toLowerCase()] : [];
      const usual = target.params.length === 1 ? [...initial, "x", "it", "each"] : ["a", "b", "c", "x", "y", "z"];
      const isFree = (name: string): boolean =>
        name !== "_" && !isTaken(name) && !params.some((one) => one.name === name);
      let name = usual.find(isFree) ?? "x1";
      for (let count = 2; !isFree(name); count++) name = `x${count}`;
      params.push({ name, type });
    }
    const print: Rule["print"] = ([body]) => `fn(${params.map(({ name }) => name).join(", ")}) => ${codeOf(body)}`;
    const args = [isPoison(target.result) ? ANY : target.result];
    return { family: "lambda", name: "fn", weight: 1, args, params, run: () => undefined, print };
  });
}
