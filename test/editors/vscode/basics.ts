import { expect, test } from "vitest";
import { NARROWED, OWN_PROGRAM } from "../scenario.ts";
import { photograph, photographWindow } from "./screenshots.ts";

export const BASIC_FILES = { "scratch.qala": "", "notes.md": "```qala\nreturn\n```\n" };

/** Squiggles, hovers and what the extension adds, with `program` open. Each test builds on the one before. */
export function basics(session, vscode, program) {
  const { mistake } = program;
  const isOwn = program === OWN_PROGRAM;

  async function expectOneSquiggle() {
    await expect.poll(() => vscode.squiggles()).toEqual([mistake.underlined]);
    await expect.poll(() => vscode.errorCount()).toBe(1);
  }

  test("shows a typed mistake as one squiggle", async () => {
    await vscode.showProblems();
    await vscode.typeBelow(mistake.after, mistake.text);
    await expectOneSquiggle();
    await expect.poll(() => vscode.problems()).toContainEqual(expect.stringContaining(mistake.code));
    if (isOwn) expect(await vscode.problems()).toHaveLength(1);
    else await photographWindow(vscode, program.name);
  });

  test.runIf(isOwn)("shows the narrowed type on hover", async () => {
    const hover = await vscode.hover(NARROWED.line, NARROWED.column);
    expect(hover[0]).toBe(NARROWED.heading);
    expect(hover.join("\n")).toContain(NARROWED.declared);
    await photographWindow(vscode, "vscode");
    await photograph(vscode, "hover", { lines: 6, widget: ".monaco-hover" });
  });

  test("traces the server when the setting says so, and tells it of new files", async () => {
    expect(session.log()).not.toContain("Sending");
    session.configure({ "qala.trace.server": "verbose" });
    await expect.poll(() => session.log()).toContain("$/setTrace");
    session.write("new.qala", "");
    await expect.poll(() => session.log()).toMatch(/didChangeWatchedFiles[^]*new\.qala/);
  });

  test("restarts the server on command, and still has one squiggle", async () => {
    await vscode.command("Qala: Restart Language Server");
    await expect
      .poll(() => session.log())
      .toMatch(/'shutdown[^]*'initialize [^]*Received response 'textDocument\/diag/);
    await expectOneSquiggle();
    session.configure({});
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
}
