import { afterAll, afterEach, beforeAll, describe } from "vitest";
import { CACHE } from "./install/code-server.ts";
import { chosenProgram, OWN_PROGRAM, PROJECT } from "./scenario.ts";
import { BASIC_FILES, basics } from "./vscode/basics.ts";
import { editing } from "./vscode/editing.ts";
import { READING_FILES, reading } from "./vscode/reading.ts";
import { REWRITING_FILES, rewriting } from "./vscode/rewriting.ts";
import { photographWindow } from "./vscode/screenshots.ts";
import { VsCodeSession } from "./vscode/session.ts";
import { Workbench } from "./vscode/workbench.ts";

const program = chosenProgram();
const isOwn = program === OWN_PROGRAM;

// Starting VS Code is slow, so the tests share one window and run in order, as one sitting at the editor.
describe("VS Code with qala.vsix", () => {
  const session = new VsCodeSession();
  const vscode = new Workbench();

  beforeAll(async () => {
    const files = isOwn ? { ...PROJECT, ...READING_FILES, ...REWRITING_FILES } : { [program.name]: program.text };
    await vscode.attach(await session.open({ ...BASIC_FILES, ...files }));
    await vscode.openFile(program.name);
    await vscode.command("View: Toggle Primary Side Bar Visibility");
    // A hover on the first function proves that the server is up, and so will see each keystroke.
    const line = program.text.split("\n").findIndex((text) => text.startsWith("fn ")) + 1;
    if (line > 0) await vscode.hover(line, "fn ".length + 1);
  });

  afterEach(async ({ task }) => {
    if (task.result?.state !== "fail") return;
    await photographWindow(vscode, `failed-${task.name.replace(/\W+/g, "-")}`, CACHE);
    // A menu that was left open would fail the next test too.
    await vscode.page.keyboard.press("Escape");
  });

  afterAll(() => session.close());

  describe(program.name, () => basics(session, vscode, program));
  describe.runIf(isOwn)("editing", () => editing(session, vscode));
  describe.runIf(isOwn)("searching and rewriting", () => rewriting(session, vscode));
  describe.runIf(isOwn)("reading and running", () => reading(session, vscode));
});
