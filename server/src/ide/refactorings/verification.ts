// Tries the candidates for an action, and keeps the first after which the file checks and means what it did.
import { display } from "../../types/display.ts";
import type { Effects } from "../../types/effects.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import type { Module } from "../../workspace/module.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import { detailsOf, type Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { FileEdits } from "../../text/edits.ts";
import type { Action, Refusal } from "../actions/action.ts";
import type { Site } from "../editing/site.ts";
import { withAllowances } from "./allowances.ts";
import { decisionsIn, type Decision } from "./decisions.ts";
import type { Candidate } from "./draft.ts";
import { effectsOfItem } from "./footprints.ts";
import { canBeMarked } from "./snippets.ts";

/** Past these sizes a trial is too slow for every move of the cursor, so it waits until the action is chosen. */
const QUICK_UNIT = 20_000;
const QUICK_FILE = 500_000;
const SIGNATURE_ROOM = 100_000;
const REFUSAL: Refusal = { refusal: "This would change what the code means, or keep it from checking." };

export interface Proposal {
  readonly title: string;
  /** The neatest first. */
  candidates(): readonly (Candidate | undefined)[];
}

/** What other items, of any file, rely on. */
interface Outside {
  readonly type: string;
  readonly effects: Effects;
}

/** The proposals that hold. The site is of no more use afterwards. */
export function verified(site: Site, proposals: readonly Proposal[]): Action[] {
  const { workspace, text, item, unit } = site;
  const { path } = site.file;
  if (proposals.length === 0 || !canBeMarked(text)) return [];
  const name = nameOf(unit);
  const choose = (candidates: ReturnType<Proposal["candidates"]>): FileEdits | undefined =>
    firstSound(
      workspace,
      path,
      name,
      candidates.filter((one) => one !== undefined),
    );
  if (item.text.length > QUICK_UNIT || text.length > QUICK_FILE)
    return proposals.map(({ title, candidates }) => ({ title, plan: () => choose(candidates()) ?? REFUSAL }));
  const drafted = proposals.map(({ title, candidates }) => ({ title, candidates: candidates() }));
  return drafted.flatMap(({ title, candidates }) => {
    const edits = choose(candidates);
    return edits ? [{ title, plan: () => edits }] : [];
  });
}

function firstSound(
  workspace: Workspace,
  path: string,
  name: string,
  candidates: readonly Candidate[],
): FileEdits | undefined {
  if (candidates.length === 0) return undefined;
  const file = workspace.module(path);
  const errors = (): string[] =>
    workspace.diagnostics(path).flatMap(({ severity, message }) => (severity === "error" ? [message] : []));
  const before = withFreshCaches(() => ({ errors: errors(), outside: outsideOf(file, name) }));
  const isSound = (candidate: Candidate): boolean => {
    const old = [...before.errors];
    const isOld = (error: string): boolean => old.includes(error) && old.splice(old.indexOf(error), 1).length > 0;
    if (!errors().every(isOld)) return false;
    const { type, effects } = outsideOf(file, name);
    return type === before.outside.type && !(effects & ~before.outside.effects) && keepsDecisions(file, candidate);
  };
  const distinct = new Map(candidates.map((candidate) => [JSON.stringify(candidate.edits), candidate]));
  for (const candidate of distinct.values()) {
    const edits = new Map([[path, candidate.edits]]);
    if (workspace.trying(edits, () => withFreshCaches(() => isSound(candidate))))
      return new Map([[path, withAllowances(workspace, path, candidate)]]);
  }
  return undefined;
}

function nameOf(unit: Unit): string {
  return unit instanceof WorkspaceSymbol ? `${unit.kind} ${unit.owner}.${unit.name}` : "";
}

function outsideOf(file: Module, name: string): Outside {
  const unit = file.units().find((one) => nameOf(one) === name);
  if (!(unit instanceof WorkspaceSymbol)) return { type: "", effects: 0 };
  return unit.kind === "function"
    ? { type: display(unit.signature().type, SIGNATURE_ROOM), effects: effectsOfItem(unit) }
    : { type: display(unit.constant().type, SIGNATURE_ROOM), effects: 0 };
}

function keepsDecisions(file: Module, { expected }: Candidate): boolean {
  const byUnit = new Map<Unit, Map<string, Decision>>();
  const keyOf = (at: number, { topic }: Decision): string => `${at} ${topic}`;
  const origins = new Map(
    expected.flatMap(({ offset, decision: { declaration } }) => (declaration ? [[offset, declaration]] : [])),
  );
  return expected.every(({ offset, decision: old }) => {
    const found = file.unitAt(offset);
    if (!found) return false;
    const { unit } = found;
    const decisions =
      byUnit.get(unit) ?? new Map(decisionsIn(unit.item(), detailsOf(unit)).map((one) => [keyOf(one.at, one), one]));
    byUnit.set(unit, decisions);
    const now = decisions.get(keyOf(found.offset, old));
    if (!now) return false;
    if (now.outcome !== old.outcome) return now.isMoot === true;
    // A declaration with no origin is one that the draft wrote, under a name that captures nothing.
    const origin = now.declaration && origins.get(unit.toFileOffset(now.declaration.start));
    return !origin || origin.start === old.declaration?.start;
  });
}
