// What can follow a dot. It is asked for most, so it is loaded at the start and reads only the item as it stands.
import { methodSymbol } from "../../checker/body/globals.ts";
import type { Access } from "../../checker/details.ts";
import { symbolOf, type FileScope } from "../../checker/symbols.ts";
import { ancestorsAt } from "../../syntax/walk.ts";
import { touches } from "../../text/span.ts";
import { display } from "../../types/display.ts";
import { apparentMembers, shapesIn } from "../../types/members.ts";
import { receiversOf } from "../../types/methods.ts";
import { fieldSelector, fieldsOf, partOfAll, payloadOf, positionSelector } from "../../types/parts.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import { instantiate, pairUp } from "../../types/substitute.ts";
import type { Declaration, Method, Type } from "../../types/type.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { bestFirst, NEAR, wordAt, type Completion, type Completions } from "./candidate.ts";
import { asCall, fits, itemCandidate, originOf, telling, variantCandidate, type Use } from "./items.ts";

/** Nothing, unless the cursor is at the name after the dot of an expression. */
export function completeAfterDot(workspace: Workspace, path: string, offset: number): Completions | undefined {
  const at = workspace.module(path).unitAt(offset);
  if (!at) return undefined;
  const { text, node } = at.unit.item();
  const word = wordAt(text, at.offset);
  if (text[word.start - 1] !== ".") return undefined;
  const { accesses, expressions } = workspace.inspect(at.unit);
  const access = accesses.findLast(({ span }) => touches(span, at.offset));
  if (!access) return undefined;
  const mayBeNoExpression = access.owner.kind === "static" || access.owner.kind === "namespace";
  const dot = { start: word.start - 1, end: word.start };
  if (mayBeNoExpression && ancestorsAt(node, dot).at(-1)?.sort !== "expr") return undefined;

  const whole = expressions.findLast(({ expr }) => {
    const named = expr.kind === "call" ? expr.callee : expr;
    return named.kind === "member" && named.name === access.span;
  });
  const piped = whole?.expr.kind === "call" && whole.expr.piped;
  return withFreshCaches(() => {
    const use = { expected: telling(whole?.want?.type), piped, bare: text[word.end] === "(" };
    return { items: bestFirst(membersOf(access.owner, use)) };
  });
}

export function membersOf(owner: Access["owner"], use: Use): Completion[] {
  if (owner.kind === "namespace") return exportsOf(owner.file, use);
  if (owner.kind !== "static") return [...partsOf(owner, use), ...methodsOf(owner, use)];
  const { declaration } = owner;
  return [...variantsOf(declaration, use), ...functionsOf(declaration, use)];
}

/** Those that every member of the narrowed type has. */
export function partsOf(owner: Type, use: Use): Completion[] {
  const selectors = shapesIn(apparentMembers(owner).slice(0, 1)).flatMap((shape) => {
    const positions = shape.kind === "tuple" ? shape.elements : shape.kind === "variant" ? payloadOf(shape) : [];
    const tag = shape.kind === "variant" ? shape.name : undefined;
    const fields = (fieldsOf(shape) ?? []).map(({ name }) => [name, fieldSelector(name)] as const);
    return [...fields, ...positions.map((_, index) => [`${index}`, positionSelector(index, tag)] as const)];
  });
  const symbol = "declaration" in owner ? symbolOf(owner.declaration) : undefined;
  return [...new Map(selectors)].flatMap(([label, selector]): Completion | [] => {
    const type = partOfAll(owner, selector);
    if (!type) return [];
    const origin = originOf(symbol, label);
    return { label, kind: "field", near: NEAR.local, detail: display(type), fits: fits(type, use), origin };
  });
}

function methodsOf(owner: Type, use: Use): Completion[] {
  const [first = [], ...others] = apparentMembers(owner).map(receiversOf);
  const found = first.flatMap(({ declaration, args }) =>
    declaration.methodNames().flatMap((name) => {
      const method = declaration.method(name);
      const shared = others.every((receivers) => receivers.some((other) => other.declaration.method(name)));
      if (!method?.hasSelf || !shared) return [];
      // A variant does not know the arguments that only its siblings use.
      const known = declaration.kind === "enum" ? (owner.kind === "enum" ? owner.args : []) : args;
      const type = instantiate(method.type, pairUp(method.type.typeParams.slice(0, known.length), known));
      return [[name, methodCandidate(declaration, name, { ...method, type }, use, 1)] as const];
    }),
  );
  return [...new Map(found).values()];
}

export function variantsOf(declaration: Declaration, use: Use): Completion[] {
  return [...declaration.outline().variants.keys()].map((name) => variantCandidate(name, declaration, name, use));
}

function functionsOf(declaration: Declaration, use: Use): Completion[] {
  return (declaration.kind === "interface" ? [] : declaration.methodNames()).flatMap((name) => {
    const method = declaration.method(name);
    if (!method) return [];
    const candidate = methodCandidate(declaration, name, method, use, 0);
    return method.hasSelf ? { ...candidate, near: NEAR.unlikely } : candidate;
  });
}

function methodCandidate(declaration: Declaration, name: string, method: Method, use: Use, given: number): Completion {
  const [owner, symbol] = [symbolOf(declaration), methodSymbol(declaration, name)];
  const node = symbol ? undefined : owner?.item().node;
  const required = node?.kind === "interface" ? node.methods.find((one) => one.name.text === name) : undefined;
  const names = symbol?.signature().paramNames ?? required?.params.map((param) => param.name.text);
  return {
    label: name,
    kind: method.hasSelf ? "method" : "function",
    near: NEAR.file,
    detail: display(method.type),
    origin: symbol ? { path: symbol.file.path, owner: declaration.name, name } : originOf(owner, name),
    ...asCall(name, method.type, names, use, given),
  };
}

function exportsOf(file: FileScope, use: Use): Completion[] {
  return file.names().flatMap(({ name, kind }) => {
    const symbol = kind === "variant" ? undefined : file.exported(name);
    return typeof symbol === "object" ? itemCandidate(name, symbol, use) : [];
  });
}
