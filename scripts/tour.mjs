// Opens examples/tour.qala in the built server, as an editor would, and prints what comes back.
import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { Client, uriOf } from "./lsp-client.mjs";

/**
 * @typedef {import("vscode-languageserver").Diagnostic} Diagnostic
 * @typedef {import("vscode-languageserver").Position} Position
 */

const path = fileURLToPath(new URL("../examples/tour.qala", import.meta.url));
const vsix = fileURLToPath(new URL("../qala.vsix", import.meta.url));
const text = readFileSync(path, "utf8");
const lines = text.split(/\r?\n/);

const coloured = process.stdout.isTTY && !process.env.NO_COLOR;
/** @type {(code: number) => (text: string) => string} */
const style = (code) => (text) => (coloured ? `\x1b[${code}m${text}\x1b[0m` : text);
const [bold, red, yellow, cyan] = [1, 31, 33, 36].map(style);

/** @type {(at: Position, mark: string, notes: string[]) => void} */
function printExcerpt({ line, character }, mark, notes) {
  const source = lines[line].replace(/ \/\/ mistake:.*/, "");
  console.log(`${String(line + 1).padStart(4)} │ ${source}`);
  console.log(`     │ ${" ".repeat(character)}${mark}`);
  for (const note of notes) console.log(`     │ ${note}`);
  console.log();
}

/** @param {Diagnostic} diagnostic */
function printSquiggle({ range: { start, end }, severity = 1, code, message, relatedInformation = [] }) {
  const paint = severity === 1 ? red : yellow;
  const width = (end.line === start.line ? end.character : lines[start.line].length) - start.character;
  const label = paint(`${["error", "warning", "info", "hint"][severity - 1]}[${code}]`);
  const related = relatedInformation.map(({ location, message }) =>
    location.uri === uriOf(path) ? `line ${location.range.start.line + 1}: ${message}` : message,
  );
  printExcerpt(start, paint("~".repeat(Math.max(width, 1))), [...`${label}: ${message}`.split("\n"), ...related]);
}

/** @type {(at: Position, markdown: string) => void} */
function printHover(at, markdown) {
  const [heading = "(no hover)", ...rest] = markdown.split("\n").filter((line) => !/^(```.*|-{3,}|\s*)$/.test(line));
  printExcerpt(at, cyan("^"), [cyan(heading), ...rest]);
}

/** @type {Position[]} A comment `^ hover` points at a name on the line above it. */
const carets = lines.flatMap((line, index) =>
  /^\s*\/\/\s*\^ hover$/.test(line) ? [{ line: index - 1, character: line.indexOf("^") }] : [],
);

const client = await Client.start({ root: dirname(path), pull: true });
try {
  client.open(uriOf(path), text);
  console.log(`\n${bold(`Squiggles in ${relative(".", path)}`)} (its mistakes are deliberate)\n`);
  for (const diagnostic of await client.diagnostics(uriOf(path))) printSquiggle(diagnostic);
  console.log(`${bold("Hovers")}\n`);
  for (const caret of carets) printHover(caret, await client.hover(uriOf(path), caret));
} finally {
  await client.stop();
}
console.log(`${bold("To get the same in VS Code:")}\n`);
console.log(`code --install-extension ${relative(".", vsix)}`);
