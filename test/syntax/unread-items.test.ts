import { expect, test } from "vitest";
import prelude from "../../server/prelude/prelude.qala";
import { headingOf } from "../../server/src/syntax/items.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";

test("the prelude, read on demand, is what parsing it whole gives", () => {
  const declarations = (file) =>
    file.items
      .filter(({ item }) => item.node.kind !== "script")
      .map(({ item, start }) => ({ ...headingOf(item), at: start + item.node.start, errors: item.errors }));
  const whole = new SourceFile(prelude);
  expect(whole.items.flatMap(({ item }) => item.errors)).toEqual([]);
  expect(declarations(new SourceFile(prelude, undefined, true))).toEqual(declarations(whole));
  expect(declarations(whole).length).toBeGreaterThan(80);
});
