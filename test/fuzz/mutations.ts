// The programs to start from, and what a slipping hand or a bad paste does to them.
import { posix } from "node:path";
import type { Edit } from "../../server/src/text/edits.ts";
import { generate } from "../soundness/generate.ts";
import type { Random } from "../soundness/random.ts";
import { blocksIn, filesIn, filesOf, read } from "../support/manual.ts";

/** Texts by path. The first is the one that is edited. */
export type Program = Readonly<Record<string, string>>;

const EXAMPLES = filesIn("examples/", ".qala").map((name) => [`/${name}`, read(name)]);
const MANUAL = filesIn("docs/", ".md").flatMap((page) => blocksIn(read(page)).map(({ code }) => filesOf(code)));

const SETTINGS = `{
  "exclude": ["vendor", "**/*.{gen,old}.qala"], // Not ours.
  "warnings": { "unused_item": "warn", "sum": "error" },
  "rules": [
    { "name": "sum", "match": "$a:i64 + $b", "replace": "$b - -$a", "message": "subtract" },
    { "name": "size", "match": "len($s) == 0", "replace": "len($s) < 1" },
  ],
}`;

/** What the programs seldom hold. */
const STRANGE = [
  ...["\r", "\r\n", "\n", "\t", "\0", "\x1b", "\ufeff", "\u2028", "\u00a0", "\u200b", "é", "😀", "\ud83d", "“", "\\"],
  ...["'", "`", "#", "#!", "$", "@", "/*", "//", "/// ", "\n/// example: ", '"{', '}"', "b'", "\\u{", "0x", "1e", "1."],
  ...["99999999999999999999", "_", "?", "..", "self", "comptime ", "declare ", "infer ", "keyof ", "typeof ", "defer "],
  ...["__proto__", "constructor", "toString", "\nfn ", "\npub ", "\ntype ", "\nconst ", "\nimport ", "\ninterface "],
];

/** Not the product's lexer, whose faults would then hide themselves. */
export const piecesOf = (text: string): string[] => text.match(/\w+|\s+|[^]/g) ?? [];

export function pickProgram(random: Random): Program {
  const fromExamples = () => {
    const [path, text] = random.pick(EXAMPLES);
    const beside = EXAMPLES.filter(([other]) => posix.dirname(other) === posix.dirname(path));
    return { [path]: text, ...(beside.some(([, one]) => /^import /m.test(one)) && Object.fromEntries(beside)) };
  };
  return random.choose<Program>(
    [2, fromExamples],
    [0.5, () => ({ ...fromExamples(), "/qala.json": SETTINGS })],
    [0.5, () => ({ "/qala.json": SETTINGS, ...random.pick(MANUAL) })],
    [6, () => Object.fromEntries(random.shuffled(Object.entries(random.pick(MANUAL))))],
    [2, () => ({ "/main.qala": generate(random.between(0, 1e6)) })],
  );
}

export function mutation(text: string, random: Random): Edit {
  const tokens = [...text.matchAll(/\w+|\S/g)].map(({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
  }));
  const textOf = ({ start, end }) => text.slice(start, end);
  const anywhere = random.between(0, text.length);
  const insert = (at: number, added: string): Edit => ({ start: at, end: at, text: added });
  if (tokens.length === 0) return insert(anywhere, random.pick(STRANGE));

  const run = (most: number) => {
    const first = random.between(0, tokens.length - 1);
    return {
      start: tokens[first].start,
      end: tokens[Math.min(first + random.between(0, most), tokens.length - 1)].end,
    };
  };
  const token = run(0);
  const names = tokens.filter((one) => /^[a-z_]/i.test(text[one.start]));
  const elsewhere = () => Object.values(random.pick(MANUAL)).join("");
  const restOfLine = anywhere + text.slice(anywhere).search(/[\r\n]|$/);
  return random.choose<Edit>(
    [3, () => ({ ...token, text: "" })],
    [2, () => ({ ...run(12), text: "" })],
    [2, () => ({ ...token, text: textOf(run(0)) })],
    [2, () => insert(token.start, `${textOf(run(8))} `)],
    // These mostly still parse, and so reach further.
    [5, () => names.length > 0 && { ...random.pick(names), text: textOf(random.pick(names)) }],
    [2, () => names.length > 0 && { ...random.pick(names), text: random.pick(["_", "None", '""', "[]", "()", "0"]) }],
    [2, () => insert(random.pick([0, text.length]), elsewhere())],
    [2, () => insert(token.end, random.pick(piecesOf(elsewhere() || " ")))],
    [2, () => insert(token.end, random.pick([".", "(", " |> ", ", ", " is ", "[", " {", "<", ": "]))],
    [3, () => insert(random.pick([anywhere, token.start]), random.pick(STRANGE))],
    [2, () => ({ start: anywhere, end: restOfLine, text: "" })],
    [1, () => ({ start: anywhere, end: text.length, text: "" })],
    [0.5, () => insert(token.start, textOf(run(3)).repeat(random.pick([2, 30, 99, 150])))],
    [0.3, () => ({ start: 0, end: text.length, text: text.replace(/\r\n?|\n/g, random.pick(["\r\n", "\r", " "])) })],
  );
}
