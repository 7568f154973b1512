// From a computed type as it is written to the solver's, which is evaluated only when something asks.
import type * as ast from "../syntax/ast.ts";
import { childrenOf } from "../syntax/walk.ts";
import type { Span } from "../text/span.ts";
import { computed, indexedType, keysType, templateType } from "../types/computed/node.ts";
import { ANY, binder, freshId, literal, STR, UNKNOWN } from "../types/constructors.ts";
import { substitute } from "../types/substitute.ts";
import type { Operation, ParamType, Type, TypeSubject } from "../types/type.ts";
import { checkHole, checkKey, checkMappedKeys, checkWithinLimits } from "./computed-checks.ts";
import { INFER_MISPLACED, typeofNeedsValue } from "./messages/computed.ts";
import * as say from "./messages/names.ts";
import type { Resolver } from "./resolver.ts";
import type { ItemSymbol, Meaning } from "./symbols.ts";
import { resolveType } from "./written-types.ts";

type Node<Kind> = ast.ComputedTypeNode & { readonly kind: Kind };

export function resolveComputed(names: Resolver, node: ast.ComputedTypeNode): Type {
  const type = build(names, node);
  if (names.findings) checkWithinLimits(names, node, type);
  return type;
}

function build(names: Resolver, node: ast.ComputedTypeNode): Type {
  switch (node.kind) {
    case "keyof":
      return keysType(resolveType(names, node.operand));
    case "indexed":
      return indexed(names, resolveType(names, node.target), node.key, resolveType(names, node.key));
    case "typeof":
      return typeOfPath(names, node.path);
    case "template":
      return template(names, node);
    case "mapped":
      return mapped(names, node);
    case "conditional":
      return conditional(names, node);
    case "infer": {
      const param = names.place.inferable.find(({ name }) => name === node.name.text);
      names.findings?.refer(
        node.name,
        param ? { kind: "typeParam", param } : { kind: "unknown", name: node.name.text },
      );
      if (!param) names.findings?.report(node, INFER_MISPLACED);
      return param ?? UNKNOWN;
    }
  }
}

function indexed(names: Resolver, target: Type, at: Span, key: Type): Type {
  if (names.findings) checkKey(names, at, target, key);
  return indexedType(target, key);
}

function template(names: Resolver, { parts }: Node<"template">): Type {
  const [texts, holes] = [[""], new Array<Type>()];
  for (const part of parts) {
    if (typeof part === "string") texts.push(`${texts.pop()}${part}`);
    else {
      const hole = resolveType(names, part);
      if (names.findings) checkHole(names, part, hole);
      holes.push(hole);
      texts.push("");
    }
  }
  return templateType(texts, holes);
}

/** A parameter that is written bare is distributed over, so inside the operation it stands for one member. */
function distribution(node: ast.TypeNode, subject: Type): { each: ParamType | undefined; inside(type: Type): Type } {
  const each = node.kind === "named" && subject.kind === "param" ? binder(subject.name, subject) : undefined;
  return { each, inside: (type) => (each ? substitute(type, new Map([[subject, each]])) : type) };
}

function mapped(names: Resolver, node: Node<"mapped">): Type {
  const keys = resolveType(names, node.keys);
  if (names.findings) checkMappedKeys(names, node.keys, keys);
  const key = binder(node.key.text, keys);
  names.findings?.refer(node.key, { kind: "typeParam", param: key });
  const value = resolveType(names.with(names.findings, [key]), node.value);
  const own = { operator: "mapped", key, presence: node.presence } as const;
  if (node.keys.kind !== "keyof" || keys.kind !== "computed" || keys.operation.operator !== "keyof")
    return computed({ ...own, keys, value, each: undefined, source: sourceOfKeys(names, keys) });
  const source = keys.operation.operand;
  const { each, inside } = distribution(node.keys.operand, source);
  return computed({ ...own, keys: inside(keys), value: inside(value), each, source });
}

