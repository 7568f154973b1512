/** What a terminal would obey, reorder or hide: controls, format characters, separators, halves of a pair. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\u1160-\u11ff]/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** One line of inert text: a tab becomes four spaces, and anything else unprintable an escape as Qala writes it. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === "\t" ? "    " : `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`,
  );
}

/** How many cells of a terminal `printable(text)` fills. */
export function printedWidth(text: string): number {
  let width = 0;
  for (const character of printable(text)) {
    if (character < "\u0300") width += 1;
    else if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}
