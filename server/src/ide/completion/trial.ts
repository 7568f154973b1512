// Half-typed code has no tree to speak of, so completion asks about the text as it would be with the gaps filled.
import type { Details } from "../../checker/details.ts";
import type { Call, Item } from "../../syntax/ast.ts";
import * as T from "../../syntax/tokens.ts";
import { ancestorsAt, type Syntax } from "../../syntax/walk.ts";
import { insert, replace, type Edit } from "../../text/edits.ts";
import { shift, type Span } from "../../text/span.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import type { Module } from "../../workspace/module.ts";
import type { Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { exampleAt } from "../editing/examples.ts";
import type { Cursor } from "./cursor.ts";

/** A stretch of the text under trial. Nothing of it may be kept afterwards. */
export interface Site {
  readonly file: Module;
  readonly unit: Unit;
  /** The unit's own, or the example that the stretch is in. */
  readonly item: Item;
  /** As the item counts. */
  readonly span: Span;
  /** The nodes around it, innermost first. */
  readonly around: readonly Syntax[];
  details(): Details;
}

const PLACEHOLDER = "cursor__";
const MAX_REPAIRS = 8;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "<": ">", "{": "}" };
/** Names that the parser reads as something else in some places. */
const SOFT_WORDS =
  /^(_|any|never|type|const|pub|import|from|as|declare|readonly|implies|asserts|extends|keyof|typeof|infer)$/;

export function siteAt(workspace: Workspace, path: string, span: Span): Site | undefined {
  const file = workspace.module(path);
  const at = file.unitAt(span.start);
  if (!at) return undefined;
  const { unit } = at;
  const own = shift(span, at.offset - span.start);
  const item = exampleAt(unit.item(), own.start) ?? unit.item();
  const around = ancestorsAt(item.node, own).reverse();
  return { file, unit, item, span: own, around, details: () => workspace.inspect(unit) };
}

/** Asks about a name or a string at the cursor, with the brackets around it closed and its calls filled up. */
export function atPlaceholder<Result>(
  workspace: Workspace,
  path: string,
  { place, span }: Cursor,
  ask: (site: Site) => Result,
): Result | undefined {
  const { text } = workspace.module(path).source();
  const written = text.slice(span.start, span.end);
  // An edit costs a parse and a check, and the same again when it is taken back.
  const serves =
    place === "code" ? written && !T.keywords.has(written) && !SOFT_WORDS.test(written) : !/\\/.test(written);
  const name = serves ? written : PLACEHOLDER;
  const stand =
    place === "unclosed string" ? `${name}"` : place === "code" && startsFields(text, span) ? `${name}: _,` : name;
  const placed = { start: span.start, end: span.start + name.length };

  const attempt = (edits: readonly Edit[], round: number): Result | undefined =>
    workspace.trying(new Map(edits.length > 0 ? [[path, edits]] : []), () => {
      const site = siteAt(workspace, path, placed);
      const repairs = site && round < MAX_REPAIRS ? repairsFor(site) : [];
      return repairs.length > 0 ? attempt(repairs, round + 1) : site && withFreshCaches(() => ask(site));
    });
  return attempt(stand === written ? [] : [replace(span, stand)], 0);
}

/** A name alone before the first field would make a block of a record. */
function startsFields(text: string, { start, end }: Span): boolean {
  const field = /\s+(?:\w+[ \t]*:|\.\.)/y;
  field.lastIndex = end;
  return field.test(text) && text.slice(0, start).trimEnd().endsWith("{");
}

/** Each lies after the site, which therefore stays where it is. */
function repairsFor(site: Site): Edit[] {
  const { item, span, unit } = site;
  const add = (at: number, text: string): Edit => insert(unit.toFileOffset(at, "end"), text);
  const open = site.around.find(({ node }) => "isBody" in node && !node.isBody && node.broken)?.node;
  if (open) return [add(open.end, "}")];
  for (const { span: gap, related } of item.errors) {
    const closer = related && related.span.end <= span.start && CLOSERS[item.text.charAt(related.span.start)];
    if (closer && gap.start === gap.end && gap.start >= span.end) return [add(gap.start, closer)];
  }
  // The arguments of a call that has too few are checked against nothing.
  return site.around.flatMap(({ sort, node }) => {
    if (sort !== "expr" || node.kind !== "call" || node.broken || span.start < node.callee.end) return [];
    const [last, lacking] = [node.args.at(-1), requiredBy(node, site.details()) - node.args.length];
    return last && last.end >= span.end && lacking > 0 ? add(last.end, ", _".repeat(lacking)) : [];
  });
}

function requiredBy(call: Call, details: Details): number {
  const { callee } = call;
  const referent = details.referentOf(callee.kind === "member" ? callee.name : callee);
  if (referent?.kind === "variant") return referent.declaration.definition().payloads.get(referent.name)?.length ?? 0;
  const targets = details.invocations.find((one) => one.call === call)?.targets ?? [];
  return targets.length > 0 ? Math.min(...targets.map(({ type, receiver }) => type.required - (receiver ? 1 : 0))) : 0;
}

export function isAt({ span }: Site, name: Span | undefined): boolean {
  return name?.start === span.start && name.end === span.end;
}
