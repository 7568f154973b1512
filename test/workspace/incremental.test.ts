import fc from "fast-check";
import { expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover.ts";
import { projectOf } from "../support/project.ts";
import { holdsFor, SEARCH } from "../support/seeded.ts";
import { Editor, PATHS, pick, step, WORD } from "./random-edits.ts";
import { SAMPLE, TANGLED } from "./sample-project.ts";

const errorsOf = (workspace) =>
  PATHS.flatMap((path) => workspace.diagnostics(path)).filter(({ severity }) => severity === "error");

/** For a failure's message: the lines in which the files now differ from the original. */
function differences(original, files) {
  const lacking = (text = "", other = "") => text.split("\n").filter((line) => !other.split("\n").includes(line));
  return PATHS.flatMap((path) => [
    ...(files[path] === undefined ? [] : lacking(original[path], files[path])).map((line) => `${path} - ${line}`),
    ...lacking(files[path], original[path]).map((line) => `${path} + ${line}`),
  ]).join("\n");
}

test("the sample project starts without an error", () => {
  expect(errorsOf(projectOf(SAMPLE).workspace)).toEqual([]);
});

test.each([
  ["a clean project", SAMPLE],
  ["a project with cycles of inference", TANGLED],
])("after any edits to %s, answers equal those of a fresh start", SEARCH, (_, original) => {
  const share = holdsFor(fc.array(step, { minLength: 1, maxLength: 12, size: "max" }), 20, (steps) => {
    const editor = new Editor(projectOf(original));
    const { workspace } = editor.project;
    const first = JSON.stringify(errorsOf(workspace));
    for (const { path, change, hovers, checks } of steps) {
      editor.apply(path, change);
      const files = editor.files();
      const fresh = projectOf(files).workspace;
      // The fresh start is asked in another order, so an answer that depends on the order shows as well.
      errorsOf(fresh);
      const expectSame = (what, ask) => {
        const [found, wanted] = [workspace, fresh].map((one) => JSON.stringify(ask(one), null, 1));
        expect(found, `${what} after\n${differences(original, files)}\n`).toBe(wanted);
      };
      for (const [file, at] of hovers) {
        const { start } = pick(files[file] ?? "", WORD, at);
        expectSame(`the hover at ${file}:${start}`, (one) => hover(one, file, start));
      }
      for (const file of checks) expectSame(`the diagnostics of ${file}`, (one) => one.diagnostics(file));
    }
    return JSON.stringify(errorsOf(workspace)) !== first && "exercised";
  });
  expect(share).toBeGreaterThan(0.5);
});

test.each(Object.keys(TANGLED))("a cycle of inference gives the same answers when entered from %s", (path) => {
  const answers = (workspace) => PATHS.map((one) => workspace.diagnostics(one));
  const { workspace } = projectOf(TANGLED);
  workspace.diagnostics(path);
  expect(answers(workspace)).toEqual(answers(projectOf(TANGLED).workspace));
});
