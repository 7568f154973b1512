import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectOf } from "../support/project.ts";

const EXAMPLES = new URL("../../examples/", import.meta.url);
const report = readdirSync(new URL("report/", EXAMPLES)).map((name) => `report/${name}`);

test.each([
  ["the configuration validator", ["validate-config.qala"]],
  ["the calculator", ["calculator.qala"]],
  ["the log report", report],
])("%s checks with nothing to report", (_, names) => {
  const files = Object.fromEntries(names.map((name) => [`/${name}`, readFileSync(new URL(name, EXAMPLES), "utf8")]));
  const { workspace } = projectOf(files);
  const reported = Object.entries(files).flatMap(([path, text]) =>
    workspace
      .diagnostics(path)
      .map(({ span, code, message }) => `${path}:${text.slice(0, span.start).split("\n").length}: ${code}: ${message}`),
  );
  expect(reported).toEqual([]);
});
