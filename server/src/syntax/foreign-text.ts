// Comments, quotes, signs and spaces that other languages or a word processor would have, and the markers of a merge
// conflict. None can be part of a valid program, so each is reported and then read as what was meant.
import type { Span } from "../text/span.ts";

/** A mistake whose meaning is plain. */
export interface Slip extends Span {
  readonly message: string;
  /** What to write instead, if that is certain. */
  readonly replacement: string | undefined;
}

const SPACES = "\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000";
const INVISIBLES = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff";
const SIGNS: Readonly<Record<string, string>> = { "===": "==", "!==": "!=", "::": ".", "−": "-", "–": "-" };

/** From the marker that ends our side of a conflict to the one that ends theirs. */
export const OTHER_SIDE = String.raw`(?<![^\r\n])(?:={7}|\|{7}(?: [^\r\n]*)?)(?![^\r\n])[^]*?(?:[\r\n]>{7}[^\r\n]*|(?![^]))`;

export const FOREIGN_STARTS = [..."/#'`“”„‘’=!:−–<|", ...SPACES, ...INVISIBLES];

export const FOREIGN = new RegExp(
  [
    String.raw`/\*[^]*?(?:\*/|$)`,
    String.raw`(?<![^\r\n])<{7}[^\r\n]*`,
    OTHER_SIDE,
    String.raw`#[^\r\n]*`,
    String.raw`['‘’](?:\\[^\r\n]|[^'‘’\\\r\n]){0,2000}['‘’]`,
    String.raw`[“”„][^“”"\r\n]{0,2000}[“”"]`,
    "`[^`\\r\\n]*`",
    `[${SPACES}](?:[ ${SPACES}]*[${SPACES}])?`,
    `[${INVISIBLES}]+`,
    ...Object.keys(SIGNS),
  ].join("|"),
  "y",
);

/** The text with each foreign part replaced by Qala of the same length, so that offsets stay as they are. */
export function naturalised(text: string, parts: readonly Span[]): { code: string; slips: Slip[] } {
  const slips: Slip[] = [];
  let [code, from] = ["", 0];
  for (const { start, end } of parts) {
    if (start < from) continue;
    const found = text.slice(start, end);
    // The rest of a name that an invisible character has cut in two is joined to it again.
    const rest = INVISIBLES.includes(found.charAt(0)) && /\w/.test(text.charAt(start - 1)) ? wordAt(text, end) : "";
    const { readAs, message, replacement } = meaningOf(found, /^[ \t]*(?:[\r\n]|$)/.test(text.slice(end, end + 200)));
    slips.push({ start, end, message, replacement });
    code += text.slice(from, start) + rest + readAs.padEnd(found.length);
    from = end + rest.length;
  }
  return { code: code + text.slice(from), slips };
}

function wordAt(text: string, offset: number): string {
  return /^\w*/.exec(text.slice(offset, offset + 200))?.[0] ?? "";
}

type Meaning = Pick<Slip, "message" | "replacement"> & { readonly readAs: string };

function meaningOf(found: string, endsItsLine: boolean): Meaning {
  const first = found.charAt(0);
  const sign = SIGNS[found];
  if (sign) return { readAs: sign, message: `write \`${sign}\` for \`${found}\``, replacement: sign };
  if ("<|=".includes(first)) {
    const message =
      first === "<"
        ? "a merge conflict starts here; keep one side, and remove the markers"
        : "this is the other side of a merge conflict, which is not checked";
    return { readAs: blanked(found), message, replacement: undefined };
  }
  if (first === "/") {
    const replacement = endsItsLine && /..\*\/$/s.test(found) ? lineComments(found) : undefined;
    const message = "there are no `/* */` comments; write `//` before each line";
    return { readAs: blanked(found), message, replacement };
  }
  if (first === "#") {
    const replacement = /^#[![]/.test(found) ? undefined : `//${found.slice(1)}`;
    return { readAs: "", message: "a comment starts with `//`, not `#`", replacement };
  }
  const point = `U+${first.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (SPACES.includes(first)) {
    const message = `this is a ${first === "\u00a0" ? "non-breaking" : "special"} space (${point}); write an ordinary space`;
    return { readAs: "", message, replacement: " ".repeat(found.length) };
  }
  if (INVISIBLES.includes(first))
    return {
      readAs: "",
      message: `there is an invisible, zero-width character here (${point}); remove it`,
      replacement: "",
    };
  return quoted(first, found.slice(1, -1));
}

const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");

function quoted(quote: string, content: string): Meaning {
  const isCurly = "“”„".includes(quote);
  const what = quote === "'" ? "single quotes" : quote === "`" ? "backticks" : "curly quotes";
  const byte = quote === "'" && /^(?:[ -~]|\\.)$/.test(content) ? `, and a byte is \`b'${content}'\`` : "";
  const message = `a string is written in straight double quotes, \`"…"\`, not in ${what}${byte}`;
  if (isCurly) return { readAs: `"${content.replace(/\\$/, "_")}"`, message, replacement: `"${content}"` };
  const escaped = content.replace(/\\.|\$?\{|"/g, (piece) => {
    if (piece === "${" && quote === "`") return "{";
    return piece.startsWith("\\") ? piece.replace(/\\(['`])/, "$1") : piece.replace(/["{]/, "\\$&");
  });
  return { readAs: `"${content.replace(/["{\\]/g, "_")}"`, message, replacement: `"${escaped}"` };
}

/** `/**` documents what follows, as `///` does. */
function lineComments(comment: string): string {
  const marker = /^\/\*\*[^/]/.test(comment) ? "///" : "//";
  const body = comment.replace(/^\/\*+(?!\/)\s*|^\/\*/, "").replace(/\s*\*+\/$/, "");
  const lines = body
    .replace(/^\*(?: |$)/, "")
    .replace(/(\r\n?|\n)([ \t]*?)(?: ?\*(?: |(?=[\r\n]|$))|(?=[^ \t]|$))/g, `$1$2${marker} `);
  return `${marker} ${lines}`.replace(/ +(?=[\r\n]|$)/g, "");
}
