// The left side of an assignment: what it can hold, and whether it may be written.
import type { Local } from "../../binder/bindings.ts";
import type { Assign, Expr, Index, Member } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import { list, union, UNKNOWN } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { apparentMembers, isGeneric, isPoison, membersOf } from "../../types/members.ts";
import { elementOf, entryOf, fieldOf, partOf, partOfAll, partOfSome, type Selector } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import { NOTHING, partFact, typeUnder, valueUnder, writableView, type PathStep } from "../flow/fact.ts";
import { START, type Place, type State } from "../flow/state.ts";
import { undeclaredTarget } from "../messages/names.ts";
import { cannotWriteThrough, immutable, NOT_ASSIGNABLE } from "../messages/typing.ts";
import { checkKey, entryFor, rejectMember, selectorFor } from "./access.ts";
import type { Context } from "./context.ts";
import { demandField, demandIndexable } from "./demands.ts";
import { check, checkLoosely } from "./expressions.ts";
import { becomeList } from "./names.ts";
import { readLocal, readPart, shown, stepInto, type Reading } from "./places.ts";

/** A variable, or some other value, followed by fields and indices. */
export interface TargetPath {
  readonly root: Expr;
  readonly local: Local | undefined;
  /** Of a root that is no variable. */
  readonly rootType: Type;
  readonly links: readonly (Member | Index)[];
}

export interface Target {
  /** The new value must fit each of these. */
  readonly accepts: readonly Type[];
  readonly current: Type;
  /** Missing if it starts at no variable, or may not be written. */
  readonly place: Place | undefined;
  /** It changes a list or a dictionary. */
  readonly isStore: boolean;
}

interface Hop {
  readonly link: Member | Index;
  readonly owner: Type;
  readonly step: PathStep;
}

const NO_LINKS: TargetPath["links"] = [];
const FAILED: Target = { accepts: [], current: UNKNOWN, place: undefined, isStore: false };

/** Checks all of the target that is evaluated before the value, and finds what to expect of the value. */
export function prepareTarget(c: Context, node: Assign): { path: TargetPath; expected: Type } {
  const variable = node.target.kind === "name" ? c.bindings.uses.get(node.target)?.local : undefined;
  if (variable) {
    const path = { root: node.target, local: variable, links: NO_LINKS, rootType: UNKNOWN };
    return { path, expected: c.infoOf(variable).type };
  }
  const all = linksOf(ungrouped(node.target));
  const start = all.findLastIndex(({ kind }) => kind !== "member" && kind !== "index");
  const root = all[start] ?? node.target;
  const links = all.slice(start + 1).filter((link) => link.kind === "member" || link.kind === "index");
  const local = root.kind === "name" ? c.bindings.uses.get(root)?.local : undefined;
  const isItem =
    !local && root.kind === "name" && c.names.isItem(root.text) && c.names.lookup(root.text)?.kind !== "poison";
  const item = isItem ? c.names.lookup(root.text) : undefined;
  if (isItem && item) {
    c.names.refer(root, item);
    c.report(root, immutable(root.text, "item"));
  }
  const path = { root, local, links, rootType: local || isItem ? UNKNOWN : check(c, root) };
  if (local && links.length === 1 && links[0]?.kind === "index") becomeList(c, local);

  const before = c.bindings.points.get(node);
  const { hops, accepts } = walk(c, path, before ? c.flow.at(before) : START, (link, owner) => {
    if (link.kind === "member") return demandField(owner, link.name.text);
    demandIndexable(owner, link.index, false);
    checkKey(c, link, owner);
  });
  checkLoosely(
    c,
    links.slice(hops.length).flatMap((link) => (link.kind === "index" ? [link.index] : [])),
  );
  return { path, expected: accepts ? union(accepts) : UNKNOWN };
}

interface Walk {
  /** The last is the one that failed, if `accepts` is missing. */
  readonly hops: readonly Hop[];
  readonly accepts: readonly Type[] | undefined;
  readonly current: Type;
}

/** Follows the path through the members that each owner can still be, with every part as wide as it was declared. */
function walk(
  c: Context,
  { local, rootType, links }: TargetPath,
  state: State,
  visit?: (link: Member | Index, owner: Type) => void,
): Walk {
  let base = local ? c.infoOf(local).type : rootType;
  let fact = local ? readLocal(c, local, base, state).fact : NOTHING;
  let readable = base;
  let accepts = [base];
  const hops: Hop[] = [];
  for (const link of links) {
    visit?.(link, typeUnder(fact, readable));
    const narrowed = typeUnder(fact, readable);
    const selector = link.kind === "member" ? selectorFor(narrowed, link.name) : entryFor(link.index);
    const owner = writableView(narrowed, base, selector);
    hops.push({ link, owner, step: stepInto(owner, selector) });
    const part = partOfAll(narrowed, selector) ?? partOfAll(owner, selector);
    if (!part) return { hops, accepts: undefined, current: UNKNOWN };
    accepts = [...new Set(apparentMembers(owner).map((member) => slotOf(member, selector) ?? part))];
    [base, readable, fact] = [union([...accepts, partOfSome(owner, selector)]), part, partFact(fact, selector)];
  }
  return { hops, accepts, current: valueUnder(fact, readable) };
}

