// Keywords of other languages. They are ordinary names in Qala, so they are looked for only on lines that do not parse.
import type { Slip } from "./foreign-text.ts";
import { lex, type Lexed } from "./lexer.ts";
import * as T from "./tokens.ts";
import type { Token } from "./tokens.ts";

interface Habit {
  readonly words: readonly string[];
  readonly ours: string;
  /** Tested on the text that follows the word on its line. */
  readonly before: RegExp;
}

const OPERAND = /^\s+[\w!("]/;

const HABITS: readonly Habit[] = [
  { words: ["elif", "elsif", "elseif"], ours: "else if", before: /^\s*[\w!("-].*\{/ },
  { words: ["function", "func", "fun", "def"], ours: "fn", before: /^\s+[\w.]+\s*[(<]|^\s*\(.*\).*(?:=>|\{)/ },
  { words: ["var"], ours: "let mut", before: /^\s+\w+\s*[:=]/ },
  { words: ["val", "const"], ours: "let", before: /^\s+\w+\s*[:=]/ },
  { words: ["export", "public"], ours: "pub", before: /^\s+(?:fn|function|struct|enum|interface|type|const)\s/ },
  { words: ["and"], ours: "&&", before: OPERAND },
  { words: ["not"], ours: "!", before: OPERAND },
];

/** The tokens with Qala's words for the foreign ones, if `isSuspect` finds any. */
export function withOurWords(lexed: Lexed, isSuspect: (token: Token) => boolean): Lexed | undefined {
  const slips: Slip[] = [];
  const tokens = lexed.tokens.flatMap((token) => {
    const habit = token.tokenType === T.Identifier && HABITS.find(({ words }) => words.includes(token.image));
    if (!habit) return token;
    const [start, end] = [token.startOffset, T.endOf(token)];
    const line = /^.*/.exec(lexed.code.slice(end, end + 200))?.[0] ?? "";
    // In column 0 a `const` is an item, as it should be.
    const isItem =
      token.image === "const" &&
      /^(?:pub )?$/.test(/.*$/.exec(lexed.code.slice(Math.max(0, start - 5), start))?.[0] ?? "");
    if (isItem || !habit.before.test(line) || !isSuspect(token)) return token;
    const space = habit.ours === "!" ? line.length - line.trimStart().length : 0;
    slips.push({
      start,
      end: end + space,
      message: `write \`${habit.ours}\` for \`${token.image}\``,
      replacement: habit.ours,
    });
    return lex(habit.ours).tokens.map((ours) => ({ ...ours, startOffset: start }));
  });
  return slips.length > 0
    ? { ...lexed, tokens, slips: [...lexed.slips, ...slips].sort((a, b) => a.start - b.start) }
    : undefined;
}
