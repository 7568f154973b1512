// From a type as it is written to the solver's type.
import type * as ast from "../syntax/ast.ts";
import * as make from "../types/constructors.ts";
import { UNKNOWN } from "../types/constructors.ts";
import { brokenBounds } from "../types/inference.ts";
import { membersOf } from "../types/members.ts";
import { pairUp, substitute } from "../types/substitute.ts";
import { isSubtype } from "../types/subtype.ts";
import { withArgumentsOf } from "./claims.ts";
import { bareGeneric } from "../types/testable.ts";
import type { Declaration, Field, ParamType, Predicate, Type } from "../types/type.ts";
import * as say from "./messages/names.ts";
import { brokenBound, claimAboutNoParameter, expectedFound } from "./messages/typing.ts";
import type { Resolver } from "./resolver.ts";
import { isTypeSymbol, symbolOf, type Meaning } from "./symbols.ts";
import { KEY_TYPES } from "../types/computed/keyof.ts";
import { checkOperand, checkWithinLimits, holdsHere } from "./computed-checks.ts";
import { builtInOperator, resolveComputed } from "./computed-types.ts";

const KEYWORDS = { ...make.PRIMITIVES, any: make.ANY, never: make.NEVER };

/**
 * Without findings it builds the type and looks into no definition, so definitions may mention each other. With them
 * it also checks and reports. In a test, a generic may stand without its arguments.
 */
export function resolveType(names: Resolver, node: ast.TypeNode, inTest = false): Type {
  const type = typeFor(names, node, inTest);
  names.findings?.details?.written.push({ node, type });
  return type;
}

function typeFor(names: Resolver, node: ast.TypeNode, inTest: boolean): Type {
  const resolve = (part: ast.TypeNode): Type => resolveType(names, part, inTest);
  switch (node.kind) {
    case "error":
      return UNKNOWN;
    case "keyword":
      return KEYWORDS[node.name];
    case "literal":
      return make.literal(node.value);
    case "named": {
      const type = resolveNamed(names, node, inTest);
      if (names.findings && node.args) checkWithinLimits(names, node, type);
      return type;
    }
    case "list":
      return make.list(resolve(node.element));
    case "array":
      return make.array(resolve(node.element), Number(node.length));
    case "dictionary": {
      const key = resolve(node.key);
      if (names.findings && !isKeyType(key))
        names.findings.report(node.key, expectedFound("a primitive type for the keys", key));
      return make.dictionary(key, resolve(node.value));
    }
    case "tuple":
      return make.tuple(node.elements.map(resolve));
    case "record":
      return make.record(resolveFields(names, node.fields, inTest), node.open);
    case "function": {
      const params = node.params.map(({ type }) => resolveType(names, type));
      const result = resolveResult(
        names,
        node.result,
        node.params.map(({ name }) => name?.text),
        params,
      );
      return make.functionType({ typeParams: [], params, required: params.length, ...result });
    }
    case "union":
      return make.union(node.members.map(resolve));
    case "intersection":
      return make.intersection(node.members.map(resolve));
    case "readonly": {
      const operand = resolve(node.operand);
      const viewable = (one: Type): boolean => ["list", "array", "dictionary", "unknown"].includes(one.kind);
      if (names.findings && !membersOf(operand).every(viewable)) {
        names.findings.report(
          node.operand,
          expectedFound("a list, an array or a dictionary after `readonly`", operand),
        );
      }
      return make.viewOf(operand);
    }
    default:
      return resolveComputed(names, node);
  }
}

/** A type parameter may be a key: a dictionary can be filled only where its keys are known to be primitive. */
export function isKeyType(key: Type): boolean {
  return membersOf(key).every(
    (member) => member.kind === "param" || member.kind === "any" || isSubtype(member, KEY_TYPES),
  );
}

export function resolveFields(
  names: Resolver,
  nodes: readonly ast.FieldDeclaration[],
  inTest = false,
  owner?: Type,
): Field[] {
  const fields = nodes.map(({ name, optional, type: node }) => {
    const type = resolveType(names, node, inTest);
    names.findings?.refer(name, { kind: "field", name: optional ? `${name.text}?` : name.text, type, owner });
    return { name, field: { name: name.text, type, optional } };
  });
  return withoutDuplicates(names, fields, "a field").map(({ field }) => field);
}

/** The first of each name. The others are reported. */
export function withoutDuplicates<Named extends { readonly name: ast.Name }>(
  names: Resolver,
  all: readonly Named[],
  what: string,
): Named[] {
  const firsts = new Map<string, Named>();
  for (const one of all) {
    const first = firsts.get(one.name.text);
    if (first)
      names.findings?.report(one.name, say.duplicate(what, one.name.text), [
        { span: first.name, message: say.FIRST_HERE },
      ]);
    else if (one.name.text !== "") firsts.set(one.name.text, one);
  }
  return [...firsts.values()];
}

export function resolveResult(
  names: Resolver,
  node: ast.ResultNode,
  paramNames: readonly (string | undefined)[],
  params: readonly (Type | undefined)[],
): { result: Type; predicate: Predicate | undefined } {
  if (node.kind !== "predicate") return { result: resolveType(names, node), predicate: undefined };
  const { mode, param } = node;
  const index = paramNames.indexOf(param.text);
  const type =
    node.type &&
    withArgumentsOf(
      names.place.isOnCycle ? undefined : params[index],
      resolveType(names.knowing({ inClaim: true }), node.type, true),
    );
  if (index < 0) names.findings?.report(param, claimAboutNoParameter(param.text));
  return {
    result: mode === "asserts" ? make.VOID : make.BOOL,
    predicate: index < 0 ? undefined : { mode, index, name: param.text, type },
  };
}

