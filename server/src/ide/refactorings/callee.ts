// The code behind a call, and how its names are written where the call stands.
import type { Local } from "../../binder/bindings.ts";
import type { Invocation } from "../../checker/details.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { Call, Expr, FunctionItem, Lambda } from "../../syntax/ast.ts";
import { ungrouped } from "../../syntax/chains.ts";
import { mapParts } from "../../types/substitute.ts";
import { HAS_PARAM, type FunctionType, type Type } from "../../types/type.ts";
import type { Module } from "../../workspace/module.ts";
import { asWorkspaceSymbol } from "../../workspace/symbol.ts";
import { detailsOf } from "../../workspace/unit.ts";
import { encloses } from "../editing/site.ts";
import { CheckedCode } from "./checked-code.ts";
import type { Draft } from "./draft.ts";
import { canBeMarked } from "./snippets.ts";

/** Nobody wants a copy of a longer function, and drafting one would hold up the editor. */
const MAX_LENGTH = 20_000;

export interface Callee {
  /** It is never the caller's own object, so that a draft can respell the two apart. */
  readonly code: CheckedCode;
  readonly node: FunctionItem | Lambda;
  readonly body: Expr;
  readonly declared: FunctionType;
  readonly instance: FunctionType;
  /** In the order of the parameters. */
  readonly args: readonly Expr[];
  /** Those declared in it, parameters first. */
  readonly locals: readonly Local[];
}

/** Nothing, unless the call always runs one body that has no errors. */
export function calleeOf(caller: CheckedCode, call: Call): Callee | undefined {
  const invocation = caller.invocationOf(call);
  const found = invocation?.targets.length === 1 ? definitionOf(caller, invocation) : undefined;
  if (!invocation?.chosen || !found) return undefined;
  const { code, node } = found;
  const { target, instance } = invocation.chosen;
  if (
    !code ||
    !node.body ||
    node.end - node.start > MAX_LENGTH ||
    code.hasErrorIn(node) ||
    !canBeMarked(code.item.text)
  )
    return undefined;
  const args = target.receiver && call.callee.kind === "member" ? [call.callee.target, ...call.args] : call.args;
  const locals = code.bindings.locals.filter(({ name }) => encloses(node, name));
  return { code, node, body: node.body, declared: target.type, instance, args, locals };
}

function definitionOf(
  caller: CheckedCode,
  { call, targets }: Invocation,
): { code: CheckedCode | undefined; node: FunctionItem | Lambda } | undefined {
  const local = caller.localOf(ungrouped(call.callee));
  const held = ungrouped((local && !local.mutable && caller.letOf(local)?.value) || call.callee);
  if (held.kind === "lambda") return { code: CheckedCode.of(caller.unit, caller.details), node: held };
  const symbol = targets[0]?.callable.symbol;
  const unit = symbol && !symbol.file.isPrelude ? asWorkspaceSymbol(symbol) : undefined;
  const node = unit?.item().node;
  return unit && node?.kind === "function" ? { code: CheckedCode.of(unit, detailsOf(unit)), node } : undefined;
}

/** Respells the types and the items that the callee names. What cannot be, the trial finds. */
export function translateNames(draft: Draft, { code, node, declared, instance }: Callee): boolean {
  const { file } = draft.site;
  const typeArgs = new Map<Type, Type>();
  pairParts(declared, instance, typeArgs);
  const copied = [node.body, ...node.params.map(({ defaultValue }) => defaultValue)];
  for (const { span, referent } of code.details.occurrences) {
    if (!copied.some((part) => part && encloses(part, span))) continue;
    if (referent.kind === "typeParam" && declared.typeParams.includes(referent.param)) {
      const type = typeArgs.get(referent.param);
      const written = type && draft.types.type(type);
      if (!written) return false;
      draft.respell(code, span, /^(?:[\w.]+|[[({].*[\])}])$/.test(written) ? written : `(${written})`);
    }
    if (referent.kind !== "item" || code.unit.file === file || code.item.text[span.start - 1] === ".") continue;
    const isSeen =
      referent.symbol.file.isPrelude || file.lookup(code.item.text.slice(span.start, span.end)) === referent.symbol;
    const name = isSeen ? undefined : importedName(file, referent.symbol);
    if (name && draft.code.bindings.locals.some((local) => local.name.text === name.split(".")[0])) return false;
    if (name) draft.respell(code, span, name);
  }
  return true;
}

function importedName(file: Module, symbol: ItemSymbol): string | undefined {
  if (file.lookup(symbol.name) === symbol) return symbol.name;
  for (const { local } of file.table().imports) {
    const meaning = file.lookup(local.text);
    if (meaning === symbol) return local.text;
    if (meaning?.kind === "namespace" && meaning.file.exported(symbol.name) === symbol)
      return `${local.text}.${symbol.name}`;
  }
  return undefined;
}

/** Finds what stands in `instance` for each parameter of `generic`. A union may have merged its members, so it says nothing. */
function pairParts(generic: Type, instance: Type, found: Map<Type, Type>): void {
  if (generic.kind === "param") return void found.set(generic, instance);
  if (!(generic.flags & HAS_PARAM) || generic.kind !== instance.kind || "members" in generic) return;
  const others = partsOf(instance);
  partsOf(generic).forEach((part, index) => others[index] && pairParts(part, others[index], found));
}

function partsOf(type: Type): Type[] {
  if (type.kind === "function") return [...type.params, type.result];
  const parts: Type[] = [];
  mapParts(type, (part) => (parts.push(part), part));
  return parts;
}
