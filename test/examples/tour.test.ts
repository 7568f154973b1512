import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";

let output;
beforeAll(() => {
  output = execFileSync(process.execPath, ["scripts/tour.mjs"], { encoding: "utf8" });
}, 60_000);

test("the tour's errors and warnings are the mistakes that it marks", () => {
  const marked = readFileSync("examples/tour.qala", "utf8")
    .split("\n")
    .flatMap(
      (line, index) =>
        /mistake: (\w+)/
          .exec(line)
          ?.slice(1)
          .map((code) => `${index + 1} ${code}`) ?? [],
    );
  const squiggles = output.matchAll(/^ *(\d+) │.*\n.*~\n *│ (?:error|warning)\[(\w+)\]/gm);
  expect([...squiggles].map(([, line, code]) => `${line} ${code}`)).toEqual(marked);
});

test("each caret gets a hover, narrowed where the tour says so", () => {
  expect([...output.matchAll(/\^\n *│ (.*)/g)].map(([, heading]) => heading)).toEqual([
    "to: i64 | str",
    "to: str",
    "drink: Drink.Tea",
    expect.stringContaining("fn serve(order: Order)"),
  ]);
});

test("the last line installs the extension", () => {
  expect(output.trimEnd().split("\n").at(-1)).toBe("code --install-extension qala.vsix");
});