function resolveNamed(names: Resolver, node: ast.NamedTypeNode, inTest: boolean): Type {
  const args = node.args?.map((arg) => resolveType(names, arg, inTest));
  const [first, ...rest] = node.path;
  const param = names.typeParams.find(({ name }) => name === first.text);
  if (param) {
    names.findings?.refer(first, { kind: "typeParam", param });
    if (rest.length === 0 && !args) return param;
    names.findings?.report(
      node,
      rest[0] ? say.noMember(param, "variant", rest[0].text, []) : say.typeArity(first.text, 0, args?.length ?? 0),
    );
    return UNKNOWN;
  }

  const found = resolvePath(names, node.path);
  if (!found) return UNKNOWN;
  const { declaration, variant } = found;
  const { params, variants } = declaration.outline();
  const used = params.filter((_, index) => variant === undefined || variants.get(variant)?.[index]);
  const build = (given: readonly Type[]): Type => {
    const all = params.map((one) => given[used.indexOf(one)] ?? make.NEVER);
    return variant === undefined ? make.named(declaration, all) : make.variant(declaration, variant, all);
  };
  if (inTest && !args && used.length > 0) {
    const open = build(used.map(() => make.UNSOLVED));
    if (declaration.kind === "alias" || declaration.kind === "interface") return build(used.map(() => make.ANY));
    return names.place.inClaim ? open : bareGeneric(open);
  }
  if ((args?.length ?? 0) !== used.length) {
    names.findings?.report(
      node,
      say.typeArity(node.path.map(({ text }) => text).join("."), used.length, args?.length ?? 0),
    );
    return build(used.map(() => UNKNOWN));
  }
  if (args && names.findings) checkBounds(names, used, args, node);
  const symbol = args && declaration.kind === "alias" ? symbolOf(declaration) : undefined;
  const operator = symbol && builtInOperator(symbol, args ?? []);
  if (operator && names.findings) checkOperand(names, node.args?.[0] ?? node, operator);
  return operator || build(args ?? []);
}

function checkBounds(
  names: Resolver,
  params: readonly ParamType[],
  args: readonly Type[],
  node: ast.NamedTypeNode,
): void {
  const solution = pairUp(params, args);
  for (const param of brokenBounds(params, solution)) {
    const [arg, bound] = [substitute(param, solution), substitute(param.bound(), solution)];
    const isMet = holdsHere(names, (known) => isSubtype(known(arg), bound) || isSubtype(known(arg), known(bound)));
    // What `infer` finds there has been within the bound.
    if (isMet || node.args?.[params.indexOf(param)]?.kind === "infer") continue;
    const wording = brokenBound(param, arg, bound);
    names.findings?.report(node.args?.[params.indexOf(param)] ?? node, wording);
  }
}

/** `Shape`, `geo.Shape`, `Shape.Circle`, `geo.Shape.Circle` or `Circle`. Nothing, after an error. */
function resolvePath(
  names: Resolver,
  [first, ...rest]: ast.NamedTypeNode["path"],
): { declaration: Declaration; variant?: string } | undefined {
  let name = first;
  let meaning: Meaning | undefined = names.lookupType(first.text);
  if (
    rest.length === 0 &&
    (!meaning ||
      (isTypeSymbol(meaning) &&
        meaning.file !== names.file &&
        meaning.file.isPrelude &&
        names.file.enumsWith(first.text).length > 0))
  ) {
    const declaration = names.enumOf(first, undefined);
    if (declaration === "poison") return undefined;
    if (declaration) return variantOf(names, declaration, first);
  }
  if (!meaning) return void reportUnknown(names, first);
  names.refer(first, meaning);
  const exported = meaning.kind === "namespace" ? rest.shift() : undefined;
  if (meaning.kind === "namespace" && exported) {
    name = exported;
    meaning = names.exportOf(meaning.file, exported);
    if (meaning) names.refer(exported, meaning);
  }
  if (!meaning || meaning.kind === "poison") return undefined;
  if (!isTypeSymbol(meaning)) return void names.findings?.report(name, say.notAType(name.text, meaning.kind));
  const [variant, extra] = rest;
  if (extra)
    return void names.findings?.report(extra, say.noMember(`the variant ${variant?.text}`, "type", extra.text, []));
  return variant ? variantOf(names, meaning.declaration(), variant) : { declaration: meaning.declaration() };
}

function variantOf(
  names: Resolver,
  declaration: Declaration,
  name: ast.Name,
): { declaration: Declaration; variant: string } | undefined {
  const { variants, incomplete } = declaration.outline();
  if (variants.has(name.text)) {
    names.findings?.refer(name, { kind: "variant", declaration, name: name.text });
    return { declaration, variant: name.text };
  }
  if (!incomplete) names.findings?.report(name, say.noMember(declaration.name, "variant", name.text, variants.keys()));
  return undefined;
}

function reportUnknown(names: Resolver, name: ast.Name): void {
  if (!names.findings) return;
  names.findings.refer(name, { kind: "unknown", name: name.text });
  const known = [
    ...names.typeParams.map((param) => param.name),
    ...names.namesOf("struct", "enum", "interface", "alias", "namespace"),
  ];
  names.findings.report(name, say.unknownType(name.text, [...known, ...Object.keys(KEYWORDS), "None"]));
}