/** The `T` of `K extends keyof T`. It is read from the text, since that bound may be what is being resolved. */
function sourceOfKeys(names: Resolver, keys: Type): Type | undefined {
  const bound = keys.kind === "param" ? names.place.writtenBound(keys) : undefined;
  const isSimple = bound?.kind === "keyof" && bound.operand.kind === "named" && !bound.operand.args;
  return isSimple ? resolveType(names.with(undefined), bound.operand) : undefined;
}

function conditional(names: Resolver, node: Node<"conditional">): Type {
  const subject = resolveType(names, node.subject);
  const infers = [...inferredIn(node.pattern, new Map())].map(([name, bound]) => binder(name, bound));
  const inner = names.with(names.findings, infers);
  const pattern = resolveType(inner.knowing({ inferable: infers }), node.pattern);
  const whenTrue = resolveType(inner.knowing({ assumed: [...names.place.assumed, [subject, pattern]] }), node.whenTrue);
  const whenFalse = resolveType(names, node.whenFalse);
  const { each, inside } = distribution(node.subject, subject);
  const parts = { pattern: inside(pattern), whenTrue: inside(whenTrue), whenFalse: inside(whenFalse) };
  return computed({ operator: "conditional", subject, each, infers, ...parts });
}

/** Each name after `infer`, with its bound. A conditional type in there has its own. */
function inferredIn(node: ast.ResultNode, found: Map<string, Type>, bound = ANY): Map<string, Type> {
  if (node.kind === "infer") found.set(node.name.text, found.get(node.name.text) === ANY ? ANY : bound);
  for (const child of node.kind === "conditional" ? [] : childrenOf({ sort: "type", node }))
    if (child.sort === "type") inferredIn(child.node, found, node.kind === "template" ? STR : ANY);
  return found;
}

/** `typeof x`, `typeof LIMITS.port` or `typeof util.parse`. */
function typeOfPath(names: Resolver, [first, ...rest]: readonly ast.Name[]): Type {
  const root = first && (names.place.variable(first) ?? typeOfItem(names, first, rest));
  return rest.reduce((owner, name) => indexed(names, owner, name, literal(name.text)), root ?? UNKNOWN);
}

/** Takes the name after a namespace off `rest`. */
function typeOfItem(names: Resolver, first: ast.Name, rest: ast.Name[]): Type | undefined {
  let [name, meaning]: [ast.Name, Meaning | undefined] = [first, names.lookup(first.text)];
  if (!meaning) {
    names.findings?.refer(first, { kind: "unknown", name: first.text });
    return void names.findings?.report(first, say.undefinedName(first.text, names.namesOf("const", "function")));
  }
  names.refer(first, meaning);
  if (meaning.kind === "namespace" && rest[0]) {
    name = rest.shift() ?? first;
    meaning = names.exportOf(meaning.file, name);
    if (meaning) names.refer(name, meaning);
  }
  if (meaning?.kind === "const" || meaning?.kind === "function")
    return computed({ operator: "typeof", subject: subjectFor(meaning) });
  if (meaning && meaning.kind !== "poison") names.findings?.report(name, typeofNeedsValue(name.text));
  return undefined;
}

const subjects = new WeakMap<ItemSymbol, TypeSubject>();

/** It is asked for later, since the item's own type may mention this one. */
function subjectFor(symbol: ItemSymbol): TypeSubject {
  const type = (): Type => {
    if (symbol.kind === "const") return symbol.constant().type;
    return symbol.signature().broken ? UNKNOWN : symbol.signature().type;
  };
  const subject = subjects.get(symbol) ?? { id: freshId(), name: symbol.name, type };
  subjects.set(symbol, subject);
  return subject;
}

const BUILT_IN = ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize", "NoInfer", "ReturnType"] as const;

/** The operator that the prelude declares as `type NAME<T> = built_in`. */
export function builtInOperator({ file, name }: ItemSymbol, [operand]: readonly Type[]): Type | undefined {
  const operator = file.isPrelude ? BUILT_IN.find((one) => one === name) : undefined;
  return operator && operand && computed({ operator, operand } satisfies Operation);
}
