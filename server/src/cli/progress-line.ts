import { printable, printedWidth } from "./printable.ts";

/** Work that is over sooner than this needs no word of reassurance. */
const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

export function canRedraw(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== "dumb";
}

/** One line on a terminal's standard error that says how far long work has come, and leaves no trace. */
export class ProgressLine {
  readonly isWatched = canRedraw(process.stderr);
  private dueAt = Date.now() + QUIET_MS;
  private isShown = false;

  show(describe: () => string): void {
    if (!this.isWatched || Date.now() < this.dueAt) return;
    this.dueAt = Date.now() + REDRAW_MS;
    this.isShown = true;
    // A line that wraps could not be erased.
    const room = (process.stderr.columns || 80) - 1;
    const characters = [...printable(describe())].slice(0, room);
    while (printedWidth(characters.join("")) > room) characters.pop();
    process.stderr.write(ERASE_LINE + characters.join(""));
  }

  /** Before anything else is printed. */
  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
