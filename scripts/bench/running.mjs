// The same programs under `qala-ls run` and under CPython, each timed as a whole process.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { qalaCommand } from "../lsp-client.mjs";
import { median, timed, verify } from "./measure.mjs";
import { printTable } from "./table.mjs";

const MOST = 1;
const PROGRAMS = {
  recursion: "Recursive calls",
  sorting: "Sorting",
  words: "A dictionary word count",
  variants: "Building and matching variants",
};

const sourceOf = (name) => fileURLToPath(new URL(`programs/${name}`, import.meta.url));

export async function running({ runs, folder }) {
  const python = findPython();
  if (!python) return ["running needs CPython 3.11, as python3.11 or python3"];
  const text = join(folder, "words.txt");
  mkdirSync(folder, { recursive: true });
  writeFileSync(text, prose());

  const [node, launcher] = qalaCommand();
  const [misses, rows] = [[], []];
  for (const [name, title] of Object.entries(PROGRAMS)) {
    const [ours, theirs, outputs] = [[], [], new Set()];
    const run = (program, ...args) => outputs.add(execFileSync(program, [...args, text], { encoding: "utf8" }));
    for (let round = 0; round < runs; round++) {
      await timed(ours, () => run(node, launcher, "run", sourceOf(`${name}.qala`)));
      await timed(theirs, () => run(python.program, sourceOf(`${name}.py`)));
    }
    verify(outputs.size === 1 && !outputs.has(""), `${name} printed ${JSON.stringify([...outputs])}`);
    const ratio = (median(ours) / median(theirs)).toFixed(2);
    if (ratio > MOST) misses.push(`running ${name} ${ratio} > ${MOST}`);
    rows.push([title, median(ours).toFixed(0), median(theirs).toFixed(0), ratio > MOST ? `**${ratio}**` : ratio]);
  }
  printTable(
    "Running programs",
    "Medians of whole processes that take turns and must print the same. Ours include starting Node and checking the " +
      `program. The target for each ratio is ${MOST}.`,
    ["Program", "qala-ls, ms", `CPython ${python.version}, ms`, "Ratio"],
    rows,
  );
  return misses;
}

/** The interpreter itself, since the command may be a version manager's slow wrapper. */
function findPython() {
  const script = "import platform as p, sys; print(p.python_implementation(), p.python_version(), sys.executable)";
  for (const command of ["python3.11", "python3"]) {
    const { stdout } = spawnSync(command, ["-c", script], { encoding: "utf8" });
    const [, version, program] = /^CPython (3\.11\.\d+) (.+)/.exec(stdout ?? "") ?? [];
    if (program) return { version, program };
  }
  return undefined;
}

/** Five million words from a vocabulary of 50,000, of which a few are very common, as in real text. */
function prose() {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const letter = () => String.fromCharCode(97 + Math.floor(random() * 26));
  const vocabulary = Array.from({ length: 50_000 }, () => Array.from({ length: 2 + random() * 9 }, letter).join(""));
  const word = () => vocabulary[Math.floor(vocabulary.length ** random()) - 1];
  const line = () => Array.from({ length: 10 }, word).join(" ");
  return Array.from({ length: 500_000 }, () => `${line().replace(/^./, (first) => first.toUpperCase())}\n`).join("");
}
