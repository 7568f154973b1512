import { expect, test } from "vitest";
import { finish, scopeOver } from "../../../server/src/ide/navigation/search.ts";
import { mendImports } from "../../../server/src/ide/rename/moves.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";
import { projectOf } from "../../support/project.ts";

const importing = (...paths) => paths.map((path, index) => `import * as m${index} from ${path}\n`).join("");
const FILES = {
  "/main.qala": importing('"./lib/a.qala"', '"./library/c.qala"', '"./missing.qala"'),
  "/lib/a.qala": importing('"./b.qala"', '"../main.qala"'),
  "/lib/b.qala": importing('"../lib/a.qala"'),
  "/library/c.qala": "",
};

/** The paths that each edited file imports afterwards. */
function mended(...moves) {
  const { workspace } = projectOf(FILES);
  const edits = finish(
    mendImports(
      scopeOver(workspace, Object.keys(FILES)),
      moves.map(([from, to]) => ({ from, to })),
    ),
  );
  return Object.fromEntries(
    [...edits].map(([path, own]) => [path, applyEdits(FILES[path], own).match(/(?<=").*(?=")/g)]),
  );
}

test("a moved file's importers and its own imports follow it", () => {
  expect(mended(["/lib/a.qala", "/x/y/z.qala"])).toEqual({
    "/main.qala": ["./x/y/z.qala", "./library/c.qala", "./missing.qala"],
    "/lib/a.qala": ["../../lib/b.qala", "../../main.qala"],
    "/lib/b.qala": ["../x/y/z.qala"],
  });
});

test("in a moved folder, only the paths that leave it change", () => {
  expect(mended(["/lib", "/src/core"])).toEqual({
    "/main.qala": ["./src/core/a.qala", "./library/c.qala", "./missing.qala"],
    "/lib/a.qala": ["./b.qala", "../../main.qala"],
    "/lib/b.qala": ["./a.qala"],
  });
});

test("several moves happen at once", () => {
  expect(mended(["/lib/a.qala", "/lib/b.qala"], ["/lib/b.qala", "/lib/a.qala"])).toEqual({
    "/main.qala": ["./lib/b.qala", "./library/c.qala", "./missing.qala"],
    "/lib/a.qala": ["./a.qala", "../main.qala"],
    "/lib/b.qala": ["./b.qala"],
  });
});

test("a name is escaped as a string", () => {
  expect(mended(["/library/c.qala", '/{é}".qala'])["/main.qala"][1]).toBe('./\\{é}\\".qala');
});

test("nothing changes for a file that nothing imports", () => {
  expect(mended(["/notes.txt", "/lib/notes.txt"], ["/other.qala", "/missing.qala"])).toEqual({});
});

test("a file outside the search is mended if one inside imports it", () => {
  const scope = scopeOver(projectOf(FILES).workspace, ["/main.qala"]);
  const edits = finish(mendImports(scope, [{ from: "/lib/b.qala", to: "/b.qala" }]));
  expect(applyEdits(FILES["/lib/a.qala"], edits.get("/lib/a.qala"))).toBe(importing('"../b.qala"', '"../main.qala"'));
});
