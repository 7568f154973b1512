// Races qala-ls against TypeScript 7's native language server, over LSP, on programs of one shape.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { positionAt, qalaCommand } from "../lsp-client.mjs";
import { Editor, operandIn, Spot } from "./editor.mjs";
import { median, residentMemory, timed, verify } from "./measure.mjs";
import { installPeer, PEER_VERSION } from "./peer.mjs";
import { printTable } from "./table.mjs";
import { languages, sizes, writeProject } from "./workload.mjs";

/** Ours divided by TypeScript's; lower is better. */
const TARGETS = {
  script: { start: 4, keystroke: 0.75, hover: 1, completion: 1 },
  "10k-file": { start: 6, keystroke: 0.15, hover: 0.35, completion: 0.35, memory: 2.5 },
  "100k-workspace": { start: 1, keystroke: 0.5, hover: 0.75, completion: 0.75, memory: 1.5, batch: 5 },
};
const TITLES = {
  script: "a 480-line script",
  "10k-file": "one file of 10,000 lines",
  "100k-workspace": "200 files, 96,000 lines",
};
const COLUMNS = {
  start: "Cold start",
  keystroke: "Keystroke",
  hover: "Hover",
  completion: "Completion",
  memory: "Memory",
  batch: "Batch check",
};
const EDITS = 20;

async function measure({ language, serve, check, root, file, figures }) {
  const operand = new Spot(file.text, operandIn(file.text), "w");
  const member = positionAt(file.text, file.text.indexOf("item.id", operandIn(file.text)) + "item.".length);
  let editor;
  const write = (text) => operand.write(editor, text);
  const errorsAre = (count) => editor.expectErrors(count, ({ range }) => range.start.line === operand.start.line);

  try {
    await timed(figures.start, async () => {
      editor = await Editor.open(root, file, { command: serve, languageId: language.id });
      await errorsAre(0);
    });
    const { client, uri } = editor;
    // No text occurs twice, so no server can answer from a cache of whole files.
    for (let n = 0; n < EDITS; n++) {
      await timed(figures.keystroke, () => (write(n % 2 ? `w + ${n}` : `typo${n}`), errorsAre(1 - (n % 2))));
    }
    for (let n = 0; n < EDITS / 2; n++) {
      await timed(figures.hover, async () => {
        write(`w - ${n}`);
        verify(/i64|number/.test(await client.hover(uri, operand.start)), "the type of w");
      });
      await timed(figures.completion, async () => {
        write(`w * ${n}`);
        const params = { textDocument: { uri }, position: member, context: { triggerKind: 1 } };
        const answer = await client.request("textDocument/completion", params);
        verify(
          (answer.items ?? answer).some(({ label }) => label === "id"),
          "the field id",
        );
      });
    }
    figures.memory.push(residentMemory(client.process.pid));
  } finally {
    await editor?.close();
  }
  const batch = () => verify(spawnSync(check[0], check.slice(1), { cwd: root }).status === 0, "a clean batch check");
  await timed(figures.batch, batch);
}

export async function race({ runs, folder }) {
  const peer = installPeer();
  const contenders = [
    { language: languages.typescript, serve: [peer, "--lsp", "--stdio"], check: [peer, "-p", "."] },
    { language: languages.qala, serve: [...qalaCommand(), "--stdio"], check: [...qalaCommand(), "check", "."] },
  ];
  // Loading extra certificates adds about 40 ms to every start of Node, and no contender uses the network.
  delete process.env.NODE_EXTRA_CA_CERTS;

  const columns = Object.keys(COLUMNS);
  const misses = [];
  for (const [size, targets] of Object.entries(TARGETS)) {
    const entries = contenders.map((contender) => {
      const root = join(folder, size, contender.language.id);
      const figures = Object.fromEntries(columns.map((column) => [column, []]));
      return { ...contender, root, file: writeProject(root, contender.language, sizes[size]), figures };
    });
    for (let run = 0; run < runs; run++) for (const entry of entries) await measure(entry);

    const [theirs, ours] = entries.map(({ figures }) => columns.map((column) => median(figures[column]).toFixed(1)));
    const ratios = columns.map((_, at) => (ours[at] / theirs[at]).toFixed(2));
    for (const [at, column] of columns.entries()) {
      if (ratios[at] > targets[column]) misses.push(`${size} ${column} ${ratios[at]} > ${targets[column]}`);
    }
    printTable(
      `The race: ${TITLES[size]}`,
      "Medians in ms; resident memory in MB.",
      ["", ...Object.values(COLUMNS)],
      [
        [`TypeScript ${PEER_VERSION}`, ...theirs],
        ["qala-ls", ...ours],
        ["Ratio", ...ratios],
        ["Target", ...columns.map((column) => targets[column] ?? "")],
      ],
    );
  }
  return misses;
}
