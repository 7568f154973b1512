import { resolve } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { NARROWED, OWN_PROGRAM } from "./scenario.ts";
import { play } from "./terminal-editor.ts";

describe("Emacs with Eglot, set up as docs/editors.md says", () => {
  const { name, mistake } = OWN_PROGRAM;
  let report;

  beforeAll(async () => {
    report = await play({
      program: "emacs",
      setup: { language: "elisp", file: "init.el" },
      // Batch mode skips the activation of packages that a normal start does.
      args: ["--batch", "-f", "package-initialize", "--load", "../init.el", "--load", resolve("test/editors/emacs.el")],
      scenario: { file: name, mistake, narrowed: NARROWED },
    });
  });

  test("knows a Qala file", () => expect(report.mode).toBe("qala-mode"));

  test("shows the narrowed type through ElDoc, on the line that the echo area has room for", () => {
    expect(report.hover.split("\n")[0]).toBe(NARROWED.heading);
    expect(report.hover).toContain(NARROWED.declared);
  });

  test("shows a typed mistake as one squiggle", () => {
    const text = expect.stringContaining(`expected ${NARROWED.declared}, found bool`);
    expect(report.typed).toEqual([
      { line: mistake.after + 1, underlined: mistake.underlined, type: "eglot-error", text },
    ]);
  });

  test("clears it when the line is commented out", () => expect(report.commented).toEqual([]));
});
