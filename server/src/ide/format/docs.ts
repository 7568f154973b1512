// Prettier's documents: text with optional line breaks, in groups that break only when they do not fit.
import { builders, printer, utils } from "prettier/doc";

export type Doc = builders.Doc;
export const { breakParent, group, hardline, ifBreak, indent, indentIfBreak, label, line, lineSuffix, softline, trim } =
  builders;
/** Whether a document takes several lines however wide the page is. */
export const { willBreak } = utils;

const WIDTH = 100;
const INDENT = 4;

/** The printer drops the spaces that end a line, unless this follows them. No token or comment can hold it. */
export const KEEP_SPACES = "\r";

/** Lines end in LF. */
export function render(doc: Doc, printWidth = WIDTH): string {
  return printer.printDocToString(doc, { printWidth, tabWidth: INDENT }).formatted.replaceAll(KEEP_SPACES, "");
}
