// A function's signature, as far as it is written.
import type * as ast from "../../syntax/ast.ts";
import { keywords } from "../../syntax/tokens.ts";
import { functionType, named, UNKNOWN, VOID } from "../../types/constructors.ts";
import { EFFECT, PURE, type Effects } from "../../types/effects.ts";
import type { Method, ParamType, Predicate, Type } from "../../types/type.ts";
import type { Findings } from "../findings.ts";
import * as say from "../messages/names.ts";
import { cannotInfer } from "../messages/typing.ts";
import type { Resolver } from "../resolver.ts";
import type { FunctionInfo, ItemSymbol } from "../symbols.ts";
import { resolveResult, resolveType, withoutDuplicates } from "../written-types.ts";
import { ownerOf, resolverFor } from "./definitions.ts";

/** What is not written is missing. */
export interface WrittenSignature {
  readonly params: readonly (Type | undefined)[];
  readonly required: number;
  readonly result: Type | undefined;
  readonly predicate: Predicate | undefined;
  readonly effects: Effects | undefined;
}

export function writtenSignature(outer: Resolver, parts: ast.FunctionParts, self?: Type): WrittenSignature {
  const params: (Type | undefined)[] = [];
  // `typeof` sees the earlier parameters whose types are written.
  const variable = (name: ast.Name): Type | undefined =>
    params[parts.params.findIndex((param) => param.name.text === name.text)] ?? outer.place.variable(name);
  const names = outer.knowing({ variable });
  parts.params.forEach(({ name, type, defaultValue }, index) => {
    if (name.text !== "self") return void params.push(type && resolveType(names, type));
    if (!self || index > 0 || type || defaultValue) names.findings?.report(name, say.SELF_MISPLACED);
    params.push((index === 0 && self) || UNKNOWN);
  });
  const required = parts.params.findLastIndex(({ defaultValue }) => !defaultValue) + 1;
  const lastRequired = parts.params[required - 1];
  if (lastRequired && parts.params.slice(0, required).some(({ defaultValue }) => defaultValue)) {
    names.findings?.report(lastRequired.name, say.DEFAULT_BEFORE_REQUIRED);
  }
  const result =
    parts.result &&
    resolveResult(
      names,
      parts.result,
      parts.params.map(({ name }) => name.text),
      params,
    );
  const effects = parts.effects?.effects.reduce((all, name) => all | EFFECT[name], PURE);
  return { params, required, result: result?.result, predicate: result?.predicate, effects };
}

/** Whether a parameter or the result has to be found from the body. */
export function needsInference({ node, errors }: ast.Item<ast.NamedItem>): boolean {
  if (node.kind === "const") return !node.type;
  if (node.kind !== "function" || !node.body) return false;
  return (
    (node.arrow && !node.result) ||
    (infersParameters(node, errors) && node.params.some(({ name, type }) => !type && name.text !== "self"))
  );
}

function infersParameters(node: ast.FunctionItem, errors: readonly ast.SyntaxProblem[]): boolean {
  return !node.exported && node.body !== undefined && !errors.some(({ span }) => span.start <= (node.body?.start ?? 0));
}

export function itemSignature(
  symbol: ItemSymbol,
  { node, errors }: ast.Item<ast.FunctionItem>,
  findings?: Findings,
): WrittenSignature {
  const names = resolverFor(symbol, findings);
  const written = writtenSignature(names, node, node.owner && selfTypeOf(symbol, node, names));
  const params = infersParameters(node, errors)
    ? written.params
    : requireTypes(node, written, errors.length === 0 ? findings : undefined);
  return {
    params,
    required: written.required,
    predicate: written.predicate,
    effects: written.effects,
    result:
      written.result ??
      (node.arrow
        ? undefined
        : node.body?.kind === "block" && node.body.broken && node.body.statements.length === 0
          ? UNKNOWN
          : VOID),
  };
}

function requireTypes(node: ast.FunctionItem, { params }: WrittenSignature, findings: Findings | undefined): Type[] {
  return node.params.map(({ name }, index) => {
    if (!params[index])
      findings?.report(name, cannotInfer(`the type of \`${name.text}\``, "public", `write \`${name.text}: TYPE\``));
    return params[index] ?? UNKNOWN;
  });
}

function selfTypeOf(
  symbol: ItemSymbol,
  { owner: name, params, name: method }: ast.FunctionItem,
  names: Resolver,
): Type {
  const owner = ownerOf(symbol);
  const meaning = name && names.lookupType(name.text);
  if (name && meaning) names.refer(name, meaning);
  if (!owner) {
    if (!name || name.text === "" || keywords.has(name.text) || meaning?.kind === "poison" || !names.findings)
      return UNKNOWN;
    names.findings.report(
      name,
      meaning ? say.foreignOwner(name.text) : say.unknownType(name.text, names.namesOf("struct", "enum")),
    );
    return UNKNOWN;
  }
  const needed = owner.typeParams();
  if (symbol.typeParams().length < needed.length && params[0]?.name.text === "self") {
    names.findings?.report(
      method,
      say.ownerParams(
        owner.name,
        method.text,
        needed.map((param) => param.name),
      ),
    );
  }
  return named(
    owner.declaration(),
    needed.map((_, index) => symbol.typeParams()[index] ?? UNKNOWN),
  );
}

export function functionInfo(
  node: ast.FunctionParts,
  written: WrittenSignature,
  typeParams: readonly ParamType[],
): FunctionInfo {
  const params = written.params.map((type) => type ?? UNKNOWN);
  return {
    type: functionType({
      typeParams,
      params,
      required: written.required,
      result: written.result ?? UNKNOWN,
      predicate: written.predicate,
    }),
    paramNames: node.params.map(({ name }) => name.text),
    hasSelf: node.params[0]?.name.text === "self",
    written: written.effects,
    broken: node.broken,
    failures: [],
  };
}

export function interfaceMethods(symbol: ItemSymbol, findings?: Findings): Map<string, Method & FunctionInfo> {
  const { node, errors } = symbol.item();
  const self = named(symbol.declaration(), symbol.typeParams());
  const methods = (node.kind === "interface" ? node.methods : []).map((method, index) => {
    findings?.refer(method.name, {
      kind: "interfaceMethod",
      declaration: symbol.declaration(),
      name: method.name.text,
    });
    for (const { defaultValue } of method.params)
      if (defaultValue) findings?.report(defaultValue, say.DEFAULT_NOT_ALLOWED);
    const names = resolverFor(symbol, findings, index + 1);
    withoutDuplicates(names, method.params, "a parameter");
    const written = writtenSignature(names, method, self);
    const params = requireTypes(method, written, errors.length === 0 ? findings : undefined);
    method.params.forEach(({ name }, at) =>
      findings?.refer(name, { kind: "interfaceParam", name: name.text, type: params[at] ?? UNKNOWN }),
    );
    const typeParams = [...symbol.typeParams(), ...symbol.typeParams(index + 1)];
    const info = functionInfo(
      method,
      { ...written, params, required: params.length, result: written.result ?? VOID },
      typeParams,
    );
    return { name: method.name, info };
  });
  const distinct = withoutDuplicates(resolverFor(symbol, findings), methods, "a method");
  return new Map(distinct.map(({ name, info }) => [name.text, info]));
}
