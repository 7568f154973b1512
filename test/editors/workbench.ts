// What a person does and sees in VS Code's window. Lines and columns count from 1.
import type { Page } from "playwright-core";

const plain = (text) => text.replaceAll("\u00a0", " ");

export class Workbench {
  constructor(readonly page: Page) {}

  get #editor() {
    return this.page.locator(".editor-instance .monaco-editor").first();
  }

  async #pick(query, label) {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(query);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }

  command(title) {
    return this.#pick(`>${title}`, title);
  }

  async ready() {
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async openFile(name) {
    await this.#pick(name, name);
    await this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${encodeURIComponent(name)}"]`).waitFor();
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
    await this.command("View: Toggle Problems");
    await this.page.locator(".markers-panel").waitFor();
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
