// Comments and blank lines live in the gaps between tokens. Every gap is printed exactly once, and one with a comment
// always ends its line, so no comment can be lost, and none can swallow code.
import { hardline, indent, KEEP_SPACES, lineSuffix, trim, type Doc } from "./docs.ts";

interface OwnLineComment {
  readonly text: string;
  readonly blankAbove: boolean;
}

export interface Gap {
  /** The comment on the line of the token before. */
  readonly trailing: string | undefined;
  readonly comments: readonly OwnLineComment[];
  /** There is a blank line directly above the token after. */
  readonly blank: boolean;
  readonly newline: boolean;
}

export const NO_GAP: Gap = { trailing: undefined, comments: [], blank: false, newline: false };

/** `text` holds only white space and comments. */
export function readGap(text: string, startsLine: boolean): Gap {
  if (text === "" || text === " ") return NO_GAP;
  const lines = text.split(/\r\n?|\n/).map((line, index, all) => trimmed(line, all[index + 1]));
  const trailing = startsLine ? undefined : lines.shift()?.trimEnd() || undefined;
  const comments: OwnLineComment[] = [];
  let blank = false;
  for (const [index, line] of lines.entries()) {
    if (line !== "") comments.push({ text: line, blankAbove: blank });
    // The last line is where the token after stands.
    if (line !== "" || index < lines.length - 1) blank = line === "";
  }
  return { trailing, comments, blank, newline: /[\r\n]/.test(text) };
}

/** In Markdown, two spaces at the end of a line break the paragraph there. */
function trimmed(line: string, next = ""): string {
  const text = line.trim();
  const breaks = line.endsWith("  ") && /^\/\/\/(?!\/)./.test(text) && /^\/\/(?!\/$)/.test(next.trim());
  return breaks ? `${text}  ${KEEP_SPACES}` : text;
}

export function hasComments(gap: Gap): boolean {
  return gap.trailing !== undefined || gap.comments.length > 0;
}

/** The gap that is left when the tokens between these are dropped. */
export function merged(gaps: readonly Gap[]): Gap {
  const comments: OwnLineComment[] = [];
  let trailing: string | undefined;
  let blank = false;
  for (const gap of gaps) {
    const later = trailing === undefined && comments.length === 0 ? gap : ownLines(gap);
    trailing ??= later.trailing;
    for (const { text, blankAbove } of later.comments) {
      comments.push({ text, blankAbove: blankAbove || blank });
      blank = false;
    }
    blank ||= later.blank;
  }
  return { trailing, comments, blank, newline: gaps.some(({ newline }) => newline) };
}

/** For a gap with no token before it on its line. */
export function ownLines(gap: Gap): Gap {
  if (gap.trailing === undefined) return gap;
  return { ...gap, trailing: undefined, comments: [{ text: gap.trailing, blankAbove: false }, ...gap.comments] };
}

export function withoutFirstBlank(gap: Gap): Gap {
  const [first, ...rest] = gap.comments;
  return first ? { ...gap, comments: [{ ...first, blankAbove: false }, ...rest] } : { ...gap, blank: false };
}

/** Up to the end of the last comment. */
export function commentsOf({ trailing, comments }: Gap): Doc {
  return [
    // As a suffix it does not count towards the width, so code is not broken to make room for it.
    trailing === undefined ? "" : lineSuffix([trim, " ", trailing]),
    comments.map(({ text, blankAbove }) => [blankAbove ? hardline : "", hardline, text]),
  ];
}

/** Between two of a kind: `separator`, unless comments or a blank line end the line. */
export function between(gap: Gap, separator: Doc): Doc {
  if (!hasComments(gap) && !gap.blank) return separator;
  return [commentsOf(gap), gap.blank ? hardline : "", hardline];
}

/** Where no blank line belongs, as after an opening bracket. */
export function before(gap: Gap, separator: Doc): Doc {
  return between(withoutFirstBlank(gap), separator);
}

/** Before a closing bracket. The comments are indented as what it encloses. */
export function closing(gap: Gap, separator: Doc): Doc {
  return hasComments(gap) ? [indent(commentsOf(gap)), hardline] : separator;
}

/** `doc` on the same line, or indented on the next if a comment is in the way. */
export function continued(gap: Gap, separator: "" | " ", doc: Doc): Doc {
  return hasComments(gap) ? indent([before(gap, ""), doc]) : [separator, doc];
}
