import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { CACHE } from "./install/code-server.ts";
import { chosenProgram, NARROWED, OWN_PROGRAM } from "./scenario.ts";
import { VsCodeSession } from "./vscode-session.ts";
import { Workbench } from "./workbench.ts";

const program = chosenProgram();
const { mistake } = program;
const isOwn = program === OWN_PROGRAM;

// The tests share one window and run in order, as one sitting at the editor.
describe(`VS Code with qala.vsix, on ${program.name}`, () => {
  let session, vscode;

  async function screenshot(path) {
    await vscode.page.screenshot({ animations: "disabled", path });
    console.log(`Screenshot: ${path}`);
  }

  async function expectOneSquiggle() {
    await expect.poll(() => vscode.squiggles()).toEqual([mistake.underlined]);
    await expect.poll(() => vscode.errorCount()).toBe(1);
  }

  function trace(level) {
    mkdirSync(join(session.folder, ".vscode"), { recursive: true });
    writeFileSync(join(session.folder, ".vscode/settings.json"), JSON.stringify({ "qala.trace.server": level }));
  }

  beforeAll(async () => {
    session = new VsCodeSession();
    const files = { [program.name]: program.text, "scratch.qala": "", "notes.md": "```qala\nreturn\n```\n" };
    vscode = new Workbench(await session.open(files));
    await vscode.ready();
    await vscode.openFile(program.name);
    await vscode.command("View: Toggle Primary Side Bar Visibility");
    await vscode.showProblems();
    // A hover on the first function proves that the server is up, and so will see each keystroke.
    const line = program.text.split("\n").findIndex((text) => text.startsWith("fn ")) + 1;
    if (line > 0) await vscode.hover(line, "fn ".length + 1);
  });

  afterEach(async ({ task }) => {
    if (task.result?.state === "fail") await screenshot(join(CACHE, `failed-${task.name.replace(/\W+/g, "-")}.png`));
  });

  afterAll(() => session?.close());

  test("shows a typed mistake as one squiggle", async () => {
    await vscode.typeBelow(mistake.after, mistake.text);
    await expectOneSquiggle();
    await expect.poll(() => vscode.problems()).toContainEqual(expect.stringContaining(mistake.code));
    if (isOwn) expect(await vscode.problems()).toHaveLength(1);
    else await screenshot(join(CACHE, `${program.name}.png`));
  });

  test.runIf(isOwn)("shows the narrowed type on hover", async () => {
    const hover = await vscode.hover(NARROWED.line, NARROWED.column);
    expect(hover[0]).toBe(NARROWED.heading);
    expect(hover.join("\n")).toContain(NARROWED.declared);
    await screenshot(process.env.CI ? join(CACHE, "vscode.png") : "docs/images/vscode.png");
  });

  test("traces the server when the setting says so, and tells it of new files", async () => {
    expect(session.log()).not.toContain("Sending");
    trace("verbose");
    await expect.poll(() => session.log()).toContain("$/setTrace");
    writeFileSync(join(session.folder, "new.qala"), "");
    await expect.poll(() => session.log()).toMatch(/didChangeWatchedFiles[^]*new\.qala/);
  });

  test("restarts the server on command, and still has one squiggle", async () => {
    await vscode.command("Qala: Restart Language Server");
    await expect
      .poll(() => session.log())
      .toMatch(/'shutdown[^]*'initialize [^]*Received response 'textDocument\/diag/);
    await expectOneSquiggle();
  });

  test("clears the squiggle when the line is commented out", async () => {
    await vscode.goTo(mistake.after + 1);
    await vscode.command("Toggle Line Comment");
    await expect.poll(() => vscode.lines()).toContainEqual(expect.stringContaining(`// ${mistake.text}`));
    await expect.poll(() => vscode.squiggles()).toEqual([]);
    await expect.poll(() => vscode.errorCount()).toBe(0);
  });

  test("expands a snippet, closes brackets and indents", async () => {
    await vscode.openFile("scratch.qala");
    await vscode.insertSnippet("main");
    await vscode.page.keyboard.type("if true {\nreturn", { delay: 20 });
    await expect
      .poll(() => vscode.lines())
      .toEqual(["fn main() is io {", "    if true {", "        return", "    }", "}"]);
  });

  test("colours a Markdown fence as it does a file", async () => {
    await vscode.openFile("scratch.qala");
    const keyword = await vscode.colourOf("return");
    expect(keyword).not.toBe(await vscode.colourOf("main"));
    await vscode.openFile("notes.md");
    await expect.poll(() => vscode.colourOf("return")).toBe(keyword);
  });
});
