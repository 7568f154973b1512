// Rewrites every match for which that is safe, and says why not for the others.
import type { ItemSymbol } from "../../checker/symbols.ts";
import type { FileEdits } from "../../text/edits.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import { locate } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Steps } from "../editing/trials.ts";
import { Behaviour, type Traits } from "./behaviour.ts";
import type { Candidate } from "./draft.ts";
import { effectHazard } from "./effect-order.ts";
import { Naming } from "./hygiene.ts";
import { affectedBy } from "./import-graph.ts";
import type { Match, Matcher } from "./matching.ts";
import { Recursion } from "./recursion.ts";
import { renamingsFor } from "./renamings.ts";
import { inOrder, matchersFor, type Place } from "./search.ts";
import { Sifter, type Failure } from "./sifting.ts";
import type { Rewrite, Template } from "./template.ts";
import { Timeline } from "./timeline.ts";

export interface Skipped extends Place {
  readonly reason: string;
}

export interface Outcome {
  readonly edits: FileEdits;
  readonly rewritten: number;
  readonly skipped: readonly Skipped[];
}

/** `paths` are rewritten. Neither they nor the files of `project` that import them may gain an error. */
export function* rewrite(
  workspace: Workspace,
  paths: readonly string[],
  project: readonly string[],
  { pattern, replacement }: Rewrite,
): Steps<Outcome> {
  const rewriter = new Rewriter(workspace, replacement);
  for (const matcher of matchersFor(workspace, paths, pattern)) {
    withFreshCaches(() => rewriter.consider(matcher, matcher.all()));
    yield;
  }
  const outcome = yield* rewriter.finish(project);
  return { ...outcome, skipped: inOrder(outcome.skipped, paths) };
}

export class Rewriter {
  private readonly candidates: Candidate[] = [];
  private readonly skipped: Skipped[] = [];
  private readonly items = new Map<ItemSymbol, Traits>();
  private readonly recursion: Recursion;

  constructor(
    private readonly workspace: Workspace,
    private readonly replacement: Template,
  ) {
    this.recursion = new Recursion(replacement);
  }

  /** Sets aside the matches that would change what a name means or what the code does. */
  consider(matcher: Matcher, matches: readonly Match[]): void {
    if (matches.length === 0) return;
    const { code, pattern } = matcher;
    const { unit, roots } = code;
    const home = { item: unit.item(), roots };
    const behaviour = new Behaviour(code, this.items);
    for (const match of matches) {
      const { term, captures } = match;
      const place = { path: unit.file.path, span: locate(unit, term.span) };
      const naming = new Naming(this.replacement, matcher, match);
      const stepsOf = ({ root }: Template): Timeline["steps"] => new Timeline(root, match, code, behaviour).steps;
      const hazard =
        naming.hazard() ??
        effectHazard(stepsOf(pattern), stepsOf(this.replacement)) ??
        this.recursion.hazard(match, code);
      if (hazard) this.skipped.push({ ...place, reason: `it would ${hazard}` });
      else {
        const { spellings } = naming;
        const renamings = renamingsFor(match, pattern, this.replacement, spellings);
        this.candidates.push({ ...place, term, captures, spellings, renamings, home });
      }
    }
  }

  /** Sets aside those that would add an error, and writes the rest. */
  *finish(project: readonly string[]): Steps<Outcome> {
    const { workspace, candidates, skipped } = this;
    if (candidates.length === 0) return { edits: new Map(), rewritten: 0, skipped };
    const changed = [...new Set(candidates.map(({ path }) => path))].map((path) => workspace.module(path));
    const others = project.map((path) => workspace.module(path));
    const watched = [...affectedBy(changed, others)].map(({ path }) => path);
    for (const path of watched) yield* workspace.checkInSteps(path);
    const sifter = new Sifter(workspace, this.replacement, watched);
    const rejected = yield* sifter.rejected(candidates);
    for (const [{ path, span }, failure] of rejected) skipped.push({ path, span, reason: reasonFor(path, failure) });
    const drafts = [...sifter.draftsOf(candidates.filter((one) => !rejected.has(one)))];
    for (const { path, span } of drafts.flatMap(([, draft]) => draft.tooLarge))
      skipped.push({ path, span, reason: "it would make the code grow too much" });
    const edited = drafts.filter(([, draft]) => draft.edits.length > 0);
    return {
      edits: new Map(edited.map(([path, draft]) => [path, draft.edits])),
      rewritten: edited.reduce((count, [, draft]) => count + draft.used.length, 0),
      skipped,
    };
  }
}

function reasonFor(path: string, failure: Failure): string {
  const where = failure.path === path ? "" : ` to ${failure.path.replace(/.*[\\/]/, "")}`;
  return `it would add an error${where}: ${failure.message}`;
}
