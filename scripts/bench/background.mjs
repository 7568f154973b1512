// How the server answers while it checks the 200-file workspace, and what it holds afterwards.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { positionAt } from "../lsp-client.mjs";
import { Editor, operandIn } from "./editor.mjs";
import { median, percentile, residentMemory, timed, verify } from "./measure.mjs";
import { printTable } from "./table.mjs";
import { languages, sizes, writeProject } from "./workload.mjs";

const PAUSE_MS = 10;
const HOVERS_AT_REST = 50;
const PATIENCE_MS = 120_000;

async function measure(folder, file, figures) {
  const editor = await Editor.open(folder, file, { capabilities: { window: { workDoneProgress: true } } });
  const { client, uri } = editor;
  const operand = positionAt(file.text, operandIn(file.text));
  const progress = (kind) => client.received.some(({ params }) => params?.value?.kind === kind);
  const hover = async (into) => {
    await timed(into, async () => verify(/i64/.test(await client.hover(uri, operand)), "the type of w"));
    await sleep(PAUSE_MS);
  };
  try {
    await editor.expectErrors(0);
    await hover([]);
    await client.until("start of the background check", () => progress("begin"));
    const deadline = performance.now() + PATIENCE_MS;
    await timed(figures.check, async () => {
      while (!progress("end") && performance.now() < deadline) await hover(figures.during);
    });
    verify(progress("end"), "the end of the background check");
    figures.memory.push(residentMemory(client.process.pid));
    const faulty = [...client.published.values()].filter(({ diagnostics }) => diagnostics.length > 0);
    verify(faulty.length === 1 && faulty[0].uri.endsWith("/m0.qala"), "the one error, in a file that is not open");
    for (let n = 0; n < HOVERS_AT_REST; n++) await hover(figures.atRest);
  } finally {
    await editor.close();
  }
}

export async function background({ runs, folder }) {
  const file = writeProject(folder, languages.qala, sizes["100k-workspace"]);
  appendFileSync(join(folder, "m0.qala"), "pub fn planted() -> i64 { true }\n");
  const figures = { during: [], atRest: [], check: [], memory: [] };
  for (let run = 0; run < runs; run++) await measure(folder, file, figures);
  verify(figures.during.length > 0, "a hover during the background check");

  const spread = (times) => [times.length, ...[0.5, 0.95, 1].map((share) => percentile(times, share).toFixed(1))];
  printTable(
    "Requests during the background check",
    `A hover every ${PAUSE_MS} ms while the 200 files are checked, and afterwards. In ms.`,
    ["Hover", "Requests", "Median", "95th percentile", "Slowest"],
    [
      ["During the check", ...spread(figures.during)],
      ["After it", ...spread(figures.atRest)],
    ],
  );
  printTable(
    "The background check",
    "Medians, with those hovers going on.",
    ["Project", "Time, ms", "Resident memory afterwards, MB"],
    [["200 files, 96,000 lines", median(figures.check).toFixed(0), median(figures.memory).toFixed(1)]],
  );
  return [];
}
