import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";

/** Where a program is shown. The text has a terminal's line ends. */
export type Screen = (text: string) => void;

/**
 * Runs its arguments with both kinds of output on one pipe, which Node can do only with a pipe that it has inherited.
 * Two pipes would show a fault before the lines that led to it.
 */
const JOIN_OUTPUTS = `
  process.on("SIGTERM", () => child.kill("SIGKILL"));
  const child = require("node:child_process").spawn(process.execPath, process.argv.slice(1), { stdio: [0, 1, 1] });
  child.on("exit", (status) => process.exit(status ?? 1));`;

/** Output is read no faster than a terminal can draw it, or an endless loop of prints would go on after Ctrl+C. */
const CHARACTERS_PER_MS = 500;

const KEY = { interrupt: "\x03", endOfInput: "\x04", enter: "\r", backspace: "\x7f", eraseLine: "\x15" };
const SAVE_CURSOR = "\x1b7";
const ERASE_FROM_SAVED_CURSOR = "\x1b8\x1b[J";

/**
 * One run of `qala-ls run`, with the line editing that a terminal's driver would give it. A terminal of VS Code's own
 * would close with the program, and would expand a `${…}` in the path.
 */
export class Program {
  private readonly child: ChildProcessWithoutNullStreams;
  /** Typed, and not yet entered. */
  private line = "";
  private isAtLineStart = true;
  private state: "running" | "stopping" | "ended" = "running";

  constructor(
    { server, file, folder }: { server: string; file: string; folder: string },
    private readonly screen: Screen,
  ) {
    const env = { FORCE_COLOR: process.env["NO_COLOR"] ? undefined : "1", ...process.env, ELECTRON_RUN_AS_NODE: "1" };
    this.child = spawn(process.execPath, ["--eval", JOIN_OUTPUTS, "--", server, "run", file], { cwd: folder, env });
    for (const output of [this.child.stdout, this.child.stderr]) {
      output.setEncoding("utf8").on("data", (text: string) => {
        this.show(text);
        output.pause();
        setTimeout(() => output.resume(), text.length / CHARACTERS_PER_MS);
      });
    }
    // The program may end without reading what was typed.
    this.child.stdin.on("error", () => {});
    this.child.on("error", (error) => this.end(`Could not start: ${error.message}`));
    this.child.on("close", (status) => this.end(this.state === "stopping" ? "Stopped" : `Ended with status ${status}`));
  }

  /** Keys as a terminal sends them. Those that would move the cursor do nothing. */
  type(keys: string): void {
    if (this.state !== "running") return;
    for (const [key] of keys.matchAll(/\x1b(?:\[[^@-~]*.|O.|.)?|\r\n?|[^\p{Cc}]+|[^]/gu)) {
      if (key === KEY.interrupt) return this.stop();
      if (!this.child.stdin.writable) continue;
      if (key.startsWith(KEY.enter) || key === "\n") this.send("\n");
      else if (key === KEY.endOfInput && this.line === "") this.child.stdin.end();
      else if (key === KEY.endOfInput) this.send("");
      else if (key === KEY.backspace || key === "\b") this.retype(withoutLastCharacter(this.line));
      else if (key === KEY.eraseLine) this.retype("");
      else if (key === "\t" || !/^\p{Cc}/u.test(key)) this.append(key);
    }
  }

  stop(): void {
    if (this.state !== "running") return;
    this.state = "stopping";
    this.child.kill();
  }

  private append(text: string): void {
    this.screen(this.line === "" ? SAVE_CURSOR + text : text);
    this.line += text;
  }

  /** Drawing the line again needs no knowledge of how wide its characters are. */
  private retype(line: string): void {
    if (this.line !== "") this.screen(ERASE_FROM_SAVED_CURSOR + line);
    this.line = line;
  }

  private send(ending: string): void {
    const { line } = this;
    this.child.stdin.write(line + ending);
    this.line = "";
    this.isAtLineStart &&= line === "";
    this.show(ending);
  }

  /** What is being typed stays below the output. */
  private show(text: string): void {
    if (text === "") return;
    const { line } = this;
    this.retype("");
    this.screen(text.replaceAll("\n", "\r\n"));
    this.isAtLineStart = text.endsWith("\n");
    if (line !== "") this.append(line);
  }

  private end(how: string): void {
    if (this.state === "ended") return;
    this.state = "ended";
    this.retype("");
    this.show(`${this.isAtLineStart ? "" : "\n"}\x1b[2m[${how}]\x1b[0m\n`);
  }
}

function withoutLastCharacter(line: string): string {
  return line.slice(0, new Intl.Segmenter().segment(line).containing(line.length - 1)?.index);
}
