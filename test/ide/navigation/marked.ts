// `«name»` marks the places that an answer should have, and `$0` is the cursor.
import { expect } from "vitest";
import { references } from "../../../server/src/ide/navigation/references.ts";
import { finish, scopeOver } from "../../../server/src/ide/navigation/search.ts";
import { rename } from "../../../server/src/ide/rename/rename.ts";
import { applyEdits, replace } from "../../../server/src/text/edits.ts";
import { fixture } from "../../support/cursor.ts";

export function marked(source) {
  const project = fixture(source.replace(/[«»]/g, ""));
  const expected = Object.fromEntries(fixture(source.replace("$0", "")).contents);
  const marks = Object.entries(expected).flatMap(([path, text]) =>
    [...text.matchAll(/«(.*?)»/g)].map((match, index) => ({ path, offset: match.index - 2 * index })),
  );
  const rewritten = (editsOf) =>
    Object.fromEntries([...project.contents].map(([path, text]) => [path, applyEdits(text, editsOf(path, text))]));
  /** The files, with these locations marked. */
  const show = (locations) =>
    rewritten((path, text) =>
      locations
        .filter((one) => one.path === path)
        .map(({ span }) => replace(span, `«${text.slice(span.start, span.end)}»`)),
    );
  return { ...project, scope: scopeOver(project.workspace, project.paths), expected, marks, show, rewritten };
}

export function expectJump(find, source) {
  const { scope, path, offset, expected, show } = marked(source);
  expect(show(find(scope, path, offset)?.to ?? [])).toEqual(expected);
}

export function expectReferences(source) {
  const { scope, marks, expected, show } = marked(source);
  expect(marks).not.toEqual([]);
  for (const { path, offset } of marks) expect(show(finish(references(scope, path, offset, true)))).toEqual(expected);
}

/** A rename from any of the marks changes all of them, and nothing else. */
export function expectRenamed(source, newName = "fresh_name") {
  const { scope, marks, expected, rewritten } = marked(source);
  const renamed = Object.fromEntries(
    Object.entries(expected).map(([path, text]) => [path, text.replace(/«.*?»/g, newName)]),
  );
  expect(marks).not.toEqual([]);
  for (const { path, offset } of marks) {
    const edits = finish(rename(scope, path, offset, newName));
    expect(edits.reason ?? rewritten((file) => edits.get(file) ?? [])).toEqual(renamed);
  }
}

/** The marks are one name for references and for rename, in a program that may have errors. */
export function expectOneName(source) {
  expectReferences(source);
  expectRenamed(source);
}

/** The same in a program that has none. */
export function expectRelated(source) {
  const { workspace, paths } = marked(source);
  const errors = paths.flatMap((path) => workspace.diagnostics(path)).filter(({ severity }) => severity === "error");
  expect(errors.map(({ message }) => message)).toEqual([]);
  expectOneName(source);
}
