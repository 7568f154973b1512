// Runs an editor with no screen on a copy of the project, set up by a block of docs/editors.md.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { qalaCommand } from "../../scripts/lsp-client.mjs";
import { pathOf } from "./install/programs.ts";
import { PROJECT } from "./scenario.ts";

function documentedSetup(language) {
  const [, block] = new RegExp("```" + language + "\n([^]*?)```").exec(readFileSync("docs/editors.md", "utf8"));
  return block;
}

/**
 * The editor starts in the project, with the set-up in the folder above. Its script plays `$SCENARIO`, and writes what
 * it saw to `$REPORT` as JSON, with a `failure` if it could not go on.
 */
export async function play({ program, setup, args, scenario }) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), `qala-${program}-`)));
  try {
    const [cwd, bin] = ["project", "bin"].map((name) => join(home, name));
    for (const folder of [cwd, bin]) mkdirSync(folder);
    for (const [name, text] of Object.entries(PROJECT)) writeFileSync(join(cwd, name), text);
    writeFileSync(join(home, setup.file), documentedSetup(setup.language));
    // The link that `npm link` would make.
    symlinkSync(qalaCommand()[1], join(bin, "qala-ls"));
    const env = {
      HOME: home,
      LANG: "C.UTF-8",
      PATH: bin + delimiter + process.env.PATH,
      SCENARIO: JSON.stringify(scenario),
      REPORT: join(home, "report.json"),
    };
    const run = promisify(execFile)(pathOf(program), args, { cwd, env, timeout: 170_000 });
    run.child.stdin.end();
    const { stderr } = await run;
    const report = JSON.parse(readFileSync(env.REPORT, "utf8"));
    if (report.failure) throw new Error(`${report.failure}\n${stderr}`);
    return report;
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
