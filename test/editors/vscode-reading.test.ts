import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { CACHE } from "./install/code-server.ts";
import { VsCodeSession } from "./vscode-session.ts";
import { Workbench } from "./workbench.ts";

const NAME = "greet $(me) ${env:HOME}.qala";
const PROGRAM = `fn repeat(text: str, times: i64) -> str {
    let mut result = ""
    for _ in 0..times { result += text }
    result
}

fn main() {
    print("Name? ")
    let name = read_line() or "nobody"
    println("Hello, {name}{repeat("!", 3)}")
}
`;

// The tests share one window and run in order.
describe("reading and running a file in VS Code", () => {
  let session, vscode;
  const terminal = async () => (await vscode.page.locator(".xterm-rows:visible").innerText()).replace(/\s+/g, " ");
  const styleOf = (text) =>
    vscode.page
      .locator(".view-line span span")
      .getByText(text, { exact: true })
      .first()
      .evaluate((element) => `${getComputedStyle(element).fontStyle} ${getComputedStyle(element).textDecorationLine}`);

  function settings(own) {
    mkdirSync(join(session.folder, ".vscode"), { recursive: true });
    // A terminal that is drawn on a canvas has no text to read.
    const all = { "terminal.integrated.gpuAcceleration": "off", ...own };
    writeFileSync(join(session.folder, ".vscode/settings.json"), JSON.stringify(all));
  }

  beforeAll(async () => {
    session = new VsCodeSession();
    const page = await session.open({ [NAME]: PROGRAM, "qala.json": '// A comment.\n{ "exclude": 1 }\n' });
    settings({});
    vscode = new Workbench(page);
    await vscode.ready();
    await page.locator(".explorer-folders-view .monaco-list-row", { hasText: NAME }).dblclick();
    await vscode.command("View: Toggle Primary Side Bar Visibility");
  });

  afterEach(async ({ task }) => {
    const path = join(CACHE, `failed-${task.name.replace(/\W+/g, "-")}.png`);
    if (task.result?.state === "fail") await vscode.page.screenshot({ path });
  });

  afterAll(() => session?.close());

  test("underlines what is mutable and slants what is effectful", async () => {
    await expect.poll(() => styleOf("result")).toBe("normal underline");
    expect([await styleOf("main"), await styleOf("repeat")]).toEqual(["italic none", "normal none"]);
  });

  test("shows hints, and follows their settings", async () => {
    const heading = async () => (await vscode.lines()).find((line) => line.startsWith("fn main")).replace(/\s/g, " ");
    await expect.poll(heading).toBe("fn main() is io {");
    settings({ "qala.inlayHints.effects": false });
    await expect.poll(heading).toBe("fn main() {");
    settings({});
    await expect.poll(heading).toBe("fn main() is io {");
  });

  test("saves and runs the file from its lens, in a terminal that takes input and stays open", async () => {
    await vscode.typeBelow(10, 'eprintln("Bye")');
    await vscode.page.locator(".codelens-decoration a", { hasText: "Run" }).click();
    await expect.poll(terminal).toContain("Name?");
    await vscode.page.keyboard.type("Adx", { delay: 20 });
    await vscode.page.keyboard.press("Backspace");
    await vscode.page.keyboard.type("a\n", { delay: 20 });
    await expect.poll(terminal).toContain("Name? Ada Hello, Ada!!! Bye [Ended with status 0]");
    expect(readFileSync(join(session.folder, NAME), "utf8")).toContain("Bye");
    await vscode.page.screenshot({ animations: "disabled", path: join(CACHE, "reading.png") });
  });

  test("checks qala.json against its schema, and allows comments in it", async () => {
    await vscode.openFile("qala.json");
    await vscode.showProblems();
    await expect.poll(() => vscode.problems()).toContainEqual(expect.stringContaining('Expected "array"'));
    expect((await vscode.problems()).join()).not.toContain("Comments are not permitted");
  });
});
