// The pictures of the manual. They go to the cache unless they are asked for, so that a run changes no tracked file.
import { join } from "node:path";
import { CACHE } from "../install/code-server.ts";

const FOLDER = process.env.QALA_EDITOR_SCREENSHOTS || CACHE;
const MARGIN = 10;
const WIDTH = 640;

export async function photographWindow(vscode, name, folder = FOLDER) {
  await vscode.page.screenshot({ animations: "disabled", path: join(folder, `${name}.png`) });
}

function crop({ page }, name, { x, y }, boxes, right = x + WIDTH) {
  const clip = { x, y, width: right - x, height: Math.max(...boxes.map((box) => box.y + box.height)) + 1 - y };
  return page.screenshot({ animations: "disabled", path: join(FOLDER, `${name}.png`), clip, scale: "css" });
}

/** Takes the first `lines` lines of the editor, and as much more as it takes to show `widget`. */
export async function photograph(vscode, name, { lines, widget = undefined }) {
  const boxOf = (selector) => vscode.page.locator(`${selector}:visible`).last().boundingBox();
  const text = await boxOf(".editor-instance .monaco-editor .view-lines");
  const number = vscode.page.locator(".editor-instance .line-numbers").getByText(String(lines), { exact: true });
  const boxes = [await number.boundingBox(), ...(widget ? [await boxOf(widget)] : [])];
  const right = Math.max(text.x + WIDTH, ...boxes.map((box) => box.x + box.width + 1));
  await crop(vscode, name, { x: text.x - MARGIN, y: text.y }, boxes, right);
}

/** Takes the left end of each of `rows`. */
export async function photographRows(vscode, name, rows) {
  const boxes = await Promise.all((await rows.all()).map((row) => row.boundingBox()));
  await crop(vscode, name, { x: boxes[0].x + 1, y: Math.min(...boxes.map((box) => box.y)) + 1 }, boxes);
}
