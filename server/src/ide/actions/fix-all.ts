import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Edit, FileEdits } from "../../text/edits.ts";
import { touches } from "../../text/span.ts";
import type { Steps, Trials } from "../editing/trials.ts";
import { Problems } from "../fixes/problems.ts";
import { PROVIDERS } from "../fixes/providers.ts";
import type { ActionProvider, ActionRequest } from "./action.ts";

export const fixAll: ActionProvider = {
  kind: "source.fixAll",
  offer(request, askedByKind) {
    const { workspace, path, span } = request;
    const inReach = workspace.reported(path).filter((one) => askedByKind || touches(one.span, span.start));
    if (inReach.length === 0) return [];
    const problems = new Problems(workspace, path, request.paths);
    const applies = inReach.some((one) => certainEdits(problems, one));
    return applies ? [{ title: "Fix all that is certain", plan: () => plan(request) }] : [];
  },
};

function certainEdits(problems: Problems, diagnostic: Diagnostic): readonly Edit[] | undefined {
  for (const provider of PROVIDERS) {
    const problem = provider.certain && problems.for(provider, diagnostic);
    const edits = problem && provider.certain?.(problem);
    if (edits) return edits;
  }
  return undefined;
}

function* plan({ workspace, path, paths }: ActionRequest): Steps<FileEdits> {
  const problems = new Problems(workspace, path, paths);
  const fixes: (readonly Edit[])[] = [];
  /** The offsets that some fix has claimed, which also leaves out a fix that several diagnostics share. */
  const claimed = new Set<number>();
  for (const diagnostic of workspace.reported(path)) {
    if (claimed.has(diagnostic.span.start)) continue;
    const edits = certainEdits(problems, diagnostic) ?? [];
    const offsets = edits.flatMap(({ start, end }) => Array.from({ length: end - start || 1 }, (_, at) => start + at));
    if (offsets.length === 0 || offsets.some((offset) => claimed.has(offset))) continue;
    for (const offset of offsets) claimed.add(offset);
    fixes.push(edits);
    yield;
  }
  return new Map([[path, yield* addHarmless(problems.trials, [], fixes)]]);
}

/** Adds to `kept` those of the fixes that bring no error. They are tried together, and then by halves. */
function* addHarmless(
  trials: Trials,
  kept: readonly Edit[],
  fixes: readonly (readonly Edit[])[],
): Steps<readonly Edit[]> {
  const all = [...kept, ...fixes.flat()];
  if ((yield* trials.of(all)).newErrors.length === 0) return all;
  if (fixes.length < 2) return kept;
  const half = fixes.length >> 1;
  return yield* addHarmless(trials, yield* addHarmless(trials, kept, fixes.slice(0, half)), fixes.slice(half));
}
