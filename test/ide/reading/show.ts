// Programs with the answers written into them.
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../../server/src/ide/inlay-hints.ts";
import { MODIFIER } from "../../../server/src/ide/reading/legend.ts";
import { semanticTokens } from "../../../server/src/ide/semantic-tokens.ts";
import { applyEdits, insert } from "../../../server/src/text/edits.ts";
import { shift } from "../../../server/src/text/span.ts";

export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

export const wholeOf = (file) => ({ start: 0, end: file.source().text.length });

export const hintsOf = (file, settings = {}, span = wholeOf(file)) =>
  finish(inlayHints(file, span, { ...DEFAULT_HINT_SETTINGS, ...settings }));

/** The text with each hint between `‹` and `›`. */
export function withHints(file, settings = {}) {
  const edits = hintsOf(file, settings).map(({ offset, label }) => insert(offset, `‹${label}›`));
  return applyEdits(file.source().text, edits).trimEnd();
}

/** With the offsets of the file. */
export const placed = (items) =>
  items.flatMap(({ tokens, toFile }) => tokens.map((token) => ({ ...token, ...shift(token, toFile) })));

/** Each as `text:kind.modifier.modifier`. */
export function tokensOf(file, wanted = "names", span = wholeOf(file)) {
  return placed(finish(semanticTokens(file, span, wanted))).map(({ start, end, kind, modifiers }) => {
    const names = Object.keys(MODIFIER).filter((name) => modifiers & MODIFIER[name]);
    return `${file.source().text.slice(start, end)}:${[kind, ...names].join(".")}`;
  });
}