/** A list that has passed a test of its elements is still that list. No other intersection can be written through. */
function writablePart(member: Type): Type {
  const parts = member.kind === "intersection" ? member.members : [];
  return parts.find((part) => "view" in part && !part.view) ?? member;
}

/** What a part can be given, which leaves out the `None` that stands for its absence. */
function slotOf(whole: Type, selector: Selector): Type | undefined {
  const member = writablePart(whole);
  if (selector.kind === "field") return fieldOf(member, selector.name)?.type;
  return selector.kind === "entry" ? (entryOf(member)?.value ?? elementOf(member)) : partOf(member, selector);
}

export function resolveTarget(c: Context, node: Assign, path: TargetPath): Target {
  const { root, local } = path;
  const use = root.kind === "name" ? c.bindings.uses.get(root) : undefined;
  const state = use ? c.flow.at(use.at) : START;
  const { hops, accepts, current } = walk(c, path, state);
  if (local) noteReadings(c, node, root, readLocal(c, local, c.infoOf(local).type, state), hops);
  else
    for (const { link, owner, step } of c.findings.detailed ? hops : [])
      if (link.kind === "member") noteField(c, link, owner, step);
  if (local?.role === "undeclared" && local.name === root) {
    const known = c.bindings.locals.filter(({ id }) => id < local.id).map(({ name }) => name.text);
    c.report(root, undeclaredTarget(local.name.text, known));
  }
  const failed = accepts ? undefined : hops.at(-1);
  if (failed?.link.kind === "member" && failed.link.name.text !== "") rejectMember(c, failed.link, failed.owner);
  if (!accepts || hops.some(({ owner }) => isPoison(owner)) || (!local && isPoison(path.rootType))) return FAILED;

  // What comes before the last list or dictionary is only read.
  const lastShared = hops.findLastIndex(({ step }) => step.shared);
  const blocked = hops
    .slice(Math.max(lastShared, 0))
    .flatMap(({ owner }) => membersOf(owner))
    .find((member) => !isWritable(member));
  const mayBeValue =
    lastShared < 0 || apparentMembers(hops[lastShared]?.owner ?? UNKNOWN).some(({ kind }) => kind === "array");
  if (blocked)
    c.report(
      node.target,
      cannotWriteThrough(blocked, elementOf(blocked) !== undefined || entryOf(blocked) !== undefined),
    );
  else if (mayBeValue && !local) c.report(node.target, NOT_ASSIGNABLE);
  else if (mayBeValue && local && !local.mutable) {
    const array = hops.find(({ owner }) => owner.kind === "array")?.owner;
    const help =
      array?.kind === "array"
        ? `declare it with \`let mut\`, or make the array a list by writing its type with ${display(list(array.element))}`
        : undefined;
    const wording = immutable(local.name.text, local.role, local.role === "let" ? help : undefined);
    c.report(root, { ...wording, cause: { kind: "immutable", local } }, [
      { span: local.name, message: "declared here" },
    ]);
  }
  const place =
    local && !blocked ? { local, declared: c.infoOf(local).type, path: hops.map(({ step }) => step) } : undefined;
  return { accepts, current, place, isStore: lastShared >= 0 && !blocked };
}

function noteField(c: Context, { name }: Member, owner: Type, { selector }: PathStep): void {
  const type = partOfAll(owner, selector);
  c.findings.access(name, owner);
  if (type) c.findings.refer(name, { kind: "field", name: name.text, owner, type });
}

function isWritable(whole: Type): boolean {
  const member = writablePart(whole);
  if (isGeneric(member))
    return apparentMembers(member).every((one) => (one.kind === "list" || one.kind === "dictionary") && !one.view);
  if (member.kind === "record") return !member.open;
  return "view" in member ? !member.view : member.kind !== "intersection";
}

/** Lets hovers and errors speak of each part of the target as they do of any other place. */
function noteReadings(c: Context, node: Assign, root: Expr, first: Reading, hops: readonly Hop[]): void {
  const seen = (reading: Reading, isLast: boolean): ReturnType<typeof shown> =>
    isLast && !node.operator ? { type: reading.base } : shown(reading);
  c.readings.set(root, first);
  if (c.findings.detailed)
    c.findings.refer(root, { kind: "local", local: first.place.local, ...seen(first, hops.length === 0) });
  let reading: Reading | undefined = first;
  for (const hop of hops) {
    const owner: Type = typeUnder(reading.fact, reading.base);
    const base = partOfAll(owner, hop.step.selector);
    if (hop.link.kind === "member") c.findings.access(hop.link.name, owner);
    reading = base && readPart(reading, hop.step, base);
    if (!reading) return;
    c.readings.set(hop.link, reading);
    if (hop.link.kind !== "member" || !c.findings.detailed) continue;
    c.findings.refer(hop.link.name, {
      kind: "field",
      name: hop.link.name.text,
      owner,
      ...seen(reading, hop === hops.at(-1)),
    });
  }
}
