// Starts code-server with qala.vsix installed, on a profile of its own, and opens it in headless Chromium.
import { execFile, spawn } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { CODE_SERVER } from "../install/code-server.ts";
import { pathOf } from "../install/programs.ts";

const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.activityBar.location": "hidden",
  "workbench.enableExperiments": false,
  "workbench.layoutControl.enabled": false,
  "breadcrumbs.enabled": false,
  "editor.fontSize": 15,
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
  "editor.hover.above": false,
  // A suggestion would take the Enter that was meant for the text.
  "editor.quickSuggestions": { other: "off", comments: "off", strings: "off" },
  // A terminal that is drawn on a canvas has no text to read.
  "terminal.integrated.gpuAcceleration": "off",
  "files.autoSave": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
};

const SERVE = [
  ...["--bind-addr", "127.0.0.1:0", "--auth", "password"],
  ...["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust", "--disable-proxy"],
];

const OFFLINE = [
  ...["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function addressOf(server) {
  return new Promise((found, fail) => {
    let log = "";
    const read = (chunk) => {
      log += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log);
      if (address) found(address[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => fail(new Error(`code-server ended before it listened:\n${log}`)));
  });
}

export class VsCodeSession {
  #home = realpathSync(mkdtempSync(join(tmpdir(), "qala-vscode-")));
  folder = join(this.#home, "project");
  #server;
  #browser;

  /** Opens a folder that holds `files`, and gives the page. Call `close` even if this fails. */
  async open(files) {
    mkdirSync(join(this.folder, ".vscode"), { recursive: true });
    this.configure({});
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    mkdirSync(join(this.#home, "data/User"), { recursive: true });
    writeFileSync(join(this.#home, "data/User/settings.json"), JSON.stringify(SETTINGS));

    // An empty gallery keeps VS Code from asking a marketplace about the extension.
    const env = { PATH: process.env.PATH, HOME: this.#home, EXTENSIONS_GALLERY: "{}" };
    const command = [CODE_SERVER, "--user-data-dir", join(this.#home, "data")];
    await promisify(execFile)(process.execPath, [...command, "--install-extension", resolve("qala.vsix")], { env });
    // code-server hands out a shell, so other users of the machine must not be able to walk in.
    const password = randomUUID();
    // Given a plain password it runs Argon2 on every request, and Markdown alone loads dozens of grammars.
    const hash = createHash("sha256").update(password).digest("hex");
    this.#server = spawn(process.execPath, [...command, ...SERVE], { env: { ...env, HASHED_PASSWORD: hash } });
    const address = await addressOf(this.#server);

    this.#browser = await chromium.launch({
      executablePath: pathOf("chromium"),
      args: OFFLINE,
    });
    const page = await this.#browser.newPage({ viewport: { width: 960, height: 600 }, deviceScaleFactor: 1.5 });
    page.setDefaultTimeout(60_000);
    await page.request.post(`${address}/login`, { form: { password }, maxRedirects: 0 });
    await page.goto(`${address}/?folder=${encodeURIComponent(this.folder)}`);
    return page;
  }

  read(name) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /** Replaces the workspace's settings. */
  configure(settings) {
    this.write(".vscode/settings.json", JSON.stringify(settings));
  }

  /** The text of the Qala output channel, which VS Code keeps in a file. */
  log() {
    const logs = join(this.#home, "data/logs");
    const files = readdirSync(logs, { recursive: true }).filter((path) => path.endsWith("Qala.log"));
    return files.map((path) => readFileSync(join(logs, path), "utf8")).join("");
  }

  async close() {
    await this.#browser?.close();
    if (this.#server?.exitCode === null && this.#server.signalCode === null) {
      const ended = once(this.#server, "exit");
      this.#server.kill();
      await ended;
    }
    rmSync(this.#home, { recursive: true, force: true, maxRetries: 5 });
  }
}
