import { beforeAll, beforeEach, expect, test } from "vitest";
import { CACHE } from "../install/code-server.ts";
import { photographWindow } from "./screenshots.ts";

const AREAS = `pub fn square(side: i64) -> i64 => pow(side, 2)
pub fn framed(side: i64) -> i64 => side + 2 |> pow(2)
pub fn asked() -> i64 => pow(len(args()), 2)
`;
const ENERGY = "pub fn energy(mass: i64, speed: i64) -> i64 => mass * pow(speed, 2) / 2\n";
const PATTERN = "pow($n:i64, 2)";

export const REWRITING_FILES = { "areas.qala": AREAS, "energy.qala": ENERGY };

/** The two commands that take a pattern. energy.qala is not open at first. */
export function rewriting(session, vscode) {
  const preview = () => vscode.page.locator(".bulk-edit-panel");
  const textsOf = async (rows) => (await rows.allTextContents()).map((text) => text.replaceAll("\u00a0", " "));

  async function search(pattern) {
    await vscode.command("Qala: Search by Pattern");
    await vscode.answer("Qala: Pattern", pattern);
  }

  async function rewrite(pattern, replacement) {
    await vscode.command("Qala: Rewrite by Pattern");
    await vscode.answer("Qala: Pattern", pattern);
    await vscode.answer(`Qala: Replace ${pattern} with`, replacement);
  }

  const expectNotification = (text) => expect.poll(() => vscode.notifications()).toContain(text);

  beforeAll(() => vscode.openFile("areas.qala"));
  beforeEach(() => vscode.command("Notifications: Clear All Notifications"));

  test("shows the matches of a search in a peek view", async () => {
    await search(PATTERN);
    const peek = vscode.page.locator(".peekview-widget");
    await expect.poll(() => peek.locator(".peekview-title .meta").innerText()).toContain("(4)");
    await expect
      .poll(() => textsOf(peek.locator(".referenceMatch .highlight")))
      .toEqual(["pow(side, 2)", "side + 2 |> pow(2)", "pow(len(args()), 2)"]);
    expect(await textsOf(peek.locator(".reference-file .label-name"))).toEqual(["areas.qala", "energy.qala"]);
    await photographWindow(vscode, "search", CACHE);
    await peek.locator(".peekview-actions .codicon-close").click();
  });

  test("says that nothing matches, and what is wrong with a pattern", async () => {
    await search("pow($n, 77)");
    await expectNotification("Nothing matches the pattern.");
    await search("pow($n:Nope, 2)");
    await expectNotification("bad pattern: in the type of `$n`: cannot find the type `Nope`; did you mean `None`?");
  });

  test("previews a rewrite, and changes nothing if it is discarded", async () => {
    await rewrite(PATTERN, "$n * $n");
    await preview().locator(".textedit").first().waitFor();
    await expectNotification("One match was skipped as unsafe to rewrite.");
    await expect.poll(() => session.log()).toContain("areas.qala:3:26: skipped: it would repeat the effect of");
    await vscode.command("Notifications: Clear All Notifications");
    await preview().getByRole("button", { name: "Discard" }).click();
    await preview().waitFor({ state: "hidden" });
    expect([session.read("areas.qala"), session.read("energy.qala")]).toEqual([AREAS, ENERGY]);
  });

  test("applies the changes that are left ticked in the preview, in a file that is not open too", async () => {
    await rewrite(PATTERN, "$n * $n");
    await preview().locator(".textedit").first().waitFor();
    await vscode.command("Notifications: Clear All Notifications");
    await vscode.command("View: Toggle Maximized Panel");
    await expect
      .poll(() => textsOf(preview().locator(".textedit .insert")))
      .toEqual(["side * side", "(side + 2) * (side + 2)", "(speed * speed)"]);
    await photographWindow(vscode, "rewrite", CACHE);
    const boxes = preview().locator(".textedit input[type=checkbox]");
    expect(await boxes.evaluateAll((all) => all.map((box) => box.checked))).toEqual([true, true, true]);
    await boxes.nth(1).uncheck();
    await vscode.command("View: Toggle Maximized Panel");
    await preview().getByRole("button", { name: "Apply" }).click();
    await expect.poll(() => session.read("energy.qala")).toBe(ENERGY.replace("pow(speed, 2)", "(speed * speed)"));
    await expect.poll(() => session.read("areas.qala")).toBe(AREAS.replace("pow(side, 2)", "side * side"));
  });
}
