import { beforeAll, expect, test } from "vitest";
import { COMPLETION, DEFINITION, FORMATTING, QUICK_FIX, RENAME } from "../scenario.ts";
import { photograph, photographRows } from "./screenshots.ts";

/** Completion, fixes, rename, formatting and navigation, each in a file of its own. */
export function editing(session, vscode) {
  const press = (keys) => vscode.page.keyboard.press(keys);

  async function saved(file) {
    await vscode.save();
    return session.read(file);
  }

  async function type({ file, after, text }) {
    await vscode.openFile(file);
    await vscode.typeBelow(after, text);
  }

  beforeAll(() => vscode.hidePanel());

  test("shows the signature, and completes the fields of a narrowed type, those that fit first", async () => {
    await type(COMPLETION);
    await expect.poll(() => vscode.suggestions()).toEqual(COMPLETION.offered);
    const signature = vscode.page.locator(".parameter-hints-widget.visible");
    expect(await signature.locator(".parameter.active").innerText()).toBe("text: str");
    // The signature covers the test that narrows.
    while (await signature.isVisible()) await press("Escape");
    await press("Control+Space");
    await expect.poll(() => vscode.suggestions()).toEqual(COMPLETION.offered);
    await photograph(vscode, "completion", { lines: 7, widget: ".suggest-widget" });
    await vscode.chooseSuggestion(COMPLETION.chosen);
    await expect.poll(() => saved(COMPLETION.file)).toContain(`${COMPLETION.result}\n`);
  });

  test("completes a call of another file's function, and imports it", async () => {
    await type({ ...COMPLETION, text: "repor" });
    await press("Control+Space");
    await vscode.chooseSuggestion("report");
    await vscode.page.locator(".snippet-placeholder").waitFor();
    await vscode.page.keyboard.type("0..3");
    await expect
      .poll(() => saved(COMPLETION.file))
      .toMatch(/^import { report } from ".\/totals.qala"\n[^]* report\(0\.\.3\)\n/);
    await expect.poll(() => vscode.squiggles()).toEqual([]);
  });

  test("adds the missing arms with a quick fix", async () => {
    await type(QUICK_FIX);
    await expect.poll(() => vscode.squiggles()).toEqual([expect.stringMatching(/^match/)]);
    await vscode.goTo(QUICK_FIX.error.line, QUICK_FIX.error.column);
    await vscode.page.locator(".codicon-lightbulb-autofix, .codicon-gutter-lightbulb-auto-fix").waitFor();
    await press("Control+.");
    await expect.poll(async () => (await vscode.actions())[0]).toBe(QUICK_FIX.title);
    await photograph(vscode, "quick-fix", { lines: 10, widget: ".action-widget" });
    await press("Enter");
    await expect.poll(() => saved(QUICK_FIX.file)).toBe(QUICK_FIX.result);
    await expect.poll(() => vscode.squiggles()).toEqual([]);
  });

  test("renames a field, in a file that is not open too", async () => {
    await vscode.openFile(RENAME.file);
    await vscode.goTo(RENAME.line, RENAME.column);
    expect(await vscode.startRename(RENAME.to)).toBe(RENAME.from);
    await press("Control+Enter");
    const preview = vscode.page.locator(".bulk-edit-panel");
    await preview.locator(".textedit").first().waitFor();
    await vscode.command("View: Toggle Maximized Panel");
    await expect.poll(() => preview.locator(".textedit").count()).toBe(5);
    await photographRows(vscode, "rename", preview.locator(".monaco-list-row"));
    await vscode.command("View: Toggle Maximized Panel");
    await preview.getByRole("button", { name: "Apply" }).click();
    for (const [file, text] of Object.entries(RENAME.result)) await expect.poll(() => session.read(file)).toBe(text);
  });

  test("says why a rename is refused", async () => {
    await vscode.openFile(RENAME.file);
    await vscode.goTo(RENAME.line, RENAME.column);
    await vscode.startRename("age");
    await press("Enter");
    await expect
      .poll(() => vscode.page.locator(".notification-toast").allInnerTexts())
      .toEqual([expect.stringContaining("would collide with the `age`")]);
    await vscode.command("Notifications: Clear All Notifications");
  });

  test("formats a file", async () => {
    await type(FORMATTING);
    await vscode.command("Format Document");
    await expect.poll(() => saved(FORMATTING.file)).toBe(FORMATTING.result);
  });

  test("goes to a definition in the prelude, where hovers work too", async () => {
    await vscode.openFile(DEFINITION.file);
    await vscode.goTo(DEFINITION.line, DEFINITION.column);
    await press("F12");
    await expect.poll(() => vscode.activeFile()).toBe(DEFINITION.target.file);
    await expect.poll(() => vscode.textAtCursor()).toContain(DEFINITION.target.from);
    await vscode.command("Show or Focus Hover");
    await vscode.page.locator(".monaco-hover:visible", { hasText: "The number of elements" }).waitFor();
    expect(await vscode.squiggles()).toEqual([]);
  });
}
