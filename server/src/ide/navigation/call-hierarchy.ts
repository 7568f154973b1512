// Who calls a function, and what it calls. Passing a function as a value counts, since whoever passes it pays for it.
import type { FunctionItem } from "../../syntax/ast.ts";
import type { Span } from "../../text/span.ts";
import type { Module } from "../../workspace/module.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import { locate, type Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { byPlace, declaredItem, destinationOf, isSame, type Declared, type Destination } from "./declared.ts";
import { mentionAt, mentionsOf, type Mention } from "./mentions.ts";
import { mentionsLike } from "./references.ts";
import type { Scope, Search } from "./search.ts";

/** Something that calls or is called. A script has the name of its file. */
export interface Caller extends Destination {
  readonly kind: "function" | "method" | "constant" | "script";
  readonly name: string;
}

export interface Calls {
  readonly other: Caller;
  /** In the file of the one that calls. */
  readonly spans: readonly Span[];
}

/** What a client holds of a caller, whose file may have been edited since. */
export interface CallerKey {
  readonly path: string;
  readonly name: string;
  readonly offset: number;
}

export function callersAt(workspace: Workspace, path: string, offset: number): Caller[] {
  return mentionAt(workspace, path, offset)?.targets.filter(isFunction).flatMap(callerOf) ?? [];
}

/** Calls through an interface count for each method that is used as the interface's. */
export function* incomingCalls(scope: Scope, key: CallerKey): Search<Calls[]> {
  const callee = declaredAs(scope.workspace, key);
  const origin = callee && mentionsOf(callee.unit).find(({ name }) => name.start === callee.name.start);
  if (!origin || !isFunction(callee)) return [];
  const mayRunIt = (target: Declared): boolean =>
    target.kind === "item" || isSame(target, callee) || target.unit.item().node.kind === "interface";
  const calls = (yield* mentionsLike(scope, origin)).filter((one) => isUse(one) && one.targets.some(mayRunIt));
  const grouped = groupCalls(calls, ({ unit }) =>
    unit instanceof WorkspaceSymbol ? callerOf(declaredItem(unit)) : [scriptOf(unit.file)],
  );
  return grouped.sort((a, b) => byPlace(a.other, b.other));
}

export function outgoingCalls(workspace: Workspace, key: CallerKey): Calls[] {
  const file = workspace.module(key.path);
  const unit: Unit | undefined = key.name === scriptOf(file).name ? file.script : declaredAs(workspace, key)?.unit;
  const uses = unit ? mentionsOf(unit).filter(isUse) : [];
  return groupCalls(uses, ({ targets }) => targets.filter(isFunction).flatMap(callerOf));
}

/** An example stands above its item, which does not run it. */
function isUse({ role, unit, name }: Mention): boolean {
  const { node, comments } = unit.item();
  return (
    role === "read" &&
    node.kind !== "interface" &&
    !comments.some(({ start, end }) => start <= name.start && name.end <= end)
  );
}

function groupCalls(calls: readonly Mention[], othersOf: (call: Mention) => Caller[]): Calls[] {
  const groups = new Map<string, { other: Caller; spans: Span[] }>();
  for (const call of calls) {
    for (const other of othersOf(call)) {
      const key = `${other.span.start} ${other.path}`;
      const group = groups.get(key) ?? { other, spans: [] };
      groups.set(key, group);
      group.spans.push(locate(call.unit, call.name));
    }
  }
  return [...groups.values()];
}

function isFunction({ kind, unit }: Declared): boolean {
  return kind === "method" || (kind === "item" && unit.item().node.kind === "function");
}

function callerOf(declared: Declared): Caller[] {
  const { node } = declared.unit.item();
  const owner = node.kind === "interface" ? node.name : node.kind === "function" ? node.owner : undefined;
  const name = owner ? `${owner.text}.${declared.name.text}` : declared.name.text;
  const kind = declared.kind === "method" ? "method" : node.kind === "const" ? "constant" : "function";
  // A client refuses an empty name.
  return name === "" ? [] : [{ ...destinationOf(declared), kind, name }];
}

function scriptOf(file: Module): Caller {
  const { statements } = file.script.item().node.body;
  const whole = locate(file.script, { start: statements[0]?.start ?? 0, end: statements.at(-1)?.end ?? 0 });
  const span = { start: whole.start, end: whole.start };
  return { path: file.path, span, whole, kind: "script", name: file.path.replace(/.*[\\/]/, "") };
}

/** By its name, and among overloads by the nearest place. */
function declaredAs(workspace: Workspace, { path, name, offset }: CallerKey): Declared | undefined {
  const methodsOf = (unit: Unit, methods: readonly FunctionItem[]): Declared[] =>
    methods.map((method) => ({ kind: "method", unit, name: method.name }));
  const candidates = workspace
    .module(path)
    .units()
    .flatMap((unit) => {
      const { node } = unit.item();
      if (node.kind === "interface") return methodsOf(unit, node.methods);
      return unit instanceof WorkspaceSymbol ? [declaredItem(unit)] : [];
    });
  const distance = (one: Declared): number => Math.abs(one.unit.toFileOffset(one.name.start) - offset);
  return candidates.filter((one) => callerOf(one)[0]?.name === name).sort((a, b) => distance(a) - distance(b))[0];
}
