import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { pathOf } from "./install/programs.ts";
import { NARROWED, OWN_PROGRAM } from "./scenario.ts";

describe("Neovim, set up as docs/editors.md says", () => {
  const { name, text, mistake } = OWN_PROGRAM;
  let home, report;

  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), "qala-neovim-"));
    writeFileSync(join(home, "init.lua"), /```lua\n([^]*?)```/.exec(readFileSync("docs/editors.md", "utf8"))[1]);
    writeFileSync(join(home, name), text);
    // The link that `npm link` would make.
    mkdirSync(join(home, "bin"));
    symlinkSync(qalaCommand()[1], join(home, "bin/qala-ls"));
    const env = {
      HOME: home,
      PATH: join(home, "bin") + delimiter + process.env.PATH,
      SCRIPT: resolve("test/editors/neovim.lua"),
      SCENARIO: JSON.stringify({ mistake, narrowed: NARROWED }),
      REPORT: join(home, "report.json"),
    };
    const args = ["--headless", "-n", "-u", "init.lua", name, "-c", "lua dofile(vim.env.SCRIPT)"];
    const run = promisify(execFile)(pathOf("nvim"), args, { cwd: home, env, timeout: 170_000 });
    run.child.stdin.end();
    const { stderr } = await run;
    report = JSON.parse(readFileSync(env.REPORT, "utf8"));
    if (report.failure) throw new Error(`${report.failure}\n${stderr}`);
  });

  afterAll(() => rmSync(home, { recursive: true, force: true }));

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
});
