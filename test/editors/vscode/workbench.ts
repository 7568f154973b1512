// What a person does and sees in VS Code's window. Lines and columns count from 1.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Page } from "playwright-core";
import { vi } from "vitest";

const plain = (text) => text.replaceAll("\u00a0", " ");

export class Workbench {
  page: Page;

  get #editor() {
    return this.page.locator(".editor-instance .monaco-editor").first();
  }

  async #pick(query, label) {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(query);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
    // Left where it clicked, the pointer would bring up a tooltip.
    await this.page.mouse.move(0, 0);
  }

  command(title) {
    return this.#pick(`>${title}`, title);
  }

  async attach(page: Page) {
    this.page = page;
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async openFile(name, part = name) {
    await this.#pick(part, part);
    await vi.waitUntil(async () => (await this.activeFile()) === name, { timeout: 60_000 });
  }

  async activeFile() {
    return basename(decodeURIComponent((await this.#editor.getAttribute("data-uri")) ?? ""));
  }

  /** The text on the screen has hints in it, so tests read the saved file. */
  async save() {
    await this.page.keyboard.press("Control+s");
  }

  /** The text from the cursor to the end of its line. */
  async textAtCursor() {
    const status = await this.page.locator('[id="status.editor.selection"]').innerText();
    const [line, column] = status.match(/\d+/g).map(Number);
    const path = decodeURIComponent(new URL(await this.#editor.getAttribute("data-uri")).pathname);
    return readFileSync(path, "utf8")
      .split("\n")
      [line - 1]?.slice(column - 1);
  }

  async goTo(line, column = 1) {
    await this.#pick(`:${line}:${column}`, `Go to line ${line}`);
  }

  async insertSnippet(prefix) {
    await this.command("Snippets: Insert Snippet");
    await this.page.getByPlaceholder("Select a snippet").fill(prefix);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: prefix }).first().click();
  }

  /** Types key by key, so the server sees every broken state on the way. */
  async typeBelow(line, text) {
    await this.goTo(line);
    await this.page.keyboard.press("End");
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.type(text, { delay: 20 });
  }

  /** The visible lines, top to bottom. The editor keeps their elements in any order. */
  async lines() {
    const lines = await this.#editor
      .locator(".view-lines .view-line")
      .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
    return lines.map(plain);
  }

  /** The visible text that has a red squiggle under it, one entry for each squiggle. */
  async squiggles() {
    const texts = await this.#editor.evaluate((editor) => {
      const characters = [];
      const walker = document.createTreeWalker(editor.querySelector(".view-lines"), NodeFilter.SHOW_TEXT);
      for (let node; (node = walker.nextNode());) {
        for (let offset = 0; offset < node.length; offset++) {
          const range = new Range();
          range.setStart(node, offset);
          range.setEnd(node, offset + 1);
          const { x, y, width, height } = range.getBoundingClientRect();
          characters.push({ text: node.data[offset], x: x + width / 2, y: y + height / 2 });
        }
      }
      return [...editor.querySelectorAll(".squiggly-error")].map((squiggle) => {
        const { left, right, top, bottom } = squiggle.getBoundingClientRect();
        const above = characters.filter(({ x, y }) => left < x && x < right && top < y && y < bottom);
        return above.map(({ text }) => text).join("");
      });
    });
    return texts.map(plain);
  }

  /** The status bar's count, which includes errors that are scrolled out of sight. */
  async errorCount() {
    return parseInt(await this.page.locator('[id="status.problems"]').innerText());
  }

  async showProblems() {
    await this.command("Problems: Focus on Problems View");
    await this.page.locator(".markers-panel").waitFor();
  }

  async hidePanel() {
    const close = this.page.locator(".part.panel .codicon-panel-close");
    if (await close.isVisible()) await close.click();
  }

  suggestions() {
    return this.page.locator(".suggest-widget.visible .monaco-list-row .label-name").allInnerTexts();
  }

  async chooseSuggestion(label) {
    await this.page.locator(".suggest-widget.visible .label-name").getByText(label, { exact: true }).click();
  }

  actions() {
    return this.page.locator(".action-widget .monaco-list-row.action .title").allInnerTexts();
  }

  /** Presses F2 and types over the old name, which it gives. */
  async startRename(name) {
    await this.page.keyboard.press("F2");
    const input = this.#editor.locator(".rename-box input:focus");
    const old = await input.inputValue();
    await input.fill(name);
    return old;
  }

  /** Fills in the input box that has this title, once it shows. */
  async answer(title, text) {
    const input = this.page
      .locator(".quick-input-widget:visible", { hasText: title })
      .locator(".quick-input-box input");
    await input.fill(text);
    await input.press("Enter");
  }

  /** From their list, since a toast goes away by itself. */
  async notifications() {
    const list = this.page.locator(".notifications-center.visible");
    if (!(await list.isVisible())) await this.page.locator('[id="status.notifications"]').click();
    return list.locator(".notification-list-item-message").allInnerTexts();
  }

  problems() {
    return this.page.locator(".markers-panel .marker-message-details-container").allInnerTexts();
  }

  /** Rests the pointer on a position and gives the lines of the hover. */
  async hover(line, column) {
    await this.goTo(line, column);
    const hover = this.#editor.locator(".monaco-hover:visible", { has: this.page.locator(".monaco-tokenized-source") });
    // A hover asked for before the server is up is empty, and VS Code asks again only after another position.
    for (let tries = 1; ; tries++) {
      const { x, y, height } = await this.#editor.locator(".cursors-layer .cursor").boundingBox();
      await this.page.mouse.move(x - 12, y + height / 2);
      await this.page.mouse.move(x + 3, y + height / 2);
      try {
        return plain(await hover.innerText({ timeout: 3000 })).split("\n");
      } catch (error) {
        if (tries === 20) throw error;
      }
    }
  }

  /** The colour of the first visible token that is exactly `text`. */
  colourOf(text) {
    const token = this.#editor.locator(".view-line span span").getByText(text, { exact: true }).first();
    return token.evaluate((element) => getComputedStyle(element).color);
  }
}
