import { expect } from "vitest";
import { PROVIDERS } from "../../../server/src/ide/actions/providers.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";
import { withFreshCaches } from "../../../server/src/types/scoped-cache.ts";
import { entryOf, run } from "../../../server/src/workspace/running.ts";
import { fixture } from "../../support/cursor.ts";
import { dedent } from "../../support/marks.ts";
import { worldOf } from "../../support/running.ts";

export function finished(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The text of the file after each inlining or extraction that is offered, by title. */
export function refactorings({ workspace, path, span }, only = ["refactor.inline", "refactor.extract"]) {
  const request = { workspace, path, span, paths: () => [path] };
  const offered = PROVIDERS.filter(({ kind }) => only.includes(kind)).flatMap((provider) =>
    withFreshCaches(() => provider.offer(request, true).map((action) => [action.title, action.plan()])),
  );
  return new Map(
    offered.flatMap(([title, edits]) =>
      edits.refusal ? [] : [[title, applyEdits(workspace.text(path), edits.get(path))]],
    ),
  );
}

/** What a file's errors are, and what it prints if it has none. */
export function behaviourOf(workspace, path) {
  const errors = workspace
    .diagnostics(path)
    .flatMap(({ severity, message }) => (severity === "error" ? [message] : []));
  const entry = entryOf(workspace.module(path));
  if (errors.length > 0 || "problem" in entry) return { errors };
  const world = worldOf();
  const { fault } = withFreshCaches(() => run(entry, { world }));
  return { errors, output: world.output, fault: fault?.message };
}

/** Ways to test the one action whose title starts so. */
export function actionCalled(title) {
  const resultOf = (project) => [...refactorings(project)].find(([own]) => own.startsWith(title))?.[1];
  return {
    resultOf,
    gives(source, expected) {
      const project = fixture(source);
      const { workspace, path } = project;
      const before = behaviourOf(workspace, path);
      expect(before.errors).toEqual([]);
      const after = resultOf(project);
      expect(after).toBe(`${dedent(expected)}\n`);
      project.write(path, after);
      expect(behaviourOf(workspace, path)).toEqual(before);
    },
    isRefused(source) {
      const project = fixture(source);
      expect(behaviourOf(project.workspace, project.path).errors).toEqual([]);
      expect(resultOf(project)).toBeUndefined();
    },
  };
}
