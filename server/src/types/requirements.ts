// The structural rules of subtyping, stated once for both the relation and its explanation.
import { ANY, NEVER, STR } from "./constructors.ts";
import { EFFECT, excess, type Effects } from "./effects.ts";
import { instantiateFor } from "./inference.ts";
import { holdsFunction, isNever, isPoison, soleMember } from "./members.ts";
import { boundTo, receiversOf } from "./methods.ts";
import { fieldOf, fieldsOf, payloadOf } from "./parts.ts";
import type { FunctionType, NamedType, RecordType, Type } from "./type.ts";
import { piecesOf } from "./computed/patterns.ts";

/** Where in the two types a requirement arises. */
export type Step =
  | { readonly kind: "field" | "method"; readonly name: string }
  | { readonly kind: "position" | "parameter"; readonly index: number }
  | { readonly kind: "element" | "key" | "value" | "result" | "claim" };

export interface Requirement {
  readonly step: Step;
  readonly source: Type;
  readonly target: Type;
  /** It must hold in both directions. */
  readonly invariant?: boolean;
}

/** Why two shapes cannot fit, whatever their parts are. */
export type Clash =
  | { readonly kind: "different" | "view" | "arity" | "predicate" | "bound" | "open" }
  | { readonly kind: "missingField" | "optionalField" | "extraField" | "hiddenField"; readonly name: string }
  | { readonly kind: "missingMethod" | "methodBound" | "takesFunction" | "self"; readonly name: string }
  | { readonly kind: "effect"; readonly name: string; readonly allowed: Effects };

const DIFFERENT: Clash = { kind: "different" };

/** What must hold for one member to fit another. */
export function requirements(source: Type, target: Type): Requirement[] | Clash {
  switch (target.kind) {
    case "primitive":
      return (source.kind === "literal" ? source.base : source.kind === "pattern" && STR) === target ? [] : DIFFERENT;
    case "pattern":
      return piecesOf(target, source) ? [] : DIFFERENT;
    case "list": {
      if (source.kind !== "list" && !(source.kind === "array" && target.view)) return DIFFERENT;
      if (source.kind === "list" && source.view && !target.view) return { kind: "view" };
      return [{ step: { kind: "element" }, source: source.element, target: target.element, invariant: !target.view }];
    }
    case "array":
      if (source.kind !== "array" || source.length !== target.length) return DIFFERENT;
      return [{ step: { kind: "element" }, source: source.element, target: target.element }];
    case "dictionary":
      if (source.kind !== "dictionary") return DIFFERENT;
      if (source.view && !target.view) return { kind: "view" };
      return [
        { step: { kind: "key" }, source: source.key, target: target.key, invariant: !target.view },
        { step: { kind: "value" }, source: source.value, target: target.value, invariant: !target.view },
      ];
    case "tuple":
      return source.kind === "tuple" ? byPosition(source.elements, target.elements) : DIFFERENT;
    case "variant":
      if (source.kind !== "variant" || source.declaration !== target.declaration) return DIFFERENT;
      return source.name === target.name ? byPosition(payloadOf(source), payloadOf(target)) : DIFFERENT;
    case "struct":
      if (source.kind !== "struct" || source.declaration !== target.declaration) return DIFFERENT;
      return (fieldsOf(target) ?? []).map(({ name, type }) => ({
        step: { kind: "field", name },
        source: fieldOf(source, name)?.type ?? NEVER,
        target: type,
      }));
    case "record":
      return forRecord(source, target);
    case "function":
      return source.kind === "function" ? forFunction(source, target) : DIFFERENT;
    case "interface":
      return source.kind === "any" ? DIFFERENT : forInterface(source, target);
    default:
      return DIFFERENT;
  }
}

function byPosition(sources: readonly Type[], targets: readonly Type[]): Requirement[] | Clash {
  if (sources.length !== targets.length) return DIFFERENT;
  return targets.map((target, index) => ({
    step: { kind: "position", index },
    source: sources[index] ?? NEVER,
    target,
  }));
}

function forRecord(source: Type, target: RecordType): Requirement[] | Clash {
  if (source.kind !== "record" && !(source.kind === "struct" && target.open)) return DIFFERENT;
  const hides = source.kind === "record" && source.open;
  const needed: Requirement[] = [];
  for (const { name, type, optional } of target.fields) {
    const field = fieldOf(source, name);
    if (!field && !optional) return { kind: "missingField", name };
    if (!field && hides && soleMember(type) !== ANY && !isPoison(type)) return { kind: "hiddenField", name };
    if (field?.optional && !optional) return { kind: "optionalField", name };
    if (field) needed.push({ step: { kind: "field", name }, source: field.type, target: type });
  }
  if (target.open) return needed;
  const extra = fieldsOf(source)?.find(
    ({ name, type, optional }) => !fieldOf(target, name) && !(optional && isNever(type)),
  );
  if (extra) return { kind: "extraField", name: extra.name };
  return hides ? { kind: "open" } : needed;
}

function forFunction(generic: FunctionType, target: FunctionType): Requirement[] | Clash {
  if (generic.required > target.required || generic.params.length < target.params.length) return { kind: "arity" };
  const source = generic.typeParams.length > 0 ? instantiateFor(generic, target) : generic;
  if (!source) return { kind: "bound" };
  const needed = target.params.map<Requirement>((param, index) => ({
    step: { kind: "parameter", index },
    source: param,
    target: source.params[index] ?? ANY,
  }));
  needed.push({ step: { kind: "result" }, source: source.result, target: target.result });

  const wanted = target.predicate;
  if (!wanted) return needed;
  const given = source.predicate?.index === wanted.index ? source.predicate : undefined;
  const step: Step = { kind: "claim" };
  if (wanted.mode === "implies" && wanted.type) {
    // Any function at all proves that its argument has the type of its parameter.
    const proved = given?.type ?? target.params[wanted.index] ?? ANY;
    return [...needed, { step, source: proved, target: wanted.type }];
  }
  if (given?.mode !== wanted.mode || !given.type !== !wanted.type) return { kind: "predicate" };
  if (!given.type || !wanted.type) return needed;
  return [...needed, { step, source: given.type, target: wanted.type, invariant: wanted.mode === "is" }];
}

function forInterface(source: Type, target: NamedType): Requirement[] | Clash {
  const [receiver] = receiversOf(source);
  const needed: Requirement[] = [];
  for (const name of target.declaration.methodNames()) {
    const wanted = target.declaration.method(name);
    const given = receiver?.declaration.method(name);
    if (!wanted) continue;
    if (!receiver || !given) return { kind: "missingMethod", name };
    if (given.hasSelf !== wanted.hasSelf) return { kind: "self", name };
    if (wanted.written !== undefined && (given.written === undefined || excess(given.written, wanted.written))) {
      return { kind: "effect", name, allowed: wanted.written };
    }
    // A method calls a function parameter for free, so the interface's callers must know to pay for it.
    const hidesOne = given.type.params.some(
      (param, index) => holdsFunction(param) && !holdsFunction(wanted.type.params[index] ?? param),
    );
    if (wanted.written !== undefined && !(wanted.written & EFFECT.io) && hidesOne)
      return { kind: "takesFunction", name };
    const has = boundTo(receiver, given);
    if (!has) return { kind: "methodBound", name };
    needed.push({ step: { kind: "method", name }, source: has, target: boundTo(target, wanted) ?? ANY });
  }
  return needed;
}
