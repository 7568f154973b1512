// Holes made in the example programs, where nobody has chosen the surroundings to suit the search.
import fc from "fast-check";
import { expect, test } from "vitest";
import { quickFixes } from "../../../server/src/ide/fixes/quick-fixes.ts";
import { fillHole } from "../../../server/src/ide/holes/fill-hole.ts";
import { detailsOf, locate } from "../../../server/src/workspace/unit.ts";
import { errorsIn, paths, workspace } from "../../support/example-programs.ts";
import { holdsFor, SEARCH } from "../../support/seeded.ts";
import { finish } from "../fixes/fixing.ts";

const places = paths()
  .filter((path) => errorsIn(path).length === 0)
  .flatMap((path) => workspace.module(path).units())
  .flatMap((unit) =>
    detailsOf(unit)
      .expressions.filter(({ expr }) => expr.kind !== "block")
      .map(({ expr }) => ({ path: unit.file.path, span: locate(unit, expr) })),
  );

test("whatever expression is left out, every offer checks, and most holes get one", SEARCH, () => {
  const anyPlace = fc.integer({ min: 0, max: places.length - 1 }).map((index) => places[index]);
  const share = holdsFor(anyPlace, 8, ({ path, span }) =>
    workspace.trying(new Map([[path, [{ ...span, text: "_" }]]]), () => {
      const [error, ...others] = errorsIn(path);
      if (error?.code !== "hole" || others.length > 0) return undefined;
      const fixes = finish(quickFixes({ workspace, path, paths, span: error.span }, [error], [fillHole]));
      const fillings = fixes.filter(({ title }) => title.startsWith("Fill"));
      for (const { edits, title } of fillings)
        expect(
          workspace.trying(edits, () => errorsIn(path)),
          title,
        ).toEqual([]);
      return fillings.length > 0 ? "exercised" : undefined;
    }),
  );
  expect(share).toBeGreaterThan(0.5);
});
