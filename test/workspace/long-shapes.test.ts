import { expect, test } from "vitest";
import { faultIn, SHAPES } from "../../scripts/bench/shapes.mjs";
import { MAIN, projectOf } from "../support/project.ts";

test.each(Object.values(SHAPES))("$title, $size long, gets the right answer", (shape) => {
  const text = shape.program(shape.size);
  expect(faultIn(shape, text, projectOf(text).workspace.diagnostics(MAIN))).toBeUndefined();
});
