import { resolve } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { COMPLETION, DEFINITION, FORMATTING, NARROWED, OWN_PROGRAM, QUICK_FIX, RENAME } from "./scenario.ts";
import { play } from "./terminal-editor.ts";

describe("Neovim, set up as docs/editors.md says", () => {
  const { name, mistake } = OWN_PROGRAM;
  let report;

  beforeAll(async () => {
    report = await play({
      program: "nvim",
      setup: { language: "lua", file: "init.lua" },
      args: ["--headless", "-n", "-u", "../init.lua", name, "-S", resolve("test/editors/neovim.lua")],
      scenario: {
        mistake,
        narrowed: NARROWED,
        completion: COMPLETION,
        fix: QUICK_FIX,
        rename: RENAME,
        formatting: FORMATTING,
        definition: DEFINITION,
      },
    });
  });

  test("knows a Qala file", () => expect(report.filetype).toBe("qala"));

  test("shows the narrowed type on K", () => {
    expect(report.hover).toContain(NARROWED.heading);
    expect(report.hover.join("\n")).toContain(NARROWED.declared);
  });

  test("shows a typed mistake as one squiggle", () => {
    const { after, underlined, code } = mistake;
    expect(report.typed).toEqual([{ line: after + 1, underlined, severity: "ERROR", code }]);
  });

  test("clears it when the typing is undone", () => expect(report.undone).toEqual([]));

  test("completes the fields of a narrowed type, those that fit first", () => {
    expect(report.completion).toEqual({ offered: COMPLETION.offered, line: COMPLETION.result });
  });

  test("adds the missing arms with a quick fix", () => {
    expect(report.fix).toEqual({ first: QUICK_FIX.title, text: QUICK_FIX.result });
  });

  test("renames a field, in a file that is not open too", () => {
    expect(report.rename).toEqual({ suggested: RENAME.from, files: RENAME.result });
  });

  test("formats a file", () => expect(report.formatted).toBe(FORMATTING.result));

  test("goes to a definition in the prelude, where hovers work too", () => {
    const { file, from, hover, squiggles } = report.definition;
    expect(file).toBe(DEFINITION.target.file);
    expect(from).toContain(DEFINITION.target.from);
    expect(hover.join("\n")).toContain("The number of elements");
    expect(squiggles).toEqual([]);
  });
});
