// Edits that move, break or concern much of the 10,000-line file, beside an ordinary keystroke in the same server.
import { writeFileSync } from "node:fs";
import { Editor, operandIn, Spot } from "./editor.mjs";
import { median, timed } from "./measure.mjs";
import { printTable } from "./table.mjs";
import { languages, sizes, writeProject } from "./workload.mjs";

const ROUNDS = 20;
const { units } = sizes["10k-file"];

/** The race's file, in which each unit also calls `common`, and with a chain of inferred effects under a contract. */
function writeFile(folder) {
  const { path, text } = writeProject(folder, languages.qala, sizes["10k-file"]);
  const links = Array.from({ length: units }, (_, n) => `fn link${n}(n: i64) -> i64 { link${n + 1}(n) }\n`);
  const extended = `${text.replaceAll("let mut acc = seed", "let mut acc = common(seed)")}
fn common(seed: i64) -> i64 is pure { 0 }
pub fn top() -> i64 is pure { link0(0) }
${links.join("")}fn link${units}(n: i64) -> i64 { n }
`;
  writeFileSync(path, extended);
  return { path, text: extended };
}

const after = (text, words) => text.indexOf(words) + words.length;
const endOfSum = (text) => operandIn(text) + "w".length;

/** Each round types `typed` at the place, which must give `errors` of `code`, and then takes it back. */
const EDITS = [
  { title: "An ordinary keystroke", at: endOfSum, typed: (n) => `${n}`, errors: 1, code: "undefined_name" },
  { title: "A line at the top", at: () => 0, typed: (n) => `// ${n}\n`, errors: 0 },
  { title: "An unclosed `{`", at: endOfSum, typed: (n) => `; if w > ${n} {`, errors: 1, code: "syntax" },
  { title: 'An unclosed `"`', at: endOfSum, typed: (n) => `; let _s = "${n}`, errors: 1, code: "syntax" },
  {
    title: `A signature with ${units} callers, which all still fit`,
    at: (text) => after(text, "fn common(seed: i64"),
    typed: (n) => ` | "${n}"`,
    errors: 0,
  },
  {
    title: `A signature with ${units} callers, which all break`,
    at: (text) => after(text, "fn common(seed: i64"),
    typed: (n) => `, more${n}: i64`,
    errors: units,
    code: "arity",
  },
  {
    title: `An \`io\` call below ${units} inferred effects`,
    at: (text) => after(text, `fn link${units}(n: i64) -> i64 { `),
    typed: (n) => `println("${n}"); `,
    errors: 1,
    code: "effect_violation",
  },
];

export async function awkwardEdits({ runs, folder }) {
  const file = writeFile(folder);
  const edits = EDITS.map((edit) => ({ ...edit, spot: new Spot(file.text, edit.at(file.text)), made: [], undone: [] }));
  for (let run = 0; run < runs; run++) {
    const editor = await Editor.open(folder, file);
    try {
      await editor.expectErrors(0);
      // The edits take turns, so that none meets a warmer server than the others.
      for (let n = 0; n < ROUNDS; n++) {
        for (const { spot, typed, errors, code, made, undone } of edits) {
          const isWanted = (error) => error.code === code;
          await timed(made, () => (spot.write(editor, typed(n)), editor.expectErrors(errors, isWanted)));
          await timed(undone, () => (spot.write(editor, ""), editor.expectErrors(0)));
        }
      }
    } finally {
      await editor.close();
    }
  }
  const keystroke = median(edits[0].made);
  printTable(
    "Awkward edits",
    "From the edit to its verified diagnostics, over LSP, in the 10,000-line file. Medians in ms.",
    ["Edit", "Making it", "Taking it back", "Making it, in keystrokes"],
    edits.map(({ title, made, undone }) => [
      title,
      ...[median(made), median(undone), median(made) / keystroke].map((figure) => figure.toFixed(1)),
    ]),
  );
  return [];
}
