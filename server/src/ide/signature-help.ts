// The signatures of the call whose arguments are being typed.
import type { Local } from "../binder/bindings.ts";
import { applyToTypes } from "../checker/calls/arguments.ts";
import type { Target } from "../checker/calls/callee.ts";
import type { Details, Invocation } from "../checker/details.ts";
import { symbolOf } from "../checker/symbols.ts";
import type { Call, FunctionItem, Item, Name } from "../syntax/ast.ts";
import { documentationAt } from "../syntax/comments.ts";
import { ancestorsAt } from "../syntax/walk.ts";
import type { Span } from "../text/span.ts";
import { UNSOLVED, VOID } from "../types/constructors.ts";
import { display, displayPredicate, displayTypeParams } from "../types/display.ts";
import { displayEffects } from "../types/effects.ts";
import { withFreshCaches } from "../types/scoped-cache.ts";
import type { Declaration } from "../types/type.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { cutShort } from "./reading/cut-short.ts";

export interface Signature {
  readonly label: string;
  /** Where each parameter stands in the label. */
  readonly params: readonly Span[];
  /** The parameter that the cursor is at, which is past the last if there are too many arguments. */
  readonly active: number;
  /** Markdown. */
  readonly documentation: string | undefined;
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  /** The overload that fits the arguments so far. */
  readonly active: number;
}

const MAX_DEFAULT_LENGTH = 60;

export function signatureHelp(workspace: Workspace, path: string, offset: number): SignatureHelp | undefined {
  const at = workspace.module(path).unitAt(Math.max(0, offset - 1));
  if (!at) return undefined;
  // The item is looked for before the cursor, since the next one may start right at it.
  const cursor = at.offset + Math.min(1, offset);
  const item = at.unit.item();
  for (const call of callsAround(item, cursor)) {
    const details = workspace.inspect(at.unit);
    const help = withFreshCaches(() => helpFor(item, call, argumentAt(item, call, cursor), details));
    if (help) return help;
  }
  return undefined;
}

/** The calls between whose parentheses the cursor is, innermost first, as far as the block of a lambda. */
function callsAround(item: Item, cursor: number): Call[] {
  const calls: Call[] = [];
  // A call that is not closed ends at its last token, and the cursor may be some spaces further.
  const end = codeOf(item, { start: 0, end: cursor }).trimEnd().length;
  for (const { sort, node } of ancestorsAt(item.node, { start: end - 1, end }).reverse()) {
    if (sort !== "expr") continue;
    if (node.kind === "lambda" && !node.arrow && node.body.start < cursor && cursor < node.body.end) break;
    if (node.kind !== "call" || node.callee.end >= end) continue;
    const isClosed = item.text[node.end - 1] === ")" && (node.args.at(-1)?.end ?? 0) < node.end;
    if (!isClosed || cursor < node.end) calls.push(node);
  }
  return calls;
}

/** The text, with spaces for its comments. */
function codeOf({ text, comments }: Item, { start, end }: Span): string {
  let code = "";
  let from = start;
  for (const comment of comments.filter((one) => one.start >= start && one.start < end)) {
    code += text.slice(from, comment.start) + " ".repeat(Math.min(comment.end, end) - comment.start);
    from = comment.end;
  }
  return code + text.slice(from, end);
}

/** It counts the value before a `|>` as the first argument. */
function argumentAt(item: Item, { args, piped }: Call, cursor: number): number {
  const first = piped ? 1 : 0;
  const index = args.findLastIndex(({ end }, at) => at >= first && end <= cursor);
  const passed = args[index];
  if (!passed) return first;
  return codeOf(item, { start: passed.end, end: cursor }).includes(",") ? index + 1 : index;
}

function helpFor(item: Item, call: Call, argument: number, details: Details): SignatureHelp | undefined {
  const referent = details.referentOf(call.callee.kind === "member" ? call.callee.name : call.callee);
  if (referent?.kind === "variant") {
    const signature = variantSignature(referent.declaration, referent.name, argument);
    return signature && { signatures: [signature], active: 0 };
  }
  const invocation = details.invocations.find((one) => one.call === call);
  if (!invocation || invocation.targets.length === 0) return undefined;
  const owner = referent?.kind === "interfaceMethod" ? referent.declaration : undefined;
  const paramNames = referent?.kind === "local" ? lambdaParams(item, referent.local) : undefined;
  return {
    signatures: invocation.targets.map((target) =>
      signatureOf({ paramNames, ...target }, invocation.name, argument, owner),
    ),
    active: fittingOverload(invocation, argument, details),
  };
}

