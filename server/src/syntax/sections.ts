// A section runs from one item in column 0 to the next. No token spans lines, and such an item closes everything
// that is open, so each section can be parsed alone.
import { OTHER_SIDE } from "./foreign-text.ts";

const NAME = String.raw`(?!(?:is|in|or)\b)[A-Za-z_]`;
const ITEM_START = [
  String.raw`fn(?:[ \t]+[A-Za-z_]|[ \t]*$)`,
  String.raw`(?:struct|enum|interface)\b(?![ \t]*:)`,
  String.raw`(?:pub|type|const|declare|import)[ \t]+${NAME}`,
  String.raw`import[ \t]*(?:\{|\*[ \t]*as\b)`,
].join("|");
// `^` would also match after U+2028 and U+2029, which do not end a line here.
const NEXT_ITEM = new RegExp(String.raw`[\r\n](?=${ITEM_START}|[ \t]*/\*|[=|]{7})`, "gm");
/** A block comment or a conflict's other side is a mistake, but only one, whatever it holds. */
const HIDDEN = new RegExp(String.raw`[ \t]*/\*[^]*?(?:\*/|$)|${OTHER_SIDE}|[=|]{7}`, "y");
const COMMENT_LINES = /(?:[ \t]*\/\/[^\r\n]*(?:\r\n?|\n))*/y;
const INTERFACE = /(?:pub[ \t]+)?interface\b/y;
const BODILESS_METHOD = /fn[ \t]+\w+(?![^\r\n]*(?:=>|\{[ \t]*(?:$|(?!\w+\??:|\.\.)\S)))/my;

function matchEnd(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Where the section that starts at `start` ends. It reads no further than the first line of the next item. */
export function sectionEnd(text: string, start: number): number {
  const heading = matchEnd(COMMENT_LINES, text, start) ?? start;
  const isInterface = matchEnd(INTERFACE, text, heading) !== undefined;
  let open = 0;
  const pastHidden = (at: number): number => matchEnd(HIDDEN, text, at) ?? at;
  for (
    let from = pastHidden(heading), next;
    (next = matchEnd(NEXT_ITEM, text, from)) !== undefined;
    from = pastHidden(next)
  ) {
    if (pastHidden(next) > next) continue;
    if (isInterface) open += braceBalance(text.slice(from, next));
    if (open <= 0 || matchEnd(BODILESS_METHOD, text, next) === undefined)
      return startOfCommentsAbove(text, next, heading);
  }
  return text.length;
}

function braceBalance(code: string): number {
  const braces = code.replace(/\/\/[^\r\n]*|[^{}]/g, "");
  return 2 * braces.replaceAll("}", "").length - braces.length;
}

function startOfCommentsAbove(text: string, lineStart: number, floor: number): number {
  for (let start = lineStart; ;) {
    let above = start - (text.startsWith("\r\n", start - 2) ? 2 : 1);
    while (above > floor && text[above - 1] !== "\n" && text[above - 1] !== "\r") above--;
    if (above <= floor || !text.slice(above, start).trimStart().startsWith("//")) return start;
    start = above;
  }
}