/** A function's type has no names for its parameters, but the lambda that a variable always holds has. */
function lambdaParams(item: Item, { name, mutable }: Local): string[] | undefined {
  const declaration = ancestorsAt(item.node, name).at(-2)?.node;
  const value = !mutable && declaration && "mutable" in declaration ? declaration.value : undefined;
  return value?.kind === "lambda" ? value.params.map((param) => param.name.text) : undefined;
}

function fittingOverload({ call, targets, chosen }: Invocation, argument: number, details: Details): number {
  const typed = call.args.map((arg) => details.typed(arg)?.type ?? UNSOLVED);
  const fits = ({ type, receiver }: Target, count: number): boolean => {
    const given = [...(receiver ? [UNSOLVED] : []), ...typed.slice(0, count)];
    const length = Math.max(given.length, type.required, argument > 0 ? argument + (receiver ? 2 : 1) : 0);
    const types = Array.from({ length }, (_, index) => given[index] ?? UNSOLVED);
    return applyToTypes(type, types) !== undefined;
  };
  // A half-typed argument may fit nothing, and then those before it decide.
  for (let count = typed.length; count >= 0; count--) {
    const fitting = targets.filter((target) => fits(target, count));
    const best = fitting.find((target) => target === chosen?.target) ?? fitting[0];
    if (best) return targets.indexOf(best);
  }
  return 0;
}

function signatureOf(target: Target, called: Name, argument: number, required: Declaration | undefined): Signature {
  const { type, receiver, paramNames } = target;
  const declared = declarationOf(target, called, required);
  const params = type.params.map((param, index) => {
    const node = declared?.node.params[index];
    const name = node?.name.text ?? paramNames?.[index];
    const fallback = declared && node?.defaultValue ? ` = ${shortened(codeOf(declared.item, node.defaultValue))}` : "";
    return name === "self" ? name : `${name ? `${name}: ` : ""}${display(param)}${fallback}`;
  });
  const { predicate, result, typeParams } = type;
  const written =
    declared?.node.effects && (target.callable.symbol?.signature() ?? required?.method(called.text))?.written;
  const tail = [
    predicate ? ` -> ${displayPredicate(predicate)}` : result === VOID ? "" : ` -> ${display(result)}`,
    written === undefined ? "" : ` is ${displayEffects(written)}`,
  ].join("");
  const owner = declared?.node.owner?.text ?? (target.callable.symbol ? undefined : required?.name);
  const name = declared
    ? declared.node.name.text
    : /^\w+$/.test(called.text) && called.text !== "fn"
      ? called.text
      : "";
  const own = typeParams.slice(owner === required?.name ? required?.outline().params.length : 0);
  const head = `fn${name && " "}${owner ? `${owner}.` : ""}${name}${displayTypeParams(own)}`;
  return {
    ...labelled(head, params, tail),
    active: argument + (receiver ? 1 : 0),
    documentation: declared && documentationAt(declared.item, declared.node.start),
  };
}

/** `required` is the interface whose method is called, if it is one. */
function declarationOf(
  { callable }: Target,
  called: Name,
  required: Declaration | undefined,
): { item: Item; node: FunctionItem } | undefined {
  const item = (callable.symbol ?? (required && symbolOf(required)))?.item();
  const node =
    item?.node.kind === "interface" ? item.node.methods.find(({ name }) => name.text === called.text) : item?.node;
  return item && node?.kind === "function" ? { item, node } : undefined;
}

function variantSignature(declaration: Declaration, name: string, active: number): Signature | undefined {
  const params = (declaration.definition().payloads.get(name) ?? []).map((type) => display(type));
  if (params.length === 0) return undefined;
  const item = symbolOf(declaration)?.item();
  const node = item?.node.kind === "enum" ? item.node.variants.find((one) => one.name.text === name) : undefined;
  const documentation = item && node && documentationAt(item, node.name.start);
  return { ...labelled(`${declaration.name}.${name}`, params, ""), active, documentation };
}

function labelled(head: string, params: readonly string[], tail: string): Pick<Signature, "label" | "params"> {
  let end = head.length - 1;
  const spans = params.map((param) => ({ start: end + 2, end: (end += 2 + param.length) }));
  return { label: `${head}(${params.join(", ")})${tail}`, params: spans };
}

function shortened(code: string): string {
  return cutShort(code.replace(/\s*[\r\n]\s*/g, " "), MAX_DEFAULT_LENGTH);
}
